// `^[a note]`. The writers number it among the other footnotes, so it needs no form of its own.

#include <algorithm>

#include "syntax/bracketed.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"
#include "tree/footnotes.h"

namespace cmarkly {
namespace {

void postprocessBlock(const ParseContext& context, Node* block) {
  if (!is(block, NodeType::Document)) return;
  if (context.source.text().find("^[") != std::string_view::npos)
    block->flags |= CMARKLY_MAY_HOLD_NOTES;
}

// The text node that ends with a caret just before `offset`, unless that was escaped.
Node* caretBefore(const Node* parent, int offset) {
  Node* text = parent->last_child;
  const bool isAsWritten = is(text, NodeType::Text) && text->end == offset &&
                           text->end - text->start == text->as.literal.len;
  return isAsWritten && endsWith(view(text->as.literal), "^") ? text : nullptr;
}

// Whether a caret closes a superscript, as the second one in `x^2^[a]` does.
bool closesSuperscript(const delimiter* caret, std::string_view content) {
  const delimiter* opener = caret->previous;
  if (opener == nullptr || opener->delim_char != '^' || opener->can_open == 0) return false;
  return caret->can_close != 0 && std::none_of(content.begin() + opener->position,
                                               content.begin() + caret->position, isWhitespace);
}

// The match starts at the bracket and looks back for the caret, because `superscript` takes each
// caret as a delimiter before any extension sees it.
Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* parent,
                  unsigned char character, cmark_inline_parser* inlines) {
  const int offset = cmark_inline_parser_get_offset(inlines);
  Node* caret = character == '[' ? caretBefore(parent, offset) : nullptr;
  if (caret == nullptr || !canNestBracketed(parent)) return nullptr;
  const Chunk content = *cmark_inline_parser_get_chunk(inlines);
  delimiter* run = cmark_inline_parser_get_last_delimiter(inlines);
  const bool delimits = run != nullptr && run->inl_text == caret;
  if (delimits && closesSuperscript(run, view(content))) return nullptr;

  const auto open = static_cast<std::size_t>(offset);
  const std::size_t close = findClosingBracket(view(content), open, CodeSpans::HideBrackets);
  if (close == std::string_view::npos || close == open + 1) return nullptr;
  // As in pandoc, `^[a](b)` is a caret and a link.
  if (startsWith(view(content).substr(close), "](")) return nullptr;

  if (delimits) cmark_inline_parser_remove_delimiter(inlines, run);
  caret->end--;
  if (--caret->as.literal.len == 0) cmark_node_unlink(caret);
  Node* note = newNode(parser->mem, NodeType::InlineFootnote);
  parseBracketed(parser, parent, note, slice(content, open + 1, close));
  advance(inlines, close + 1 - open);
  cmarkly_set_range(note, offset - 1, cmark_inline_parser_get_offset(inlines));
  return note;
}

// A note is not shown until it is whole.
std::optional<Node*> readUnfinished(cmark_parser* /*parser*/, Node* block, const Chunk& rest,
                                    bool endsInWord) {
  const std::string_view text = view(rest);
  if (text[0] == '^' && text.size() == 1 && endsInWord) return nullptr;
  Node* caret = text[0] == '['
                    ? caretBefore(block, static_cast<int>(rest.data - block->content.ptr))
                    : nullptr;
  if (caret == nullptr) return std::nullopt;
  const std::string_view fromCaret(text.data() - 1, text.size() + 1);
  if (findClosingBracket(fromCaret, 1, CodeSpans::HideBrackets) != text.npos) return std::nullopt;
  caret->end--;
  caret->as.literal.len--;
  return nullptr;
}

}  // namespace

SyntaxList inlineFootnoteSyntax() {
  Syntax syntax;
  syntax.flag = Flag::InlineFootnotes;
  // The notes are written as blocks at the end.
  syntax.unless = Flag::Inline;
  syntax.postprocessBlock = postprocessBlock;
  syntax.inlineStarts = "[";
  syntax.matchInline = matchInline;
  syntax.readUnfinished = readUnfinished;
  return {syntax};
}

}  // namespace cmarkly
