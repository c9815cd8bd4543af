// A fast path of the block phase. Nine lines in ten are prose, blank, code, a heading or a list
// item, written in the usual way and inside nothing but lists. Those are parsed here, into just the
// blocks that cmark-gfm would make. Any other line is declined before anything has been changed,
// and cmark-gfm parses it. test/parse/fast-paths.test.ts holds this file to cmark-gfm's results.

#include "parsing/plain_lines.h"

#include <algorithm>
#include <cstring>

#include "base/text/ascii.h"
#include "base/text/lines.h"

namespace cmarkly {
namespace {

constexpr bufsize_t kCodeIndent = 4;
constexpr bufsize_t kShortestFence = 3;
constexpr bufsize_t kMostListDigits = 9;
constexpr bufsize_t kDeepestHeading = 6;

// Lines in deeper items are declined. cmark-gfm has a guard against walking a deep list for each of
// many blank lines, and it checks `maxDepth`.
constexpr int kDeepestItem = 16;
// A line in such an item can add a list, an item and a paragraph.
constexpr std::uint64_t kDeepestNewBlock = kDeepestItem + 3;

// The spec's numbers for the kinds of HTML block that are continued here.
constexpr int kHtmlComment = 2;
constexpr int kFirstHtmlEndedByBlank = 6;

Node* openChildOf(const Node* block) {
  Node* child = block->last_child;
  return child != nullptr && (child->flags & CMARK_NODE__OPEN) != 0 ? child : nullptr;
}

// Whether one of the first four bytes is `byte`.
bool startsWithinIndent(const unsigned char* line, unsigned char byte) {
  constexpr std::uint32_t kOnes = 0x01010101;
  std::uint32_t word = 0;
  std::memcpy(&word, line, sizeof word);
  word ^= byte * kOnes;
  return ((word - kOnes) & ~word & (0x80 * kOnes)) != 0;
}

// Parses one line. Each `take` method returns false if it declines the line.
class PlainLine {
 public:
  PlainLine(cmark_parser* parser, const Grammar& grammar, const Chunk& line)
      : parser_(parser), grammar_(grammar), line_(line), container_(parser->root) {}

  // The two most common kinds of line, which need no look at the containers: more of a paragraph,
  // and more of fenced code at the top level.
  bool takeContinuation() {
    Node* block = parser_->current;
    if (is(block, NodeType::Paragraph)) {
      const unsigned char first = line_.data[0];
      if (first <= ' ' || startsBlock(first) || block->parent != parser_->root) return false;
    } else if (!is(block, NodeType::CodeBlock) || block->parent != parser_->root ||
               block->extension != nullptr || block->as.code.fenced == 0 ||
               block->as.code.fence_offset > 0 ||
               startsWithinIndent(line_.data, block->as.code.fence_char)) {
      return false;
    }
    return addLine(block, 0);
  }

  bool take() {
    while (line_.data[first_] == ' ') first_++;
    Node* leaf = nullptr;
    if (!matchLists(leaf)) return false;
    if (leaf == nullptr) return takeStart(false);
    if (leaf->extension != nullptr) return false;
    switch (typeOf(leaf)) {
      case NodeType::Paragraph:
        return takeStart(true);
      case NodeType::Heading:
        return takeStart(false);
      case NodeType::CodeBlock:
        return leaf->as.code.fenced != 0 ? takeInFence(leaf) : takeInIndentedCode(leaf);
      case NodeType::HtmlBlock:
        return takeInHtml(leaf);
      default:
        return false;
    }
  }

 private:
  char at(bufsize_t offset) const { return static_cast<char>(line_.data[offset]); }
  bool isBlank() const { return at(first_) == '\n'; }
  // A tab's width depends on its column, which is left to cmark-gfm.
  bool hasTab() const { return at(first_) == '\t'; }
  // The spaces before the first other byte that no list item has taken.
  bufsize_t indent() const { return first_ - offset_; }
  bool startsBlock(unsigned char byte) const {
    return (grammar_.roles[byte] & CMARKLY_STARTS_BLOCK) != 0;
  }
  bufsize_t endOfRun(bufsize_t start) const {
    bufsize_t end = start + 1;
    while (at(end) == at(start)) end++;
    return end;
  }

  // Goes down the open lists as far as the line's indent reaches, and sets `container_`. If it
  // reaches into the innermost item, `leaf` becomes the open block in that.
  bool matchLists(Node*& leaf) {
    Node* block = openChildOf(container_);
    while (is(block, NodeType::List)) {
      Node* item = openChildOf(block);
      if (item == nullptr || item->depth > kDeepestItem || hasTab()) return false;
      const bufsize_t width = item->as.list.marker_offset + item->as.list.padding;
      if (isBlank()) {
        if (item->first_child == nullptr) return false;
      } else if (indent() < width) {
        container_ = block;
        return true;
      }
      offset_ += std::min(width, indent());
      container_ = item;
      block = openChildOf(item);
    }
    leaf = block;
    return true;
  }

