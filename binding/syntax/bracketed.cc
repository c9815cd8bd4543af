// Finds and parses inline content between balanced brackets.

#include "syntax/bracketed.h"

#include <inlines.h>

#include "base/text/ascii.h"
#include "shared_constants.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

std::size_t endOfBackticks(std::string_view text, std::size_t start) {
  return std::min(text.find_first_not_of('`', start), text.size());
}

// The end of the code span at `start`, or of its backticks if they open none.
std::size_t endOfCodeSpan(std::string_view text, std::size_t start) {
  const std::size_t opened = endOfBackticks(text, start);
  if (opened - start > kMostBackticks) return opened;
  // These backticks follow an escaped one. No earlier search can have ended at them, so searches
  // from such runs could fail any number of times and take quadratic time.
  if (text[start - 1] == '`') return opened;
  for (std::size_t at = text.find('`', opened); at != kNone;) {
    const std::size_t end = endOfBackticks(text, at);
    if (end - at == opened - start) return end;
    at = text.find('`', end);
  }
  return opened;
}

void appendLeaf(Node* parent, NodeType type, std::size_t start, std::size_t end) {
  Node* leaf = newNode(parent->content.mem, type);
  if (type == NodeType::Text) leaf->as.literal = slice(cmarkly_content(parent), start, end);
  cmarkly_set_range(leaf, static_cast<bufsize_t>(start), static_cast<bufsize_t>(end));
  insertChild(parent, leaf);
}

}  // namespace

std::size_t findClosingBracket(std::string_view text, std::size_t open, CodeSpans codeSpans) {
  int depth = 0;
  // Openers such as `^[` that we skip as code. The parser may not take them for code, and would
  // then search again from each, so their number is limited too.
  int hiddenOpeners = 0;
  for (std::size_t at = open + 1; at < text.size(); at++) {
    if (text[at] == '\\') {
      at++;
    } else if (text[at] == '`' && codeSpans == CodeSpans::HideBrackets) {
      for (const std::size_t end = endOfCodeSpan(text, at); at + 1 < end; at++) {
        const bool opens = text[at + 1] == '[' && text[at] == text[open - 1];
        if (opens && ++hiddenOpeners > kDeepestBrackets) return kNone;
      }
    } else if (text[at] == '[') {
      if (++depth > kDeepestBrackets) return kNone;
    } else if (text[at] == ']' && depth-- == 0) {
      return at;
    }
  }
  return kNone;
}

bool canNestBracketed(const Node* parent) {
  return !isInline(typeOf(parent)) || parent->depth <= kDeepestBrackets;
}

void parseBracketed(cmark_parser* parser, const Node* parent, Node* node, Chunk content) {
  if (content.len == 0) return;
  node->depth = isInline(typeOf(parent)) ? parent->depth + 1 : 1;
  node->content.ptr = content.data;
  node->content.size = content.len;
  cmark_parse_inlines(parser, node, parser->refmap, parser->options);
  restoreTrailingSpace(node);
  const auto shift = static_cast<bufsize_t>(content.data - parent->content.ptr);
  forEachNode(node, [node, shift](Node* inner) {
    if (inner != node) cmarkly_set_range(inner, inner->start + shift, inner->end + shift);
  });
}

void restoreTrailingSpace(Node* node) {
  const std::string_view content = view(cmarkly_content(node));
  const std::size_t start = trimEnd(content).size();
  if (start == content.size()) return;
  const std::size_t lineEnd = content.find('\n', start);
  if (lineEnd == kNone) return appendLeaf(node, NodeType::Text, start, content.size());
  appendLeaf(node, NodeType::SoftBreak, lineEnd, lineEnd + 1);
}

}  // namespace cmarkly
