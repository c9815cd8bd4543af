// Parses the inlines of a block that is still arriving, so that half-written markup is either
// hidden or shown as what it is about to become. `OpenEndReader` runs in place of cmark-gfm's loop
// over the inlines, and `closeOpenSpans` runs after emphasis has been matched.

#include "parsing/partial.h"

#include <algorithm>
#include <utility>

#include "base/text/ascii.h"
#include "parsing/unfinished.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

bool has(const Node* node, cmark_node_internal_flags flag) {
  return is(node, NodeType::Text) && (node->flags & flag) != 0;
}

// Has cmark-gfm parse one inline at a time, and stops before one that is only half written.
class OpenEndReader {
 public:
  OpenEndReader(cmark_parser* parser, Node* block, cmark_inline_parser* inlines)
      : parser_(parser),
        state_(ParseState::of(parser)),
        block_(block),
        inlines_(inlines),
        content_(*cmark_inline_parser_get_chunk(inlines)),
        arrived_(view(content_)) {
    // cmark-gfm has trimmed the white space at the end, but it matters here: `&am` may become an
    // entity, and `&am ` cannot. So one character of it is put back.
    const bool endsInWord = state_.endsInLine && !isSpaceOrTab(state_.source.text().back());
    if (!endsInWord) {
      padded_.assign(arrived_).push_back(state_.endsInLine ? ' ' : '\n');
      arrived_ = padded_;
    }
    lastWord_ = arrived_.find_last_of(" \t\n") + 1;
  }

  void read() {
    while (offset() < view(content_).size() && !stopsHere()) step();
    state_.openEnd = static_cast<bufsize_t>(offset());
    openBrackets();
    markOpeners();
  }

 private:
  std::size_t offset() const {
    return static_cast<std::size_t>(cmark_inline_parser_get_offset(inlines_));
  }
  char before(bufsize_t at) const { return at > 0 ? arrived_[at - 1] : ' '; }

  void step() {
    const std::size_t start = offset();
    const auto byte = static_cast<std::uint8_t>(arrived_[start]);
    const Node* bracket = cmark_inline_parser_last_bracket(inlines_);
    cmark_inline_parser_step(parser_, inlines_, block_);
    Node* last = block_->last_child;
    const bool delimits =
        byte == '*' || byte == '_' ||
        (state_.grammar.roles[byte] & (CMARKLY_DELIMITS | CMARKLY_TRANSPARENT)) != 0;
    if (delimits && is(last, NodeType::Text)) last->flags |= CMARKLY_MARKER;
    if (byte == ']' && bracket != nullptr && offset() == arrived_.size() &&
        is(last, NodeType::Text) && mayStartLink(bracket)) {
      // The text ends with `[a]`, and `(url)` may follow. Treat the bracket as still open.
      cmark_node_unlink(last);
      lastClosed_ = const_cast<Node*>(bracket);
      cmark_inline_parser_set_offset(inlines_, static_cast<int>(start));
      isOver_ = true;
    } else if (is(last, NodeType::Link) && isOneOf(static_cast<char>(byte), ":w") &&
               start >= lastWord_) {
      unlinkBareUrl(last);
    }
  }

  bool startsFootnoteLabel(const Node* bracket) const {
    const auto inside = static_cast<std::size_t>(bracket->end);
    return state_.grammar.has(Flag::Footnotes) && inside >= lastWord_ &&
           startsWith(arrived_.substr(inside), "^");
  }

  // Whether a bracket that has just been closed may be a link's text. In `items[0]` it is an index,
  // and the second bracket of `[a][b]` is a label.
  bool mayStartLink(const Node* bracket) const {
    const char previous = before(bracket->start);
    if (holdsNumbers(bracket)) return false;
    return bracket->as.literal.len > 1 || startsFootnoteLabel(bracket) ||
           (!isAlphanumeric(previous) && previous != ']');
  }

