// Math: `$x$` and `$$x$$` by pandoc's rules or GitHub's, $`x`$, a block between `$$` lines, and a
// `math` fence.

#include <map.h>
#include <scanners.h>

#include "base/text/ascii.h"
#include "base/text/html_tokenizer.h"
#include "render/escape.h"
#include "shared_constants.h"
#include "syntax/loose_math.h"
#include "syntax/math_blocks.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

constexpr std::string_view kFence = "$$";
constexpr std::size_t kNone = std::string_view::npos;

// Blocks. The lines between `$$` are collected as a fenced code block's are.

bool endsWithFence(std::string_view text) { return endsWith(trimEnd(text), kFence); }

bool hasClosingFence(Node* block) { return blockParseState(block) != 0; }
void noteClosingFence(Node* block) { blockParseState(block) = 1; }

// Whether a later line ends with `$$`. If not, the rest of the document would be taken for TeX.
bool isClosedLater(const cmark_parser* parser) {
  const Source source = ParseContext::of(parser).source;
  const std::string_view rest = source.text().substr(static_cast<std::size_t>(parser->line_end));
  const std::size_t fence = rest.find(kFence);
  const std::size_t next =
      fence == kNone ? kNone : rest.find_first_not_of(" \t", fence + kFence.size());
  const std::size_t read = next == kNone ? rest.size() : next;
  ParseContext::of(parser).readAheadTo(static_cast<std::size_t>(parser->line_end) + read + 1);
  if (fence == kNone) return mayCloseLater(parser);
  return (next == kNone || isWhitespace(rest[next]));
}

// `$$a` starts inline math, which a later `$$` line closes rather than opening a block.
bool awaitsFence(const Node* container) {
  if (!is(container, NodeType::Paragraph)) return false;
  const std::string_view text = view(cmarkly_content(container));
  const std::size_t first = text.find(kFence);
  return first != kNone && (first == 0 || text[first - 1] == '\n') &&
         text.find(kFence, first + kFence.size()) == kNone;
}

Node* openBlock(cmark_syntax_extension* self, int indented, cmark_parser* parser, Node* container,
                unsigned char* line, int size) {
  const int start = parser->first_nonspace;
  if (indented != 0 || trimEnd(lineFrom(line, size, start)) != kFence) return nullptr;
  if (!isClosedLater(parser) || awaitsFence(container)) return nullptr;
  if (isUnindentedInItem(parser, container, kFence)) return nullptr;
  return openMathBlock(self, parser, container, '$', line, size);
}

// The closing fence is taken as content, and cut off later.
int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int size, Node* block) {
  if (hasClosingFence(block)) return 0;
  skipFenceIndent(parser, line, block);
  if (endsWithFence(lineFrom(line, size, parser->offset))) noteClosingFence(block);
  return 1;
}

void postprocessBlock(const ParseContext& /*context*/, Node* block) {
  if (!is(block, NodeType::CodeBlock)) return;
  if (block->extension == nullptr && view(block->as.code.info) != "math") return;
  makeMathBlock(block, hasClosingFence(block) ? kFence.size() : 0);
}

// What GitHub's rule for dollars adds to pandoc's. GitHub looks for math in the text that is left
// after parsing. Here a formula is read first, so that emphasis and escapes leave its TeX alone,
// and is turned back into text if its neighbours turn out to rule it out.

// Empty unless the node is text.
std::string_view textOf(const Node* node) {
  return is(node, NodeType::Text) ? view(node->as.literal) : std::string_view();
}

// A delimiter that was used up leaves an empty text behind.
const Node* pastEmptyText(const Node* node, Node* Node::*step) {
  while (is(node, NodeType::Text) && node->as.literal.len == 0) node = node->*step;
  return node;
}

bool opensAfter(const Node* previous) {
  const std::string_view text = textOf(pastEmptyText(previous, &Node::prev));
  return text.empty() || isOneOf(text.back(), " (\n");
}

bool closesBefore(const Node* next) {
  const std::string_view text = textOf(pastEmptyText(next, &Node::next));
  return text.empty() || (!isAlphanumeric(text[0]) && text[0] != '_');
}

// Whether it is a delimiter or a bracket that may yet become the start of an element.
bool mayBecomeMarkup(const Node* text, cmark_inline_parser* inlines) {
  const delimiter* last = cmark_inline_parser_get_last_delimiter(inlines);
  return (last != nullptr && last->inl_text == text) ||
         (textOf(text) == "[" && isInBrackets(inlines)) || textOf(text) == "![";
}

