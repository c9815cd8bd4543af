// The writers other than HTML's. The root may be any node, and the tree must be whole.

#pragma once

#include "base/settings.h"
#include "base/text/output.h"
#include "render/formats/prose_writer.h"
#include "tree/document.h"

namespace cmarkly {

void writeText(const Document& document, const Settings& settings,
               const FormTable<ProseWriter>& forms, Output& out);
// The first words, on one line: more than `ExcerptBytes` if there are as many. It parses only the
// inlines that it needs, so its tree need not be whole.
void writeExcerpt(const Document& document, const Settings& settings,
                  const FormTable<ProseWriter>& forms, Output& out);
void writeXml(const Document& document, const Settings& settings, Output& out);
void writeLatex(const Document& document, const Settings& settings,
                const FormTable<ProseWriter>& forms, Output& out);
void writeMan(const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out);

}  // namespace cmarkly