  bool takeInFence(Node* code) {
    if (hasTab()) return false;
    if (indent() < kCodeIndent && line_.data[first_] == code->as.code.fence_char) {
      const bufsize_t end = endOfRun(first_);
      if (end - first_ >= code->as.code.fence_length) {
        if (at(end) != '\n') return false;
        cmarkly_claim_line(parser_, code);
        return closeInsideContainer();
      }
    }
    return addLine(code, offset_ + std::min<bufsize_t>(code->as.code.fence_offset, indent()));
  }

  bool takeInIndentedCode(Node* code) {
    if (isBlank()) {
      // The block's range ends at its last line that is not blank.
      addContent(code, offset_ + std::min(kCodeIndent, indent()));
      return true;
    }
    if (hasTab()) {
      bufsize_t text = first_;
      while (isSpaceOrTab(at(text))) text++;
      return first_ == 0 && at(text) != '\n' && addLine(code, 1);
    }
    return indent() >= kCodeIndent ? addLine(code, offset_ + kCodeIndent) : takeStart(false);
  }

  bool takeInHtml(Node* html) {
    if (hasTab()) return false;
    if (html->as.html_block_type >= kFirstHtmlEndedByBlank)
      return isBlank() ? takeStart(false) : addLine(html, offset_);
    if (html->as.html_block_type != kHtmlComment) return false;
    addLine(html, offset_);
    return !cmarkly_closes_comment(&line_, first_) || closeInsideContainer();
  }

  // For a line that is not inside code or HTML. `followsParagraph` says that its indent reaches an
  // open paragraph.
  bool takeStart(bool followsParagraph) {
    if (indent() >= kCodeIndent) return false;
    if (isBlank()) return closeInsideContainer();
    if (startsText(first_)) {
      // If the indent does not reach the paragraph, this is a lazy continuation line.
      const bool continues = is(parser_->current, NodeType::Paragraph);
      return addLine(continues ? parser_->current : openLeaf(NodeType::Paragraph), first_);
    }
    if (grammar_.fastPaths.syntaxBlockStarts.contains(line_.data[first_])) return false;
    switch (at(first_)) {
      case '#':
        return takeHeading();
      case '`':
      case '~':
        return takeOpeningFence();
      default:
        return takeItem(followsParagraph);
    }
  }

  // Whether the line is sure to start no block at that offset. `**Note**`, `[a](b)` and `1.5 s` are
  // text, although their first bytes can start blocks.
  bool startsText(bufsize_t start) const {
    const char first = at(start);
    if (!startsBlock(line_.data[start])) return first != '\t' && first != '\n';
    if (grammar_.fastPaths.syntaxBlockStarts.contains(line_.data[start])) return false;
    const bufsize_t next = start + 1;
    switch (first) {
      case '[':
        // Neither a footnote's definition nor a task's marker.
        return at(next) != '^' && line_.data[next] < 0x80 && at(next + 1) != ']';
      case '`':
        return at(next) != '`';
      case '*':
      case '_':
        if (at(next) != first) return !cmark_isspace(at(next));
        return at(next + 1) != first && !cmark_isspace(at(next + 1));
      default:
        if (!isDigit(first)) return false;
        const bufsize_t end = endOfDigits(start);
        return !isOneOf(at(end), ".)") || !cmark_isspace(at(end + 1));
    }
  }

  bufsize_t endOfDigits(bufsize_t offset) const {
    while (isDigit(at(offset))) offset++;
    return offset;
  }

  // Takes `## Title`, but not an empty heading or one that ends with `#`.
  bool takeHeading() {
    bufsize_t start = endOfRun(first_);
    const bufsize_t level = start - first_;
    if (level > kDeepestHeading || at(start) != ' ') return false;
    while (isSpaceOrTab(at(start))) start++;
    bufsize_t end = line_.len;
    while (end > start && cmark_isspace(at(end - 1))) end--;
    if (end == start || at(end - 1) == '#') return false;
    Node* heading = openLeaf(NodeType::Heading);
    heading->as.heading.level = level;
    heading->content.ptr = line_.data + start;
    heading->content.size = end - start;
    return true;
  }

  // The first line of the block's content is its info string, as cmark-gfm expects.
  bool takeOpeningFence() {
    const bufsize_t end = endOfRun(first_);
    if (end - first_ < kShortestFence) return false;
    if (std::find(line_.data + end, line_.data + line_.len, '`') != line_.data + line_.len)
      return false;
    Node* code = openLeaf(NodeType::CodeBlock);
    code->as.code.fenced = 1;
    code->as.code.fence_char = line_.data[first_];
    code->as.code.fence_length = end - first_;
    code->as.code.fence_offset = static_cast<std::uint8_t>(indent());
    return addLine(code, end);
  }