bool startsTag(Chunk tex, std::size_t at) {
  const auto after = static_cast<bufsize_t>(at + 1);
  return startsWith(view(tex).substr(at), "<!--") || scan_html_tag(&tex, after) > 0 ||
         scan_autolink_uri(&tex, after) > 0 || scan_autolink_email(&tex, after) > 0;
}

bool isDefined(cmark_parser* parser, Chunk label) {
  return startsWith(view(label), "^") || cmark_map_lookup(parser->refmap, &label) != nullptr;
}

// Whether the first `size` bytes of `rest` hold a link or a tag, or a part of one. GitHub would
// have parsed that first. `rest` runs to the end of the block, since a tag may end after the
// formula.
bool takesInLinkOrTag(cmark_parser* parser, const Chunk& rest, std::size_t size, bool isInLink) {
  const std::string_view tex = view(rest).substr(0, size);
  if (tex.find("://") != tex.npos) return true;
  std::size_t open = 0;
  std::size_t labelStart = 0;
  for (std::size_t at = 0; (at = findUnescaped(tex, at, "<[]")) != tex.npos; at++) {
    if (tex[at] == '<') {
      if (startsTag(rest, at)) return true;
    } else if (tex[at] == '[') {
      open++;
      labelStart = at + 1;
    } else if (open == 0) {
      if (isInLink) return true;
    } else {
      if (tex[at + 1] == '(') return true;
      if (labelStart > 0 && isDefined(parser, slice(rest, labelStart, at))) return true;
      labelStart = 0;
      open--;
    }
  }
  // A link that starts in it and ends after it, as in `$5 [or 6$](url)`.
  const std::string_view after = view(rest).substr(size);
  const std::size_t bracket = open > 0 ? after.find_first_of("[]$") : after.npos;
  return bracket != after.npos && startsWith(after.substr(bracket), "](");
}

// As in `**$5** or **6$**`, where the first dollar is in emphasis that ends before the second.
bool takesInEndOfEmphasis(std::string_view tex, cmark_inline_parser* inlines) {
  const delimiter* last = cmark_inline_parser_get_last_delimiter(inlines);
  if (last == nullptr || last->can_open == 0 || last->can_close != 0) return false;
  const std::string_view marker = textOf(last->inl_text);
  if (marker.empty() || marker.size() > 3) return false;
  for (std::size_t at = 1; (at = tex.find(marker, at)) != tex.npos; at++) {
    const char after = tex[at + marker.size()];
    if (!isWhitespace(tex[at - 1]) && tex[at - 1] != '^' && isOneOf(after, " \n,.;:")) return true;
  }
  return false;
}

// Turns a formula back into text if a word touches it, or if it is inside raw `<code>`.
void applyGithubRule(const ParseContext& /*context*/, Node* block) {
  const Chunk content = cmarkly_content(block);
  if (view(content).find('$') == std::string_view::npos) return;
  OpenTags tags;
  forEachNode(block, [&](Node* node) {
    if (is(node, NodeType::HtmlInline)) tags.note(view(node->as.literal));
    if (!is(node, NodeType::Math)) return;
    const Chunk written = slice(content, node->start, node->end);
    if (!startsWith(view(written), "$") || startsWith(view(written), "$`")) return;
    if (!tags.isInCode() && opensAfter(node->prev) && closesBefore(node->next)) return;
    field::math::setDisplay(node, false);
    retype(node, NodeType::Text);
    node->as.literal = written;
  });
}

// For the `size` bytes at the parser's offset, which start and end with a dollar.
bool mayBeGithubMath(cmark_parser* parser, const Node* block, cmark_inline_parser* inlines,
                     std::size_t size) {
  const Chunk rest = restOf(inlines);
  const std::string_view after = view(rest).substr(size);
  if (!after.empty() && isAlphanumeric(after[0])) return false;
  if (startsWith(after, "_") && cmark_inline_parser_get_last_delimiter(inlines) == nullptr)
    return false;
  const Node* previous = block->last_child;
  if (!opensAfter(previous) && !mayBecomeMarkup(previous, inlines)) return false;
  // Nobody writes a price or a variable like this, so it is TeX whatever it holds.
  const bool isWholeBlock = previous == nullptr && trimEnd(after).empty();
  if (isWholeBlock && startsWith(view(rest), "$$")) return true;
  return !takesInLinkOrTag(parser, rest, size, isInBrackets(inlines)) &&
         !takesInEndOfEmphasis(view(rest).substr(0, size), inlines);
}

// Inlines. Each function is given the text from the opening dollar on.

struct Span {
  Chunk tex;
  std::size_t size;
};