  // `[1]`, `[0, 1]` and `vec![1, 2]` are a citation, an interval and code, and keep their brackets.
  bool holdsNumbers(const Node* bracket) const {
    const std::string_view inside =
        arrived_.substr(static_cast<std::size_t>(bracket->end), kLongestHeldBack);
    const std::size_t end = inside.find_first_not_of("0123456789,.- ");
    return !inside.empty() && isDigit(inside[0]) && (end == inside.npos || inside[end] == ']');
  }

  // Whether the `]` that `rest` starts with is followed by half of a URL or of a label.
  bool isBeforeTarget(std::string_view rest) const {
    const Node* bracket = cmark_inline_parser_last_bracket(inlines_);
    // `[1][2` is two citations.
    if (bracket == nullptr || (startsWith(rest, "][") && holdsNumbers(bracket))) return false;
    return isUnfinishedLinkTarget(rest.substr(1));
  }

  // A bare URL in the last word may not be whole yet, so it stays text.
  static void unlinkBareUrl(Node* link) {
    const Node* text = link->first_child;
    link->as = {};
    link->as.literal = text->as.literal;
    link->first_child = link->last_child = nullptr;
    retype(link, NodeType::Text);
  }

  // Whether the rest of the content is a half-written construct, and parsing ends here.
  bool stopsHere() {
    if (isOver_) return true;
    const std::string_view rest = arrived_.substr(offset());
    bool stops = false;
    state_.grammar.openEndReaders.forEach([&](const SyntaxRules& syntax) {
      if (stops || syntax.readUnfinished == nullptr) return;
      const auto node = syntax.readUnfinished(parser_, block_, restOfContent(), padded_.empty());
      stops = node.has_value();
      if (node && *node != nullptr) takeRest(*node);
    });
    if (stops) return true;
    switch (rest[0]) {
      case '\\':
        return rest.size() == 1 || rest == "\\\n";
      case '&':
        return isUnfinishedEntity(rest);
      case '<':
        return isUnfinishedInlineTag(rest);
      case '`':
        return readOpenCode();
      case ']':
        hasTarget_ = isBeforeTarget(rest);
        return hasTarget_;
      default:
        return false;
    }
  }

  Chunk restOfContent() const { return slice(content_, offset(), view(content_).size()); }

  void takeRest(Node* node) {
    cmarkly_set_range(node, static_cast<bufsize_t>(offset()), content_.len);
    insertChild(block_, node);
    cmark_inline_parser_set_offset(inlines_, content_.len);
  }

  // If the backticks here have no closing run, shows the rest as code, and returns true.
  bool readOpenCode() {
    const std::string_view text = view(content_);
    const std::size_t start = std::min(text.find_first_not_of('`', offset()), text.size());
    const std::size_t length = start - offset();
    cmarkly_backtick_runs* runs = nullptr;
    if (cmarkly_find_code_span_end(parser_->mem, &content_, static_cast<bufsize_t>(start),
                                   static_cast<bufsize_t>(length), &runs) != 0) {
      return false;
    }
    if (start == text.size()) return true;
    // A shorter run at the end may be the start of the closing one.
    const std::size_t lastRun = text.find_last_not_of('`') + 1;
    const bool isClosing = arrived_.size() == text.size() && text.size() - lastRun < length;
    Node* code = newNode(parser_->mem, NodeType::Code);
    code->as.literal = cmarkly_code_span_text(
        parser_->mem, slice(content_, start, isClosing ? lastRun : text.size()));
    takeRest(code);
    return true;
  }

  // Deals with the brackets that are still open. Of `[text`, the text is shown without its bracket.
  // Of `![alt` and `[^label`, nothing is shown.
  void openBrackets() {
    if (lastClosed_ != nullptr) openBracket(lastClosed_, false);
    while (Node* bracket = cmark_inline_parser_last_bracket(inlines_)) {
      cmark_inline_parser_pop_bracket(inlines_);
      openBracket(bracket, std::exchange(hasTarget_, false));
    }
  }

