// The writers of every native format but HTML. The root may be any node, and the inlines of the
// whole tree must have been parsed.

#pragma once

#include "base/settings.h"
#include "base/text/output.h"
#include "render/formats/prose_writer.h"
#include "tree/document.h"

namespace cmarkly {

void writeText(const Document& document, const Settings& settings,
               const FormTable<ProseWriter>& forms, Output& out);
// Writes the document's first words on one line, and stops after more than `ExcerptBytes` bytes.
// Unlike the others, it parses the inlines that it needs as it goes.
void writeExcerpt(const Document& document, const Settings& settings,
                  const FormTable<ProseWriter>& forms, Output& out);
void writeXml(const Document& document, const Settings& settings, Output& out);
void writeLatex(const Document& document, const Settings& settings,
                const FormTable<ProseWriter>& forms, Output& out);
void writeMan(const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out);

}  // namespace cmarkly
