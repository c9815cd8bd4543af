// TeX between dollars, by pandoc's rules or GitHub's, and in a code span between dollars, between
// `$$` lines or in a `math` fence.

#include "base/text/ascii.h"
#include "render/escape.h"
#include "syntax/github_math.h"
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

// Without a closing fence, the rest of the document would be taken for TeX.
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
  Node* block = cmark_parser_add_child(parser, container, CMARK_NODE_CODE_BLOCK, start + 1);
  block->extension = self;
  block->as.code.fenced = 1;
  block->as.code.fence_char = '$';
  block->as.code.fence_offset = static_cast<std::uint8_t>(parser->indent);
  skipLine(parser, line, size);
  return block;
}

// The closing fence is taken as content, and cut off later.
int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int size, Node* block) {
  if (hasClosingFence(block)) return 0;
  const int indent = std::min<int>(parser->indent, block->as.code.fence_offset);
  cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line), indent, 1);
  if (endsWithFence(lineFrom(line, size, parser->offset))) noteClosingFence(block);
  return 1;
}

void postprocessBlock(const ParseContext& /*context*/, Node* block) {
  if (!is(block, NodeType::CodeBlock)) return;
  if (block->extension == nullptr && view(block->as.code.info) != "math") return;
  makeMathBlock(block, hasClosingFence(block) ? kFence.size() : 0);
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
  // A failed search reads to the end, and can happen once for each length.
  constexpr std::size_t kMostBackticks = 8;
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

// A code span binds more tightly, so a backtick rules this out.
std::optional<Span> readPlain(const Chunk& chunk) {
  const std::string_view text = view(chunk);
  const std::size_t end = findUnescaped(text, 1, "$`");
  if (end == kNone || text[end] != '$' || isWhitespace(text[1]) || isWhitespace(text[end - 1]))
    return std::nullopt;
  if (end + 1 < text.size() && isDigit(text[end + 1])) return std::nullopt;
  return Span{slice(chunk, 1, end), end + 1};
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
  if (isBare && ParseContext::of(parser).settings.has(Flag::GithubMath) &&
      !mayBeGithubMath(parser, parent, inlines, span->size)) {
    span.reset();
  }
  if (!span && !isDisplay) return nullptr;

  // A `$$` that is not closed is text, both its halves.
  Node* node = newNode(parser->mem, span ? NodeType::Math : NodeType::Text);
  node->as.literal = span ? span->tex : slice(rest, 0, kFence.size());
  if (span) field::math::setDisplay(node, isDisplay);
  advance(inlines, span ? span->size : kFence.size());
  return node;
}

// One dollar is more often a price or a variable, so what follows it has to look like TeX.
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
  if (!isDisplay && !looksLikeTex(text.substr(1))) return std::nullopt;
  const std::size_t start = text.find_first_not_of("$`");
  if (start == kNone) return nullptr;
  Node* math = newNode(parser->mem, NodeType::Math);
  math->as.literal = slice(rest, start, text.find_last_not_of("$`") + 1);
  field::math::setDisplay(math, isDisplay);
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
  out.put(isDisplayed(math) ? " class=\"js-display-math\">$$" : " class=\"js-inline-math\">$");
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
  // A code block keeps its text in another slot.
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
  return {syntax, githubMathSyntax()};
}

}  // namespace cmarkly