  void openBracket(Node* bracket, bool hasTarget) {
    const bool isLabel = startsFootnoteLabel(bracket);
    if (!hasTarget && holdsNumbers(bracket)) return;
    if (bracket->as.literal.len > 1 || isLabel) {
      const auto held = static_cast<std::size_t>(state_.openEnd - bracket->start);
      if (!hasTarget && held > kLongestHeldBack) return;
      delimiter* run = nullptr;
      while ((run = cmark_inline_parser_get_last_delimiter(inlines_)) != nullptr &&
             run->position > bracket->start) {
        cmark_inline_parser_remove_delimiter(inlines_, run);
      }
      // The `!` of `Yes![^a]` is text.
      const bool keepsBang = isLabel && bracket->as.literal.len > 1;
      state_.openEnd = bracket->start + (keepsBang ? 1 : 0);
      while (bracket->next != nullptr) cmark_node_unlink(bracket->next);
      bracket->as.literal.len = keepsBang ? 1 : 0;
      bracket->end = state_.openEnd;
    } else if (hasTarget || bracket->end >= state_.openEnd ||
               !isAlphanumeric(before(bracket->start))) {
      // Hide the bracket, unless it follows a word as in `items[0`, where it is probably an index.
      bracket->as.literal.len = 0;
    }
  }

  // Whether an unmatched run is likely to open a span. Prose has these characters too, as in `2*3`,
  // `*.js` and `~5 minutes`.
  bool looksLikeOpener(const delimiter& run) const {
    const Node* text = run.inl_text;
    const char previous = before(text->start);
    const char next = text->end < content_.len ? arrived_[text->end] : ' ';
    const bool isSingle = run.length == 1;
    switch (run.delim_char) {
      case '*':
        if (!isSingle) return !isDigit(previous) || !isDigit(next);
        return !isAlphanumeric(previous) && !isOneOf(next, "./,)");
      case '~':
        return !isSingle || !(isDigit(next) || isOneOf(next, "./$")) || isLetter(previous);
      default:
        return true;
    }
  }

  void markOpeners() {
    for (const delimiter* run = cmark_inline_parser_get_last_delimiter(inlines_); run != nullptr;
         run = run->previous) {
      if (run->can_open != 0 && has(run->inl_text, CMARKLY_MARKER) && looksLikeOpener(*run))
        run->inl_text->flags |= CMARKLY_OPENER;
    }
    // A run at the end that is followed by white space, as in `a * `, cannot open a span. It is
    // text.
    for (Node* node = block_->last_child;
         node != nullptr && arrived_.size() > view(content_).size(); node = node->prev) {
      if (node->end < content_.len) break;
      node->flags &= ~CMARKLY_MARKER;
    }
  }

  cmark_parser* parser_;
  ParseState& state_;
  Node* block_;
  cmark_inline_parser* inlines_;
  const Chunk content_;
  Text padded_{state_.arena.persistent};
  // The content, with one white space character after it if the source has any there.
  std::string_view arrived_;
  // Where the last word starts.
  std::size_t lastWord_ = 0;
  // The opening bracket of a `[a]` that the text ends with.
  Node* lastClosed_ = nullptr;
  // Whether the text ends in half a target, as `[a](http` does.
  bool hasTarget_ = false;
  bool isOver_ = false;
};

// The type of span that the end of a delimiter run opens, and how many characters that takes. The
// count is 0 if the run opens nothing.
std::pair<NodeType, bufsize_t> spanOpenedBy(const Grammar& grammar, const Chunk& run) {
  const unsigned char character = run.data[0];
  const bufsize_t size = std::min(run.len, 2);
  if ((grammar.variants & CMARKLY_SPANS) != 0) {
    const cmark_node_type type = cmarkly_span_type(&grammar, character, run.len, run.len);
    if (type != CMARK_NODE_NONE) return {typeFromCmark(type), size};
    if ((grammar.roles[character] & CMARKLY_DELIMITS) != 0) return {NodeType::Text, 0};
  }
  if (character == '~') return {NodeType::Strikethrough, size};
  return {size == 2 ? NodeType::Strong : NodeType::Emphasis, size};
}