std::optional<Span> readDisplay(const Chunk& chunk) {
  const std::string_view text = view(chunk);
  std::size_t end = findUnescaped(text, kFence.size(), "$`");
  while (end != kNone && text[end] == '$' && !startsWith(text.substr(end), kFence)) {
    end = findUnescaped(text, end + 1, "$`");
  }
  if (end == kNone || text[end] != '$' || trimEnd(text.substr(2, end - 2)).empty())
    return std::nullopt;
  return Span{slice(chunk, kFence.size(), end), end + kFence.size()};
}

std::optional<Span> readCodeSpan(cmark_mem* mem, const Chunk& chunk) {
  const std::string_view text = view(chunk);
  const std::size_t start = text.find_first_not_of('`', 1);
  if (start > 1 + kMostBackticks) return std::nullopt;
  for (std::size_t end = text.find('`', start); end != kNone;) {
    const std::size_t after = std::min(text.find_first_not_of('`', end), text.size());
    if (after - end == start - 1) {
      if (!startsWith(text.substr(after), "$")) break;
      return Span{cmarkly_code_span_text(mem, slice(chunk, start, end)), after + 1};
    }
    end = text.find('`', after);
  }
  return std::nullopt;
}

// `$x$`. A code span binds more tightly than math, so the TeX cannot hold a backtick.
std::optional<Span> readPlain(const Chunk& chunk) {
  const std::string_view text = view(chunk);
  const std::size_t end = findUnescaped(text, 1, "$`");
  if (end == kNone || text[end] != '$' || isWhitespace(text[1]) || isWhitespace(text[end - 1]))
    return std::nullopt;
  if (end + 1 < text.size() && isDigit(text[end + 1])) return std::nullopt;
  return Span{slice(chunk, 1, end), end + 1};
}

// Whether a formula at the parser's offset is none after all, because its dollars are prices.
bool isPrice(const ParseContext& context, const Node* block, cmark_inline_parser* inlines,
             const Span& span, bool isDisplay) {
  const std::string_view rest = view(restOf(inlines));
  const bool isLast = span.size == rest.size();
  // `$5-$` is about to become `$5-$10`, and `$HOME/$` to become `$HOME/$USER`.
  const bool mayOpenAnother = isDigit(rest[1]) || isOneOf(rest[span.size - 2], "/:-,;=(");
  if (isLast && isArriving(block) && mayOpenAnother && endsWith(context.source.text(), "$"))
    return true;
  if (!context.settings.has(Flag::LooseMath)) return false;
  const auto offset = static_cast<std::size_t>(cmark_inline_parser_get_offset(inlines));
  const char before = offset > 0 ? view(*cmark_inline_parser_get_chunk(inlines))[offset - 1] : ' ';
  return isProseBetweenDollars(before, view(span.tex), isLast ? ' ' : rest[span.size], isDisplay);
}

Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* parent,
                  unsigned char character, cmark_inline_parser* inlines) {
  if (character != '$') return nullptr;
  const Chunk rest = restOf(inlines);
  const bool isDisplay = startsWith(view(rest), kFence);
  std::optional<Span> span;
  if (isDisplay) {
    span = readDisplay(rest);
  } else {
    span = startsWith(view(rest), "$`") ? readCodeSpan(parser->mem, rest) : readPlain(rest);
  }
  const bool isBare = span && !startsWith(view(rest), "$`");
  const ParseContext& context = ParseContext::of(parser);
  if (isBare && (isPrice(context, parent, inlines, *span, isDisplay) ||
                 (context.settings.has(Flag::GithubMath) &&
                  !mayBeGithubMath(parser, parent, inlines, span->size)))) {
    span.reset();
  }
  if (!span && !isDisplay) return nullptr;

  // Both dollars of an unclosed `$$` become text, so that the second does not open `$x$`.
  Node* node = newNode(parser->mem, span ? NodeType::Math : NodeType::Text);
  node->as.literal = span ? span->tex : slice(rest, 0, kFence.size());
  if (span) field::math::setDisplay(node, isDisplay);
  advance(inlines, span ? span->size : kFence.size());
  return node;
}

// Under `partial`, an unclosed `$` is more often a price or a shell variable than math. So it
// counts only if what follows looks like TeX.
bool looksLikeTex(std::string_view text) {
  if (isWhitespace(text[0]) || isDigit(text[0]) || isOneOf(text[0], "{(")) return false;
  const bool startsWithVariable =
      isLetter(text[0]) && (text.size() == 1 || !isAlphanumeric(text[1]));
  return startsWithVariable || text[0] == '`' || text.find_first_of("\\^") != kNone;
}

