// Puts the layers together: it parses the text or reads the tree, and hands the document to the
// writer of the format. This is the only file that knows both the list of syntax and the writers.

#include "pipeline/render.h"

#include <optional>

#include "parsing/parser.h"
#include "render/formats/formats.h"
#include "render/html/hooks/refill.h"
#include "render/html/page_contents.h"
#include "stream/segment_writer.h"
#include "syntax/disabled.h"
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
auto withContext(const Call& call, Arena& arena, Work work) {
  std::optional<Segment> segment;
  if (call.request.segment) segment.emplace(*call.request.segment, arena.persistent);
  Segment* const stream = segment ? &*segment : nullptr;
  CallContext context(call.settings, call.request, arena, stream);
  return work(context, stream);
}

// The input of a call that writes.
struct Input {
  const Document& document;
  // What the default of `maxOutputBytes` is worked out from.
  std::size_t size;
  // Null, unless it is part of a longer text.
  Segment* segment;
};

Result withReport(const message::Report& report, Output& out, Arena& arena) {
  return MessageWriter(out, arena.persistent).write(report);
}

Result writeHtml(const Input& input, Output& out) {
  const CallContext& call = input.document.call;
  std::optional<Draft> draft;
  if (call.request.draft)
    draft.emplace(*call.request.draft, input.document.source, input.size, out,
                  call.arena.persistent);
  if (draft && input.segment == nullptr && !input.document.footnotes.mayHaveAny())
    draft->listHookedNodes(input.size);
  HtmlWriter writer(input.document, syntaxTables().html, out, draft ? &*draft : nullptr);
  if (!draft && input.segment == nullptr) {
    writer.write();
    return {out.finish()};
  }

  message::Report report;
  if (input.segment == nullptr) {
    writer.write();
  } else {
    report.segment = SegmentWriter(writer, *input.segment).write();
  }
  if (draft) {
    report.needsTree = draft->needsTree();
    if (report.needsTree) {
      out.truncate(0);
    } else {
      report.draft = draft->toMessage();
    }
  }
  const bool hasReport = report.needsTree || report.draft || report.segment;
  return hasReport ? withReport(report, out, call.arena) : Result{out.finish()};
}

// Which headings there are is decided by writing the HTML, which is then thrown away.
Result writeOutline(const Document& document, Output& out) {
  Outline outline(document.call.arena.persistent);
  HtmlWriter(document, syntaxTables().html, out, nullptr, &outline).write();
  out.truncate(0);
  message::Report report;
  report.outline = outline;
  return withReport(report, out, document.call.arena);
}

// The input is a finished page, and there is no output but the report.
Result listContents(std::string_view html, Arena& arena) {
  Output out(arena.output, 0, 0);
  message::Report report;
  report.contents = findPageContents(html, arena.persistent);
  return withReport(report, out, arena);
}

Result writeFormat(const Input& input, Format format, Output& out) {
  const Document& document = input.document;
  const Settings& settings = document.call.settings;
  switch (format) {
    case Format::Html:
      return writeHtml(input, out);
    case Format::Outline:
      return writeOutline(document, out);
    case Format::Contents:
      // `renderText` has answered that without parsing.
      break;
    case Format::Text:
      writeText(document, settings, syntaxTables().prose, out);
      break;
    case Format::Excerpt:
      writeExcerpt(document, settings, syntaxTables().prose, out);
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
  return {out.finish()};
}

Result write(const Input& input, Format format) {
  const CallContext& call = input.document.call;
  constexpr std::size_t kSlack = 4096;
  Output out(call.arena.output, call.settings.maxOutputBytes(input.size),
             input.size * 3 / 2 + kSlack);
  // XML shows the tree as it is.
  if (format != Format::Xml) input.document.footnotes.moveNotes();
  const Result result = writeFormat(input, format, out);
  // The tree is freed before the result is copied, which lowers the peak of memory.
  call.arena.nodes.clear();
  call.arena.utf16.inherit(call.arena.source, SIZE_MAX);
  return result;
}

}  // namespace

Result renderText(Source source, Format format, const Call& call, Arena& arena) {
  if (format == Format::Contents) return listContents(source.text(), arena);
  return withContext(call, arena, [&](CallContext& context, Segment* segment) {
    Parser parser(
        source, context, syntaxTables().rules,
        format == Format::Html || format == Format::Excerpt ? Detail::Minimal : Detail::Whole);
    return write({parser.parse(), source.size, segment}, format);
  });
}

Result renderTree(const TreeInput& tree, Format format, const Call& call, Arena& arena) {
  return withContext(call, arena, [&](CallContext& context, Segment* segment) {
    RecordReader reader(tree, context);
    const Document document = reader.read();
    showDisabledAsText(document);
    return write({document, tree.size(), segment}, format);
  });
}

Result refill(const Call& call, Arena& arena) {
  return refillHoles(call.request.refill.value_or(message::RefillRequest{}), call.settings, arena);
}

Records parseToRecords(Source source, const Call& call, Arena& arena) {
  return withContext(call, arena, [&](CallContext& context, Segment* /*segment*/) {
    RecordWriter writer(source, arena);
    Parser parser(source, context, syntaxTables().rules, Detail::Exact);
    return writer.write(parser.parse());
  });
}

}  // namespace cmarkly