// `**a*` has been parsed as `*` and emphasis. It is about to be `**a**`, so this makes it strong.
void joinHalfClosed(const ParseState& state, Node* opener) {
  Node* span = opener->next;
  if (opener->as.literal.len > 2 || !is(span, NodeType::Emphasis) || span->end != state.openEnd ||
      span->start != opener->end || !state.endsInLine) {
    return;
  }
  const Chunk both{opener->as.literal.data + opener->as.literal.len - 1, 2, 0};
  if (view(both)[0] != view(both)[1]) return;
  retype(span, spanOpenedBy(state.grammar, both).first);
  span->start--;
  opener->as.literal.len--;
  opener->end--;
}

// Wraps everything after an unmatched opener in the spans that it would open.
void closeSpansOf(const ParseState& state, Node* opener, bufsize_t end, int& spansLeft) {
  joinHalfClosed(state, opener);
  for (; spansLeft > 0 && opener->as.literal.len > 0 && opener->next != nullptr; spansLeft--) {
    const auto [type, size] = spanOpenedBy(state.grammar, opener->as.literal);
    if (size == 0) return;
    Node* span = newNode(opener->content.mem, type);
    while (Node* child = opener->next) {
      cmark_node_unlink(child);
      insertChild(span, child);
    }
    insertChild(opener->parent, span);
    opener->as.literal.len -= size;
    opener->end -= size;
    cmarkly_set_range(span, opener->end, end);
  }
}

// Whether an underscore at the end is just part of a word. That of `snake_` cannot open emphasis,
// and can close it only if an earlier `_` is open.
bool isPartOfWord(const Node* marker, std::string_view content) {
  if (view(marker->as.literal)[0] != '_' || marker->start == 0) return false;
  if (!isAlphanumeric(content[marker->start - 1])) return false;
  for (const Node* node = marker->prev; node != nullptr; node = node->prev) {
    if (has(node, CMARKLY_OPENER) && startsWith(view(node->as.literal), "_")) return false;
  }
  return true;
}

// Removes the markers that nothing follows yet, and then the white space before them.
void trimEndOf(Node* block, bufsize_t end) {
  const std::string_view content = view(cmarkly_content(block));
  while (Node* last = block->last_child) {
    if (is(last, NodeType::Text)) {
      Chunk& text = last->as.literal;
      if (text.len > 0 && has(last, CMARKLY_MARKER) && last->end == end &&
          !isPartOfWord(last, content))
        text.len = 0;
      while (text.len > 0 && last->end > 0 && isWhitespace(content[last->end - 1])) {
        text.len--;
        last->end--;
      }
      if (text.len > 0) return;
      if (last->end == end && (last->start == end || !isWhitespace(content[last->start])))
        end = last->start;
    } else if (!is(last, NodeType::SoftBreak) && !is(last, NodeType::LineBreak)) {
      return;
    }
    cmark_node_unlink(last);
  }
}

}  // namespace

void closeOpenSpans(const ParseState& state, Node* block) {
  trimEndOf(block, state.openEnd);
  const auto end = static_cast<bufsize_t>(trimEnd(view(cmarkly_content(block))).size());
  // More openers than this are stray markers, and nesting them all could pass `maxDepth`.
  int spansLeft = 16;
  // Going backwards closes the innermost span first, so each node is moved only once.
  for (Node* node = block->last_child; node != nullptr; node = node->prev) {
    if (has(node, CMARKLY_OPENER)) closeSpansOf(state, node, end, spansLeft);
  }
}

}  // namespace cmarkly

void cmarkly_read_open_end(cmark_parser* parser, cmark_node* block, cmark_inline_parser* inlines) {
  cmarkly::OpenEndReader(parser, block, inlines).read();
}