std::optional<Node*> readUnfinished(cmark_parser* parser, Node* /*block*/, const Chunk& rest,
                                    bool endsInWord) {
  const std::string_view text = view(rest);
  if (text[0] != '$') return std::nullopt;
  const bool isDisplay = startsWith(text, kFence);
  const std::string_view fence = isDisplay ? kFence : "$";
  if (text.find(fence, fence.size()) != kNone) return std::nullopt;
  if (text == fence) return isDisplay || endsInWord ? std::optional<Node*>(nullptr) : std::nullopt;
  // `$H` may become `$H_2$` or `$HOME`. The next character decides.
  if (!isDisplay && text.size() == 2 && isLetter(text[1]) && endsInWord) return nullptr;
  if (!isDisplay && !looksLikeTex(text.substr(1))) return std::nullopt;
  const std::size_t start = text.find_first_not_of("$`");
  if (start == kNone) return nullptr;
  Node* math = newNode(parser->mem, NodeType::Math);
  math->as.literal = slice(rest, start, text.find_last_not_of("$`") + 1);
  field::math::setDisplay(math, isDisplay);
  field::math::setIncomplete(math, true);
  return math;
}

// Output.

bool isDisplayed(const Node* math) {
  return is(math, NodeType::MathBlock) || field::math::display(math);
}

void appendPlainText(const Node* math, Text& text) {
  const std::string_view dollars = isDisplayed(math) ? kFence : "$";
  text.append(dollars).append(view(math->as.literal)).append(dollars);
}

Next writeHtml(HtmlWriter& writer, Node* math, Visit /*visit*/) {
  Output& out = writer.out();
  const bool isBlock = is(math, NodeType::MathBlock);
  if (isBlock) {
    writer.openBlock("<math-renderer", math);
  } else {
    out.put("<math-renderer");
  }
  out.put(isDisplayed(math) ? " class=\"js-display-math\"" : " class=\"js-inline-math\"");
  const bool isIncomplete =
      isBlock ? field::mathBlock::incomplete(math) : field::math::incomplete(math);
  if (isIncomplete && writer.settings().has(Flag::MarkIncomplete)) out.put(" data-incomplete=\"\"");
  out.put(isDisplayed(math) ? ">$$" : ">$");
  putEscaped(out, math->as.literal);
  out.put(isDisplayed(math) ? "$$</math-renderer>" : "$</math-renderer>");
  if (isBlock) out.put('\n');
  return Next::Skip;
}

// TeX can read files, so LaTeX runs it only under `unsafe`, and otherwise shows it as code.
Next writeProse(ProseWriter& writer, Node* math, Visit /*visit*/) {
  const bool isBlock = is(math, NodeType::MathBlock);
  if (writer.format() == ProseFormat::Latex && writer.settings().has(Flag::Unsafe)) {
    writer.raw(isDisplayed(math) ? "\\[" : "\\(");
    writer.raw(view(math->as.literal));
    writer.raw(isDisplayed(math) ? "\\]" : "\\)");
    if (isBlock) writer.blankLine();
    return Next::Skip;
  }
  // The node is written as a code block, which keeps its text in another slot of the record.
  if (isBlock) std::swap(field::mathBlock::literal(math), field::codeBlock::literal(math));
  writer.writeAs(isBlock ? NodeType::CodeBlock : NodeType::Code, math, Visit::Enter);
  if (isBlock) std::swap(field::mathBlock::literal(math), field::codeBlock::literal(math));
  return Next::Skip;
}

}  // namespace

SyntaxList mathSyntax() {
  Syntax syntax;
  syntax.flag = Flag::Math;
  syntax.blockStarts = syntax.inlineStarts = "$";
  syntax.openBlock = openBlock;
  syntax.continueBlock = continueBlock;
  syntax.postprocessBlock = postprocessBlock;
  syntax.matchInline = matchInline;
  syntax.readUnfinished = readUnfinished;
  NodeTraits block;
  block.neverLinks = true;
  NodeTraits span = block;
  span.appendPlainText = appendPlainText;
  block.appendShownText = span.appendShownText = [](const Node* math, Text& text) {
    text.append(view(math->as.literal));
  };
  syntax.forms = {{NodeType::Math, writeHtml, writeProse, span},
                  {NodeType::MathBlock, writeHtml, writeProse, block}};
  Syntax github;
  github.flag = Flag::GithubMath;
  github.postprocessInlines = applyGithubRule;
  return {syntax, github};
}

}  // namespace cmarkly
