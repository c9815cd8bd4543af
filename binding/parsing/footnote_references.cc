#include <algorithm>

#include "parsing/parse_state.h"
#include "text/ascii.h"

using namespace cmarkly;

bool cmarkly_could_be_footnote_label(cmark_chunk label) {
  // From the end, so that nested brackets stop at once at the one before.
  const std::string_view text = view(label);
  return !text.empty() && std::none_of(text.rbegin(), text.rend(),
                                       [](char c) { return c == ']' || isWhitespace(c); });
}

cmark_node* cmarkly_match_footnote(const cmark_parser* parser, cmark_node* opener,
                                   cmark_chunk label, bufsize_t end) {
  cmark_chunk_trim(&label);
  const Footnotes& footnotes = ParseState::of(parser).footnotes;
  if (!cmarkly_could_be_footnote_label(label) || footnotes.find(label) == nullptr) return nullptr;

  Node* reference = newNode(parser->mem, NodeType::FootnoteReference);
  reference->as.literal = label;
  cmarkly_set_range(reference, opener->end - 1, end);
  while (opener->next != nullptr) cmark_node_unlink(opener->next);
  // The `!` of `![^a]` is text.
  opener->end--;
  if (--opener->as.literal.len == 0) cmark_node_unlink(opener);
  return reference;
}
