#include "pipeline/render.h"

#include "parsing/parser.h"
#include "render/formats/formats.h"
#include "syntax/registry.h"
#include "tree/transfer/record_writer.h"

namespace cmarkly {
namespace {

// The list of syntax, split into the parts that the parser and each writer are given.
struct SyntaxTables {
  SyntaxTables() {
    for (const Syntax& syntax : allSyntax()) {
      rules.add(syntax);
      for (const NodeForm& form : syntax.forms) {
        traits[form.type] = form.traits;
        html.writers[form.type] = form.html;
        prose.writers[form.type] = form.prose;
      }
    }
  }

  RuleList rules;
  TraitTable traits;
  FormTable<HtmlWriter> html{traits, {}};
  FormTable<ProseWriter> prose{traits, {}};
};

// Never destroyed, since the pool's threads may still be rendering while the process exits.
const SyntaxTables& syntaxTables() {
  static const auto* const kTables = new SyntaxTables;
  return *kTables;
}

std::string_view write(const Document& document, std::size_t inputSize, Format format,
                       const Settings& settings, Arena& arena, HtmlHooks hooks) {
  constexpr std::size_t kSlack = 4096;
  Output out(arena.output, settings.maxOutputBytes(inputSize), inputSize * 3 / 2 + kSlack);
  switch (format) {
    case Format::Html:
      HtmlWriter(document, settings, syntaxTables().html, out, arena.persistent, hooks).write();
      break;
    case Format::Text:
      writeText(document, settings, syntaxTables().prose, out);
      break;
    case Format::Xml:
      writeXml(document, settings, out);
      break;
    case Format::Latex:
      writeLatex(document, settings, syntaxTables().prose, out);
      break;
    case Format::Man:
      writeMan(document, settings, syntaxTables().prose, out);
      break;
  }
  // Before the result is copied, to lower the peak.
  arena.nodes.clear();
  arena.source.clear();
  return out.finish();
}

}  // namespace

std::string_view renderText(Source source, Format format, const Settings& settings, Arena& arena,
                            HtmlHooks hooks) {
  Parser parser(source, settings, syntaxTables().rules, arena,
                format == Format::Html ? Detail::Minimal : Detail::Whole);
  return write(parser.parse(), source.size, format, settings, arena, hooks);
}

std::string_view renderTree(const TreeInput& tree, Format format, const Settings& settings,
                            Arena& arena, HtmlHooks hooks) {
  RecordReader reader(tree, settings, arena);
  const std::string_view text = write(reader.read(), tree.size(), format, settings, arena, hooks);
  if (hooks.marks == nullptr) return text;
  checkStringLength(text.size() / 3);
  const Utf16Offsets offsets(text, arena.persistent);
  auto& words = hooks.marks->words();
  for (std::size_t at = 1; at < words.size(); at += 2) {
    words[at] = offsets.at(static_cast<std::size_t>(words[at]));
  }
  return text;
}

Records parseToRecords(Source source, const Settings& settings, Arena& arena) {
  RecordWriter writer(source, arena);
  Parser parser(source, settings, syntaxTables().rules, arena, Detail::Exact);
  return writer.write(parser.parse());
}

}  // namespace cmarkly