  // Takes a list item whose marker is followed by one to four spaces and a paragraph.
  bool takeItem(bool followsParagraph) {
    cmark_list marker{};
    bufsize_t end = endOfDigits(first_);
    if (end == first_) {
      if (!isOneOf(at(end), "-*+")) return false;
      marker.list_type = CMARK_BULLET_LIST;
      marker.bullet_char = line_.data[end];
    } else {
      if (end - first_ > kMostListDigits) return false;
      marker.list_type = CMARK_ORDERED_LIST;
      marker.delimiter = at(end) == '.' ? CMARK_PERIOD_DELIM : CMARK_PAREN_DELIM;
      for (bufsize_t digit = first_; digit < end; digit++)
        marker.start = marker.start * 10 + (at(digit) - '0');
      // Only a list that starts at 1 can interrupt a paragraph.
      if (followsParagraph && marker.start != 1) return false;
    }
    if (at(++end) != ' ') return false;
    const bufsize_t text = endOfRun(end);
    if (text - end > kCodeIndent || !startsText(text)) return false;
    marker.marker_offset = indent();
    marker.padding = text - first_;

    closeInsideContainer();
    if (!continuesList(marker)) {
      leaveList();
      openChild(NodeType::List, first_)->as.list = marker;
    }
    openChild(NodeType::Item, first_)->as.list = marker;
    return addLine(openChild(NodeType::Paragraph, text), text);
  }

  bool continuesList(const cmark_list& marker) const {
    const cmark_list& list = container_->as.list;
    return is(container_, NodeType::List) && list.list_type == marker.list_type &&
           list.delimiter == marker.delimiter && list.bullet_char == marker.bullet_char;
  }

  // These two return true, so that a `take` method can end with them.

  bool addLine(Node* leaf, bufsize_t start) {
    cmarkly_claim_line(parser_, leaf);
    addContent(leaf, start);
    return true;
  }

  bool closeInsideContainer() {
    while (parser_->current != container_) closeCurrent();
    return true;
  }

  void addContent(Node* leaf, bufsize_t start) {
    cmarkly_add_content(parser_, leaf, 0, line_.data + start, line_.len - start);
  }

  void closeCurrent() {
    Node* block = parser_->current;
    // Only these have more to do: code and HTML get their text, and a paragraph may be definitions.
    if (is(block, NodeType::Paragraph)
            ? block->content.size == 0 || block->content.ptr[0] == '['
            : is(block, NodeType::CodeBlock) || is(block, NodeType::HtmlBlock)) {
      parser_->current = cmark_parser_close_block(parser_, block);
    } else {
      block->flags &= ~CMARK_NODE__OPEN;
      parser_->current = block->parent;
    }
  }

  // A list holds only items, so any other block ends it.
  void leaveList() {
    if (is(parser_->current, NodeType::List)) closeCurrent();
  }

  Node* openLeaf(NodeType type) {
    closeInsideContainer();
    leaveList();
    return openChild(type, first_);
  }

  // Adds a block to the current one, and makes it current.
  Node* openChild(NodeType type, bufsize_t start) {
    Node* block = newNode(parser_->mem, type);
    block->flags = CMARK_NODE__OPEN;
    block->depth = parser_->current->depth + 1;
    block->start = parser_->line_start + start;
    block->start_line = parser_->line_number;
    block->start_column = start + 1;
    cmarkly_claim_line(parser_, block);
    insertChild(parser_->current, block);
    return parser_->current = block;
  }

  cmark_parser* parser_;
  const Grammar& grammar_;
  // It ends with a line feed.
  const Chunk line_;
  // The innermost open block that the line continues, other than a leaf.
  Node* container_;
  // Where the line goes on after the indent of the items that it continues.
  bufsize_t offset_ = 0;
  // The first byte that is not a space.
  bufsize_t first_ = 0;
};

bool takesPlainLines(const ParseState& state) {
  return state.grammar.fastPaths.plainLines && state.maxDepth >= kDeepestNewBlock;
}

// Kept apart from `parseEitherWay`, so that the compiler inlines only the short test there.
void parseOtherLine(cmark_parser* parser, const Grammar& grammar, const Chunk& line) {
  if (PlainLine(parser, grammar, line).take()) {
    // This is cmark-gfm's note of how the line before was blank, which no longer holds.
    parser->blank_depth = 0;
    return;
  }
  parser->line_number--;
  cmark_parser_process_line(parser, line.data, line.len);
}

inline void parseEitherWay(cmark_parser* parser, const Grammar& grammar, const Chunk& line) {
  parser->line_number++;
  if (PlainLine(parser, grammar, line).takeContinuation()) {
    parser->blank_depth = 0;
  } else {
    parseOtherLine(parser, grammar, line);
  }
}

}  // namespace

void parseLine(cmark_parser* parser, const Chunk& line) {
  const ParseState& state = ParseState::of(parser);
  if (takesPlainLines(state)) return parseEitherWay(parser, state.grammar, line);
  cmark_parser_process_line(parser, line.data, line.len);
}

void parseLines(cmark_parser* parser, std::size_t offset) {
  const ParseState& state = ParseState::of(parser);
  const Source source = state.source;
  const bool isFast = takesPlainLines(state);
  forEachLine(source, offset, [&](std::size_t start, std::size_t end) {
    const Chunk line = moveToLine(parser, source, start, end);
    if (isFast) return parseEitherWay(parser, state.grammar, line);
    cmark_parser_process_line(parser, line.data, line.len);
  });
}

}  // namespace cmarkly
