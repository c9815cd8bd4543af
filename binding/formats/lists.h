#pragma once

#include "tree/node.h"

namespace cmarkly {

// Whether an ordered list is written `1)` and not `1.`.
inline bool hasParenthesis(const Node* list) { return list->choices[1] == 2; }

inline bool isInOrderedList(const Node* item) {
  return is(item->parent, NodeType::List) && isOrdered(item->parent);
}

// The item is in an ordered list.
inline std::int64_t itemNumber(const Node* item) {
  return item->parent->integer + static_cast<std::int64_t>(indexInParent(item));
}

}  // namespace cmarkly
