// Text between delimiters that work as `*` and `_` do. Each is one row of `kSpans`.

#include "syntax/spans.h"
#include "parsing/grammar.h"

namespace cmarkly {
namespace {

// Whether a run may be longer than the marker. What is left of it can then make another node.
enum class Runs : bool { Longer, Exact };

struct Around {
  std::string_view before;
  std::string_view after;
};

struct Span {
  Flag flag;
  NodeType type;
  Runs runs;
  // Whether it opens between a letter and punctuation, as in `x^-1^`.
  bool opensBeforePunctuation;
  std::string_view marker;
  Around html;
  // A command that takes the text in braces.
  std::string_view latex;
  Around man;
};

constexpr Span kSpans[] = {
    {Flag::Superscript,
     NodeType::Superscript,
     Runs::Longer,
     true,
     "^",
     {"<sup>", "</sup>"},
     "\\textsuperscript{",
     {"\\u", "\\d"}},
    {Flag::Subscript,
     NodeType::Subscript,
     Runs::Exact,
     true,
     "~",
     {"<sub>", "</sub>"},
     "\\textsubscript{",
     {"\\d", "\\u"}},
    {Flag::Underline,
     NodeType::Underline,
     Runs::Longer,
     false,
     "__",
     {"<u>", "</u>"},
     "\\underline{",
     {}},
    {Flag::Spoiler,
     NodeType::Spoiler,
     Runs::Longer,
     false,
     "||",
     {"<span class=\"spoiler\">", "</span>"},
     "{",
     {}},
    {Flag::Mark, NodeType::Mark, Runs::Longer, false, "==", {"<mark>", "</mark>"}, "{", {}},
    {Flag::Insert,
     NodeType::Insert,
     Runs::Longer,
     false,
     "++",
     {"<ins>", "</ins>"},
     "\\underline{",
     {}},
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
  writer.out().put(visit == Visit::Enter ? spanOf(node).html.before : spanOf(node).html.after);
  return Next::Children;
}

Next writeProse(ProseWriter& writer, Node* node, Visit visit) {
  const Span& span = spanOf(node);
  if (visit == Visit::Enter) {
    writer.openGroup(span.latex);
  } else {
    writer.closeGroup();
  }
  if (writer.format() == ProseFormat::Man && !span.man.before.empty()) {
    writer.raw(visit == Visit::Enter ? span.man.before : span.man.after);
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
