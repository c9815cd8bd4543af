// Copies the fields of the nodes that have a `render` hook, and counts the nodes before each.

#include "render/html/hooks/hooked_nodes.h"

#include <string_view>

#include "tree/text.h"
#include "tree/transfer/records.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

// Whether a parse for HTML makes just the nodes of this type that the user's tree has. It does not
// for text, which it leaves in fragments, or for cells, with which it does not pad short rows.
bool isAsInTree(NodeType type) {
  switch (type) {
    case NodeType::BlockQuote:
    case NodeType::Code:
    case NodeType::CodeBlock:
    case NodeType::Emphasis:
    case NodeType::Heading:
    case NodeType::Image:
    case NodeType::Item:
    case NodeType::Link:
    case NodeType::List:
    case NodeType::Paragraph:
    case NodeType::Strikethrough:
    case NodeType::Strong:
    case NodeType::Table:
    case NodeType::ThematicBreak:
      return true;
    default:
      return false;
  }
}

// Many links can repeat one definition's long URL, which a tree holds only once.
constexpr std::size_t kCopiedBytesPerInputByte = 4;

}  // namespace

HookedNodes::HookedNodes(std::size_t inputSize, Region& persistent)
    : persistent_(persistent),
      list_(persistent),
      open_(persistent),
      spareBytes_(kCopiedBytesPerInputByte * inputSize) {}

bool HookedNodes::add(const Node* node) {
  const NodeType type = typeOf(node);
  if (!isInOrder_ || !isAsInTree(type)) return false;
  const NodeSpec& spec = specOf(type);
  std::array<std::string_view, 3> strings{};
  for (std::size_t slot = 0; spec.strings[slot] != nullptr; slot++) {
    const std::string_view text = view(node->as.strings[slot]);
    if (text.size() > spareBytes_) return false;
    spareBytes_ -= text.size();
    // An inline's memory is used again once its block is written.
    const bool needsCopy = isInline(type) && !text.empty();
    strings[slot] = needsCopy ? view(copyToChunk(text, persistent_)) : text;
  }
  open_.push_back({node, static_cast<std::int32_t>(list_.size()), 0});
  list_.push_back({headOf(node), spec.integer != nullptr ? node->integer : 0,
                   counts_[static_cast<std::size_t>(type)] - 1, strings[0], strings[1],
                   strings[2]});
  return true;
}

HookedNodes::Open* HookedNodes::find(const Node* node) {
  // A node that the sanitizer dropped was never finished.
  for (std::size_t size = open_.size(); size > 0; size--) {
    if (open_[size - 1].node != node) continue;
    open_.resize(size);
    return &open_.back();
  }
  return nullptr;
}

// An image's children become its `alt` without being entered, but the tree has them. A block that
// was skipped may hold inlines that were never parsed, which cannot be counted.
void HookedNodes::countUnwritten(Node* node) {
  isInOrder_ = isInOrder_ && finished_ == nullptr && isInline(typeOf(node));
  if (!isInOrder_) return;
  forEachNode(node, [&](const Node* each) {
    if (each != node) count(each);
  });
}

}  // namespace cmarkly
