// cmark's nodes and strings, with the schema's node types.

#pragma once

#include <cstring>
#include <string_view>

#include "node_types.h"
#include "tree/hooks.h"

namespace cmarkly {

// cmark-gfm's view of a string. The vector routines may read past its end, so its bytes must be
// followed by padding, unless there are at most `kLongestUnpaddedChunk` of them.
using Chunk = cmark_chunk;
using Node = cmark_node;

// cmark-gfm makes some text nodes from C string literals, which have no padding. The longest are
// the dashes and curly quotes of `smart`.
constexpr bufsize_t kLongestUnpaddedChunk = 3;

// cmark-gfm numbers block types and inline types separately. A `NodeType` is that number, with this
// bit set for an inline.
constexpr unsigned kInlineIdBit = 0x40;

constexpr NodeType typeFromCmark(unsigned type) {
  return static_cast<NodeType>((type & (kInlineIdBit - 1)) | ((type >> 8U) & kInlineIdBit));
}

constexpr bool isInline(NodeType type) { return (static_cast<unsigned>(type) & kInlineIdBit) != 0; }

constexpr cmark_node_type typeToCmark(NodeType type) {
  const unsigned kind = isInline(type) ? CMARK_NODE_TYPE_INLINE : CMARK_NODE_TYPE_BLOCK;
  return static_cast<cmark_node_type>(kind | (static_cast<unsigned>(type) & (kInlineIdBit - 1)));
}

static_assert(typeToCmark(NodeType::FootnoteDefinition) == CMARK_NODE_FOOTNOTE_DEFINITION);
static_assert(typeToCmark(NodeType::FootnoteReference) == CMARK_NODE_FOOTNOTE_REFERENCE);

inline NodeType typeOf(const Node* node) { return typeFromCmark(node->type); }
inline bool is(const Node* node, NodeType type) {
  return node != nullptr && node->type == typeToCmark(type);
}
inline bool isArriving(const Node* block) {
  return block != nullptr && (block->flags & CMARKLY_ARRIVING) != 0;
}
inline const NodeSpec& specOf(NodeType type) { return kNodeSpecs[static_cast<std::size_t>(type)]; }

inline bool canContain(NodeType parent, NodeType child) {
  if (child == NodeType::Document || child == NodeType::Fragment) return false;
  const Content content = specOf(parent).content;
  return content == Content::Any || content == specOf(child).within;
}

inline std::string_view view(const Chunk& chunk) {
  return {reinterpret_cast<const char*>(chunk.data), static_cast<std::size_t>(chunk.len)};
}
inline Chunk slice(const Chunk& chunk, std::size_t start, std::size_t end) {
  return {chunk.data + start, static_cast<bufsize_t>(end - start), 0};
}
inline Chunk allocateChunk(cmark_mem* mem, std::size_t size) {
  return {static_cast<unsigned char*>(cmarkly_allocate(mem, size)), static_cast<bufsize_t>(size),
          0};
}

inline void retype(Node* node, NodeType type) {
  node->type = static_cast<std::uint16_t>(typeToCmark(type));
}

inline Node* newNode(cmark_mem* mem, NodeType type) {
  Node* node = cmarkly_new_node(mem);
  retype(node, type);
  return node;
}

// Puts a detached node under `parent`, before `next`, or last if that is null. Nothing is checked.
inline void insertChild(Node* parent, Node* node, Node* next = nullptr) {
  node->parent = parent;
  node->next = next;
  node->prev = next != nullptr ? next->prev : parent->last_child;
  (node->prev != nullptr ? node->prev->next : parent->first_child) = node;
  (next != nullptr ? next->prev : parent->last_child) = node;
}

// Views the text as a chunk. It must be followed by padding, as everything in a region is.
inline Chunk asChunk(std::string_view text) {
  return {reinterpret_cast<unsigned char*>(const_cast<char*>(text.data())),
          static_cast<bufsize_t>(text.size()), 0};
}

inline bool isRawHtml(const Node* node) {
  return is(node, NodeType::HtmlBlock) || is(node, NodeType::HtmlInline);
}

}  // namespace cmarkly
