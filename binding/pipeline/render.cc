#include "pipeline/render.h"

#include "parsing/parser.h"
#include "pipeline/draft.h"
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
  FormTable<HtmlWriter> html{traits, rules, {}};
  FormTable<ProseWriter> prose{traits, rules, {}};
};

// Never destroyed, since the pool's threads may still be rendering while the process exits.
const SyntaxTables& syntaxTables() {
  static const auto* const kTables = new SyntaxTables;
  return *kTables;
}

// Calls `work` with the settings, which get a carry if the input is one piece of a longer text.
template <typename Work>
auto withCarry(const Settings& settings, Arena& arena, Work work) {
  if (settings.text(Value::Carried).empty()) return work(settings);
  Carry carry(settings.text(Value::Carried), arena.persistent);
  Settings carrying = settings;
  carrying.setCarry(&carry);
  return work(carrying);
}

void writeHtml(const Document& document, const Settings& settings, Output& out, Arena& arena,
               HtmlHooks hooks) {
  HtmlWriter writer(document, settings, syntaxTables().html, out, arena.persistent, hooks);
  if (settings.carry() == nullptr) return writer.write();
  writer.writePiece();
  if (!settings.has(Flag::ReportsCarry)) return;
  const std::size_t size = out.finish().size();
  out.liftLimit();
  out.put(settings.carry()->report(size));
}

// Which headings there are is decided by writing the HTML, which is then thrown away.
void writeOutline(const Document& document, const Settings& settings, Output& out, Arena& arena) {
  Outline outline(arena.persistent);
  HtmlHooks hooks;
  hooks.outline = &outline;
  HtmlWriter(document, settings, syntaxTables().html, out, arena.persistent, hooks).write();
  out.truncate(0);
  out.put(outline.text());
}

std::string_view write(const Document& document, std::size_t inputSize, bool isTree, Format format,
                       const Settings& settings, Arena& arena) {
  constexpr std::size_t kSlack = 4096;
  Output out(arena.output, settings.maxOutputBytes(inputSize), inputSize * 3 / 2 + kSlack);
  // Before the result is copied, to lower the peak.
  const auto dropTree = [&arena] {
    arena.nodes.clear();
    arena.source.clear();
  };
  // XML shows the tree as it is.
  if (format != Format::Xml) document.footnotes.moveNotes();
  switch (format) {
    case Format::Html:
      if (asksForDraft(settings)) {
        Draft draft(settings, inputSize, isTree, out, arena);
        writeHtml(document, settings, out, arena, draft.hooks());
        dropTree();
        return draft.finish();
      }
      writeHtml(document, settings, out, arena, {});
      break;
    case Format::Text:
      writeText(document, settings, syntaxTables().prose, out);
      break;
    case Format::Excerpt:
      writeExcerpt(document, settings, syntaxTables().prose, out);
      break;
    case Format::Outline:
      writeOutline(document, settings, out, arena);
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
  dropTree();
  return out.finish();
}

}  // namespace

std::string_view renderText(Source source, Format format, const Settings& given, Arena& arena) {
  return withCarry(given, arena, [&](const Settings& settings) {
    Parser parser(
        source, settings, syntaxTables().rules, arena,
        format == Format::Html || format == Format::Excerpt ? Detail::Minimal : Detail::Whole);
    return write(parser.parse(), source.size, false, format, settings, arena);
  });
}

std::string_view renderTree(const TreeInput& tree, Format format, const Settings& given,
                            Arena& arena) {
  return withCarry(given, arena, [&](const Settings& settings) {
    RecordReader reader(tree, settings, arena);
    return write(reader.read(), tree.size(), true, format, settings, arena);
  });
}

std::string_view refillHoles(std::u16string_view request, const Settings& settings, Arena& arena) {
  return writeRefills(request, settings, syntaxTables().html, arena);
}

Records parseToRecords(Source source, const Settings& given, Arena& arena) {
  return withCarry(given, arena, [&](const Settings& settings) {
    RecordWriter writer(source, arena);
    Parser parser(source, settings, syntaxTables().rules, arena, Detail::Exact);
    return writer.write(parser.parse());
  });
}

}  // namespace cmarkly
