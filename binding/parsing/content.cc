// Collects each leaf block's content. While its lines are adjacent in the source, the content is a
// view of the source. Once a marker or an indent lies between two lines, it is a copy.

#include "parsing/content.h"

#include <references.h>

#include <algorithm>

#include "parsing/parse_state.h"

namespace cmarkly {
namespace {

// For content that is a copy: where each slice of it came from. It is the block's `user_data`.
struct ContentMap {
  // The offset at which a slice starts, in the content and in the source.
  struct Slice {
    bufsize_t content;
    bufsize_t source;
  };

  RegionVector<Slice> slices;
  // How many bytes have been dropped from the front of the content, such as link definitions. The
  // offsets of the slices still include them.
  bufsize_t dropped = 0;
};

ContentMap* mapOf(const Node* block) { return static_cast<ContentMap*>(block->user_data); }

bufsize_t offsetOf(const ParseContext& context, const unsigned char* inSource) {
  return static_cast<bufsize_t>(inSource - context.source.data);
}

// Records that the content from `contentOffset` on was copied from the source at `data`.
void addSlice(ParseState& state, Node* block, bufsize_t contentOffset, const unsigned char* data) {
  Region& region = state.arena.persistent;
  if (mapOf(block) == nullptr) {
    block->user_data = new (region.allocate(sizeof(ContentMap)))
        ContentMap{RegionVector<ContentMap::Slice>(region)};
  }
  ContentMap& map = *mapOf(block);
  map.slices.push_back({map.dropped + contentOffset, offsetOf(state, data)});
}

// Makes the content a view of `text`. An `asize` of 0 marks content that the block does not own.
void borrow(Node* block, const Chunk& text) {
  block->content.ptr = text.data;
  block->content.size = text.len;
  block->content.asize = 0;
}

void appendCopy(ParseState& state, Node* block, int leadingSpaces, const Chunk& text) {
  cmark_strbuf& content = block->content;
  if (state.exact && is(block, NodeType::Paragraph)) {
    if (mapOf(block) == nullptr) addSlice(state, block, 0, content.ptr);
    addSlice(state, block, content.size, text.data);
  }
  const std::int64_t size = std::int64_t{content.size} + leadingSpaces + text.len;
  // cmark-gfm's scanners borrow the byte after the content for a terminator.
  if (size >= content.asize) {
    constexpr std::int64_t kRoomForSomeLines = 128;
    const std::int64_t capacity = size * 2 + kRoomForSomeLines;
    if (capacity > INT32_MAX) cmarkly_fail_out_of_memory();
    const Chunk room = allocateChunk(content.mem, static_cast<std::size_t>(capacity));
    std::copy_n(content.ptr, content.size, room.data);
    content.ptr = room.data;
    content.asize = room.len;
  }
  std::copy_n(text.data, text.len, std::fill_n(content.ptr + content.size, leadingSpaces, ' '));
  content.size = static_cast<bufsize_t>(size);
}

// Removes the first `size` bytes of the block's content, which are whole lines, and returns a new
// block of that type, inserted before it, that covers those lines.
Node* splitOff(const ParseState& state, Node* block, bufsize_t size, NodeType type) {
  const Chunk content = cmarkly_content(block);
  const auto lines = static_cast<int>(std::count(content.data, content.data + size, '\n'));
  Node* front = newNode(block->content.mem, type);
  insertChild(block->parent, front, block);
  front->depth = block->depth;
  front->start_line = block->start_line;
  front->end_line = block->start_line + lines - 1;
  block->start_line += lines;
  if (state.exact) {
    cmarkly_set_range(front, block->start, sourceOffset(state, block, size - 1));
    block->start = sourceOffset(state, block, size);
  }
  cmarkly_drop_content(block, size);
  return front;
}

}  // namespace

bufsize_t sourceOffset(const ParseContext& context, const Node* block, bufsize_t offset) {
  const ContentMap* map = mapOf(block);
  if (map == nullptr) return offsetOf(context, block->content.ptr) + offset;
  offset += map->dropped;
  const auto isBefore = [](bufsize_t at, ContentMap::Slice within) { return at < within.content; };
  const auto within =
      std::upper_bound(map->slices.begin(), map->slices.end(), offset, isBefore) - 1;
  return within->source + offset - within->content;
}

void extendContentBack(const ParseContext& context, Node* block, bufsize_t start) {
  const bufsize_t added = block->start - start;
  const Chunk content = cmarkly_content(block);
  Chunk extended{context.source.data + start, added + content.len, 0};
  if (content.data != extended.data + added) {
    // cmark-gfm's scanners borrow the byte after the content for a terminator.
    extended.data = allocateChunk(block->content.mem, view(extended).size() + 1).data;
    std::copy_n(content.data, content.len,
                std::copy_n(context.source.data + start, added, extended.data));
  }
  if (ContentMap* map = mapOf(block)) {
    map->dropped -= added;
    map->slices.front() = {map->dropped, start};
  }
  borrow(block, extended);
  block->start = start;
}

}  // namespace cmarkly

