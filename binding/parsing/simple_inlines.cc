// Recognises the simple forms of code spans, links and emphasis for `SimpleInlineReader`.

#include "parsing/simple_inlines.h"

#include <references.h>

#include "base/vector/routines.h"

namespace cmarkly {

SimpleInlineText::SimpleInlineText(const cmark_parser* parser, const Node* block)
    : parser_(parser),
      grammar_(*static_cast<const Grammar*>(parser->grammar)),
      content_(cmarkly_content(block)) {
  cmark_chunk_rtrim(&content_);
  size_ = view(content_).size();
}

bool SimpleInlineText::isFreeOfSyntax() const {
  bool isFree =
      kFastest.findInSet(grammar_.fastPaths.syntaxInlineStarts, content_.data, size_) == size_;
  const Settings& settings = ParseContext::of(parser_).settings;
  grammar_.textFinders.forEach([&](const SyntaxRules& syntax) {
    isFree = isFree && !syntax.hasTextClue(view(content_), settings);
  });
  return isFree;
}

std::optional<SimpleInlineText::CodeSpan> SimpleInlineText::codeSpanAt(std::size_t start) const {
  static constexpr ByteSet kEnds("`\n");
  std::size_t code = start + 1;
  // Nearly every span has single backticks, no padding and no line break.
  if (at(code) != '`' && at(code) != ' ') {
    const std::size_t end = code + kFastest.findInSet(kEnds, content_.data + code, size_ - code);
    if (at(end) == '`' && at(end + 1) != '`') return CodeSpan{slice(content_, code, end), end + 1};
  }
  while (at(code) == '`') code++;
  const std::size_t backticks = code - start;
  cmarkly_backtick_runs* runs = nullptr;
  const auto end = static_cast<std::size_t>(
      cmarkly_find_code_span_end(parser_->mem, &content_, static_cast<bufsize_t>(code),
                                 static_cast<bufsize_t>(backticks), &runs));
  if (end == 0) return std::nullopt;
  return CodeSpan{cmarkly_code_span_text(parser_->mem, slice(content_, code, end - backticks)),
                  end};
}

std::optional<std::size_t> SimpleInlineText::linkTextEnd(std::size_t start) const {
  static constexpr ByteSet kMarkup("[]`\\&<*_~\n");
  for (std::size_t next = start + 1;;) {
    next += kFastest.findInSet(kMarkup, content_.data + next, size_ - next);
    if (at(next) == ']') return next;
    if (at(next) == '`') {
      const auto span = codeSpanAt(next);
      if (!span) return std::nullopt;
      next = span->end;
    } else if (at(next) == '_' && isAlphanumeric(at(next - 1)) && isAlphanumeric(at(next + 1))) {
      next++;
    } else {
      return std::nullopt;
    }
  }
}

std::optional<SimpleInlineText::Link> SimpleInlineText::linkAt(std::size_t start) const {
  const bool mayBeImage = start > 0 && at(start - 1) == '!';
  const auto textEnd = mayBeImage ? std::nullopt : linkTextEnd(start);
  if (!textEnd) return std::nullopt;
  const auto link = at(*textEnd + 1) == '(' ? inlineLinkAt(*textEnd) : referenceAt(start, *textEnd);
  // A syntax may have its own form for a link that shows its URL, and needs the node for that.
  const bool mayHaveOwnForm = link && grammar_.fastPaths.hasInlineSyntax &&
                              view(link->url) == view(slice(content_, start + 1, *textEnd));
  return mayHaveOwnForm ? std::nullopt : link;
}

// `[text](url)`, without a title.
std::optional<SimpleInlineText::Link> SimpleInlineText::inlineLinkAt(std::size_t textEnd) const {
  const std::size_t url = textEnd + 2;
  const auto end = static_cast<std::size_t>(
      cmarkly_skip_plain_destination(&content_, static_cast<bufsize_t>(url)));
  if (at(end) != ')' || at(url) == '<') return std::nullopt;
  return Link{textEnd, end + 1, cmarkly_unescape(parser_->mem, slice(content_, url, end)), {}};
}

// `[text][label]`, `[label][]` or `[label]`.
std::optional<SimpleInlineText::Link> SimpleInlineText::referenceAt(std::size_t start,
                                                                    std::size_t textEnd) const {
  Chunk label = slice(content_, start + 1, textEnd);
  std::size_t end = textEnd + 1;
  if (at(end) == '[') {
    static constexpr ByteSet kEnds("[]\\");
    const std::size_t labelStart = end + 1;
    end = labelStart + kFastest.findInSet(kEnds, content_.data + labelStart, size_ - labelStart);
    if (at(end) != ']') return std::nullopt;
    if (end > labelStart) label = slice(content_, labelStart, end);
    end++;
  }
  const auto* definition =
      reinterpret_cast<const cmark_reference*>(cmark_map_lookup(parser_->refmap, &label));
  if (definition == nullptr) return std::nullopt;
  return Link{textEnd, end, definition->url, definition->title};
}

// The spec's flanking rules, for ASCII.
std::optional<SimpleInlineText::DelimiterRun> SimpleInlineText::delimiterRunAt(
    std::size_t start) const {
  std::size_t end = start + 1;
  while (at(end) == at(start)) end++;
  const char before = start > 0 ? at(start - 1) : '\n';
  const char after = at(end);
  const auto isUsual = [](char c) {
    // Strikethrough makes the rules look past a `~`.
    return (c >= ' ' && c < '~') || c == '\n';
  };
  if (!isUsual(before) || !isUsual(after)) return std::nullopt;
  const auto isPunctuation = [](char c) { return !isWhitespace(c) && !isAlphanumeric(c); };
  const bool isLeft = !isWhitespace(after) && (isAlphanumeric(after) || !isAlphanumeric(before));
  const bool isRight = !isWhitespace(before) && (isAlphanumeric(before) || !isAlphanumeric(after));
  if (at(start) == '*') return DelimiterRun{end - start, isLeft, isRight};
  return DelimiterRun{end - start, isLeft && (!isRight || isPunctuation(before)),
                      isRight && (!isLeft || isPunctuation(after))};
}

bool SimpleInlineText::mayBeEntityAt(std::size_t start) const {
  std::size_t end = start + 1;
  while (isAlphanumeric(at(end))) end++;
  return at(end) == ';' || at(end) == '#';
}

}  // namespace cmarkly
