// Helpers with which a syntax's callbacks read their input.

#pragma once

#include "base/text/ascii.h"
#include "parsing/syntax_rules.h"
#include "tree/node.h"

namespace cmarkly {

// The rest of the line, with its line feed.
inline std::string_view lineFrom(const unsigned char* line, int size, int offset) {
  return {reinterpret_cast<const char*>(line) + offset, static_cast<std::size_t>(size - offset)};
}

inline void skipLine(cmark_parser* parser, unsigned char* line, int size) {
  cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line), size - 1 - parser->offset, 0);
}

// Whether a closing fence may still arrive for a block that starts on the current line. That needs
// `partial`, and no later line that could have ended the quote or item that the block is in.
inline bool mayCloseLater(const cmark_parser* parser) {
  const ParseContext& context = ParseContext::of(parser);
  if (!context.settings.has(Flag::Partial)) return false;
  const std::string_view text = context.source.text();
  auto end = static_cast<std::size_t>(parser->line_end);
  for (; parser->offset > 0 && end < text.size() - 1; end = text.find_first_of("\r\n", end + 1)) {
    if (!isOneOf(text[end + 1], " \t\r\n>")) return false;
  }
  return true;
}

// What is left of the block's content.
inline Chunk restOf(cmark_inline_parser* inlines) {
  const Chunk& content = *cmark_inline_parser_get_chunk(inlines);
  return slice(content, cmark_inline_parser_get_offset(inlines), content.len);
}

inline void advance(cmark_inline_parser* inlines, std::size_t size) {
  cmark_inline_parser_set_offset(inlines,
                                 cmark_inline_parser_get_offset(inlines) + static_cast<int>(size));
}

inline bool isInBrackets(cmark_inline_parser* inlines) {
  return cmark_inline_parser_in_bracket(inlines, 0) != 0 ||
         cmark_inline_parser_in_bracket(inlines, 1) != 0;
}

// The first of `stops` that no backslash escapes.
inline std::size_t findUnescaped(std::string_view text, std::size_t from, std::string_view stops) {
  for (std::size_t at = from; at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (isOneOf(text[at], stops)) return at;
  }
  return std::string_view::npos;
}

}  // namespace cmarkly
