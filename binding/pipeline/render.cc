#include "pipeline/render.h"

#include <optional>

#include "parsing/parser.h"
#include "pipeline/draft.h"
#include "render/formats/formats.h"
#include "stream/segment_writer.h"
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

// Calls `work` with the call's context, and with its segment if the input is part of a longer text.
template <typename Work>
auto withContext(const Settings& settings, Arena& arena, Work work) {
  std::optional<Segment> segment;
  if (!settings.text(Value::Carried).empty())
    segment.emplace(settings.text(Value::Carried), arena.persistent);
  Segment* const stream = segment ? &*segment : nullptr;
  CallContext call(settings, arena, stream);
  return work(call, stream);
}

void writeHtml(const Document& document, const Segment* segment, Output& out, HtmlHooks hooks) {
  const CallContext& call = document.call;
  HtmlWriter writer(document, call.settings, syntaxTables().html, out, call.arena.persistent,
                    hooks);
  if (segment == nullptr) return writer.write();
  SegmentWriter segmentWriter(writer, *segment);
  const SegmentLayout& layout = segmentWriter.write();
  if (!call.settings.has(Flag::ReportsCarry)) return;
  const std::size_t size = out.finish().size();
  out.liftLimit();
  out.put(segment->report(layout, size));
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
                       const Segment* segment) {
  const Settings& settings = document.call.settings;
  Arena& arena = document.call.arena;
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
        writeHtml(document, segment, out, draft.hooks());
        dropTree();
        return draft.finish();
      }
      writeHtml(document, segment, out, {});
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

std::string_view renderText(Source source, Format format, const Settings& settings, Arena& arena) {
  return withContext(settings, arena, [&](CallContext& call, const Segment* segment) {
    Parser parser(
        source, call, syntaxTables().rules,
        format == Format::Html || format == Format::Excerpt ? Detail::Minimal : Detail::Whole);
    return write(parser.parse(), source.size, false, format, segment);
  });
}

std::string_view renderTree(const TreeInput& tree, Format format, const Settings& settings,
                            Arena& arena) {
  return withContext(settings, arena, [&](CallContext& call, const Segment* segment) {
    RecordReader reader(tree, call);
    return write(reader.read(), tree.size(), true, format, segment);
  });
}

std::string_view refillHoles(std::u16string_view request, const Settings& settings, Arena& arena) {
  return writeRefills(request, settings, syntaxTables().html, arena);
}

Records parseToRecords(Source source, const Settings& settings, Arena& arena) {
  return withContext(settings, arena, [&](CallContext& call, const Segment* /*segment*/) {
    RecordWriter writer(source, arena);
    Parser parser(source, call, syntaxTables().rules, Detail::Exact);
    return writer.write(parser.parse());
  });
}

}  // namespace cmarkly
