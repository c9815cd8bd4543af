// The writers other than HTML's. The root may be any node, and the tree must be whole.

#pragma once

#include "core/settings.h"
#include "tree/document.h"
#include "writing/output.h"

namespace cmarkly {

void writeText(const Document& document, const Settings& settings, Output& out);
void writeXml(const Document& document, const Settings& settings, Output& out);
void writeLatex(const Document& document, const Settings& settings, Output& out);
void writeMan(const Document& document, const Settings& settings, Output& out);

}  // namespace cmarkly
