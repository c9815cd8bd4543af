// The interface that a syntax implements for the writers. A node type's form is how it is written
// in one output.

#pragma once

#include <array>

#include "parsing/syntax_rules.h"
#include "tree/fields.h"
#include "tree/text.h"
#include "tree/walk.h"

namespace cmarkly {

// A form is a function. It is called on entering a node, and again on leaving the node if the first
// call returned `Children`.
template <typename Writer>
using WriteNode = Next (*)(Writer& writer, Node* node, Visit visit);

// What the writers and the sanitizer ask about a node type that they do not know.
struct NodeTraits {
  // For an inline without children, such as an emoji: appends the text that stands for it in an
  // image's `alt` and in a heading's id.
  void (*appendPlainText)(const Node* node, Text& text) = nullptr;
  // Appends its text for an excerpt or a table of contents, if that differs. An emoji's plain text
  // is its shortcode, and its shown text is the character.
  void (*appendShownText)(const Node* node, Text& text) = nullptr;
  // Whether the HTML of the block's paragraphs has no `<p>`, as in a tight list.
  bool (*isTight)(const Node* block) = nullptr;
  // The node's own HTML never has an `a` element, so a raw `<a>` around it may stay open.
  bool neverLinks = false;
  // The node writes nothing, as front matter does.
  bool isHidden = false;
};

template <typename Entry>
class ByNodeType {
 public:
  Entry& operator[](NodeType type) { return entries_[static_cast<std::size_t>(type)]; }
  const Entry& of(const Node* node) const {
    return entries_[static_cast<std::size_t>(typeOf(node))];
  }

 private:
  std::array<Entry, std::size_t{2} * kInlineIdBit> entries_{};
};

using TraitTable = ByNodeType<NodeTraits>;

// The forms of every syntax for one writer. Node types that the writer knows have no entry.
template <typename Writer>
struct FormTable {
  const TraitTable& traits;
  // For finding syntax in the text of raw HTML.
  const RuleList& rules;
  ByNodeType<WriteNode<Writer>> writers;

  // A type without a form is written as its children.
  Next write(Writer& writer, Node* node, Visit visit) const {
    const WriteNode<Writer> form = writers.of(node);
    return form != nullptr ? form(writer, node, visit) : Next::Children;
  }
};

// Whether the block's paragraphs are written without `<p>`. The block may be null.
inline bool hasBareParagraphs(const Node* block, const TraitTable& traits) {
  if (block == nullptr) return false;
  if (is(block, NodeType::Item)) return isInTightList(block);
  return traits.of(block).isTight != nullptr && traits.of(block).isTight(block);
}

}  // namespace cmarkly
