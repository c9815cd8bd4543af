// Text between delimiters that work as `*` and `_` do. Each is one row of `kSpans`.

#include "syntax/spans.h"
#include "parsing/grammar.h"
#include "span_markup.h"

namespace cmarkly {
namespace {

// Whether a run of delimiters may be longer than the marker. The rest of the run can then make
// another node, as in `___a___`.
enum class Runs : bool { Longer, Exact };

// The marker and the HTML tags come from lib/syntax/spans.ts.
struct Span : SpanMarkup {
  Runs runs;
  // A command that takes the text in braces.
  std::string_view latex;
  std::string_view manBefore = {};
  std::string_view manAfter = {};
};

constexpr Span kSpans[] = {
    {kSuperscriptMarkup, Runs::Longer, "\\textsuperscript{", "\\u", "\\d"},
    {kSubscriptMarkup, Runs::Exact, "\\textsubscript{", "\\d", "\\u"},
    {kUnderlineMarkup, Runs::Longer, "\\underline{"},
    {kSpoilerMarkup, Runs::Longer, "{"},
    {kMarkMarkup, Runs::Longer, "{"},
    {kInsertMarkup, Runs::Longer, "\\underline{"},
};

const Span* findSpan(const cmarkly_grammar* grammar, char character) {
  const auto* span = std::find_if(std::begin(kSpans), std::end(kSpans), [&](const Span& row) {
    return row.marker[0] == character && static_cast<const Grammar*>(grammar)->has(row.flag);
  });
  return span != std::end(kSpans) ? span : nullptr;
}

bool pairs(const Span& span, std::size_t opener, std::size_t closer) {
  if (span.runs == Runs::Exact) return opener == span.marker.size() && closer == opener;
  return std::min(opener, closer) >= span.marker.size();
}

const Span& spanOf(const Node* node) {
  return *std::find_if(std::begin(kSpans), std::end(kSpans),
                       [node](const Span& row) { return is(node, row.type); });
}

Next writeHtml(HtmlWriter& writer, Node* node, Visit visit) {
  writer.out().put(visit == Visit::Enter ? spanOf(node).startTag : spanOf(node).endTag);
  return Next::Children;
}

Next writeProse(ProseWriter& writer, Node* node, Visit visit) {
  const Span& span = spanOf(node);
  if (visit == Visit::Enter) {
    writer.openGroup(span.latex);
  } else {
    writer.closeGroup();
  }
  if (writer.format() == ProseFormat::Man && !span.manBefore.empty()) {
    writer.raw(visit == Visit::Enter ? span.manBefore : span.manAfter);
  }
  return Next::Children;
}

}  // namespace

bool opensBeforePunctuation(const cmarkly_grammar* grammar, char character) {
  const Span* span = findSpan(grammar, character);
  return span != nullptr && span->opensBeforePunctuation;
}

SyntaxList spanSyntax() {
  SyntaxList all;
  for (const Span& span : kSpans) {
    Syntax& syntax = all.emplace_back();
    syntax.flag = span.flag;
    syntax.variant = CMARKLY_SPANS;
    syntax.delimiter = span.marker.substr(0, 1);
    syntax.forms = {{span.type, writeHtml, writeProse}};
  }
  return all;
}

}  // namespace cmarkly

using namespace cmarkly;

cmark_node_type cmarkly_span_type(const cmarkly_grammar* grammar, unsigned char character,
                                  bufsize_t opener, bufsize_t closer) {
  const Span* span = findSpan(grammar, static_cast<char>(character));
  if (span == nullptr) return CMARK_NODE_NONE;
  if (pairs(*span, opener, closer)) return typeToCmark(span->type);
  // Subscript takes the tilde from the strikethrough extension, and so does its work too.
  const bool strikes = character == '~' && opener == 2 && closer == 2 &&
                       static_cast<const Grammar*>(grammar)->has(Flag::Strikethrough);
  return strikes ? typeToCmark(NodeType::Strikethrough) : CMARK_NODE_NONE;
}