using namespace cmarkly;

void cmarkly_add_separate_content(const cmark_parser* parser, cmark_node* block, int leading_spaces,
                                  unsigned char* data, bufsize_t size) {
  const Chunk text{data, std::max(size, 0), 0};
  if (leading_spaces == 0 && block->content.size == 0) {
    borrow(block, text);
    if (is(block, NodeType::Paragraph)) {
      // Definitions may have taken all of its earlier lines.
      block->user_data = nullptr;
      block->start = offsetOf(ParseState::of(parser), data);
      block->start_line = parser->line_number;
    }
  } else {
    appendCopy(ParseState::of(parser), block, leading_spaces, text);
  }
}

void cmarkly_drop_content(cmark_node* block, bufsize_t size) {
  borrow(block, {block->content.ptr + size, block->content.size - size, 0});
  if (mapOf(block) != nullptr) mapOf(block)->dropped += size;
}

void cmarkly_add_definition(cmark_parser* parser, cmark_node* paragraph, bufsize_t size,
                            cmark_link* link) {
  splitOff(ParseState::of(parser), paragraph, size, NodeType::Definition)->as.link = *link;
  cmark_reference_create(parser->refmap, &link->label, &link->url, &link->title);
}

cmark_chunk cmarkly_last_line(const cmark_parser* parser, const cmark_node* paragraph) {
  const ParseState& state = ParseState::of(parser);
  const Chunk content = cmarkly_content(paragraph);
  bufsize_t start = std::max(content.len - 1, 0);
  while (start > 0 && content.data[start - 1] != '\n') start--;
  // A header cell's range is computed from the address of its text, so an exact parse needs the
  // line in the source, and not a copy.
  return {state.exact ? state.source.data + sourceOffset(state, paragraph, start)
                      : content.data + start,
          content.len - start, 0};
}

void cmarkly_split_before_last_line(cmark_parser* parser, cmark_node* block, bufsize_t line_size) {
  const Chunk before{block->content.ptr, block->content.size - line_size, 0};
  if (before.len == 0) return;
  Node* paragraph = splitOff(ParseState::of(parser), block, before.len, NodeType::Paragraph);
  borrow(paragraph, before);
  std::swap(paragraph->user_data, block->user_data);
  if (mapOf(paragraph) != nullptr) mapOf(paragraph)->dropped -= before.len;
  if (!cmark_parser_resolve_definitions(parser, paragraph)) cmark_node_unlink(paragraph);
}

void cmarkly_set_cell_content(const cmark_parser* parser, cmark_node* cell, cmark_chunk text) {
  constexpr std::string_view kEscapedPipe = "\\|";
  std::size_t escape = view(text).find(kEscapedPipe);
  if (escape == std::string_view::npos) return borrow(cell, text);

  ParseState& state = ParseState::of(parser);
  unsigned char* const content = allocateChunk(parser->mem, view(text).size()).data;
  unsigned char* out = content;
  for (std::size_t from = 0;; escape = view(text).find(kEscapedPipe, from)) {
    if (state.exact) addSlice(state, cell, static_cast<bufsize_t>(out - content), text.data + from);
    out = std::copy(text.data + from, text.data + std::min(escape, view(text).size()), out);
    if (escape == std::string_view::npos) break;
    *out++ = '|';
    from = escape + kEscapedPipe.size();
  }
  borrow(cell, {content, static_cast<bufsize_t>(out - content), 0});
}
