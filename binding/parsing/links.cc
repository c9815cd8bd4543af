// The parts of links, images and footnote references that the patches hand to us: destinations,
// titles, labels and escapes.

#include <houdini.h>
#include <utf8.h>

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "base/vector/routines.h"
#include "parsing/parse_state.h"
#include "tree/fields.h"
#include "tree/node.h"
#include "unicode_tables.h"

using namespace cmarkly;

namespace {

using field::link::ReferenceType;

bool isEscapeAt(const Chunk& text, bufsize_t at) {
  return text.data[at] == '\\' && at + 1 < text.len &&
         cmark_ispunct(static_cast<char>(text.data[at + 1])) != 0;
}

constexpr ByteSet destinationSpecials() {
  ByteSet set("\\()\x7F");
  for (std::uint8_t byte = 0; byte <= ' '; byte++) set.add(byte);
  return set;
}

}  // namespace

bufsize_t cmarkly_skip_plain_destination(const cmark_chunk* text, bufsize_t from) {
  static constexpr ByteSet kSpecials = destinationSpecials();
  const auto rest = static_cast<std::size_t>(std::max(text->len - from, 0));
  return from + static_cast<bufsize_t>(kFastest.findInSet(kSpecials, text->data + from, rest));
}

cmark_chunk cmarkly_unescape(cmark_mem* mem, cmark_chunk text) {
  static constexpr ByteSet kEscapeStarts("\\&");
  const auto plainSize = [&text](bufsize_t from) {
    const auto rest = static_cast<std::size_t>(text.len - from);
    return static_cast<bufsize_t>(kFastest.findInSet(kEscapeStarts, text.data + from, rest));
  };
  if (plainSize(0) == text.len) return text;

  cmark_strbuf out = CMARK_BUF_INIT(mem);
  cmark_strbuf_grow(&out, text.len);
  for (bufsize_t at = 0; at < text.len;) {
    if (const bufsize_t size = plainSize(at)) {
      cmark_strbuf_put(&out, text.data + at, size);
      at += size;
      continue;
    }
    const bufsize_t entitySize =
        text.data[at] == '&' ? houdini_unescape_ent(&out, text.data + at + 1, text.len - at - 1)
                             : 0;
    if (isEscapeAt(text, at)) at++;
    if (entitySize == 0) cmark_strbuf_putc(&out, text.data[at]);
    at += entitySize + 1;
  }
  return {out.ptr, out.size, 0};
}

bufsize_t cmarkly_scan_link_title(const cmark_chunk* text, bufsize_t from) {
  const unsigned char opener = from < text->len ? text->data[from] : 0;
  if (opener != '"' && opener != '\'' && opener != '(') return 0;
  const unsigned char closer = opener == '(' ? ')' : opener;
  for (bufsize_t at = from + 1; at < text->len; at += isEscapeAt(*text, at) ? 2 : 1) {
    if (text->data[at] == closer) return at + 1 - from;
    if (text->data[at] == opener) break;
  }
  return 0;
}

bool cmarkly_label_is_too_long(const cmark_chunk* label) {
  if (label->len <= kLongestLabel) return false;
  if (label->len > 4 * kLongestLabel) return true;
  const auto trailing = std::count_if(label->data, label->data + label->len, isContinuationByte);
  return label->len - trailing > kLongestLabel;
}

void cmarkly_fold_case(cmark_strbuf* folded, int32_t point) {
  expand(kCaseFolding, static_cast<char32_t>(point), [folded](char32_t part) {
    cmark_utf8proc_encode_char(static_cast<int32_t>(part), folded);
  });
}

void cmarkly_mark_reference(cmark_node* link, cmark_chunk label, bufsize_t suffix_size) {
  ReferenceType type = ReferenceType::Full;
  if (suffix_size == 0) type = ReferenceType::Shortcut;
  if (suffix_size == 2) type = ReferenceType::Collapsed;
  field::link::setReferenceType(link, type);
  cmark_chunk_trim(&label);
  link->as.link.label = label;
}

bool cmarkly_could_be_footnote_label(cmark_chunk label) {
  // The search runs backwards, so that in `[[[a]]]` each outer label fails at its last byte.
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
