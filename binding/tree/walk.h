#pragma once

#include "tree/node.h"

namespace cmarkly {

// What to do after entering a node.
enum class Next : bool { Skip, Children };

enum class Visit : bool { Enter, Leave };

// Visits `root` and its descendants in document order, without recursion. `leave` is called for
// each node whose `enter` answered `Children`. Either may change the node's children and later
// siblings.
template <typename Enter, typename Leave>
void walk(Node* root, Enter enter, Leave leave) {
  for (Node* node = root;; node = node->next) {
    while (enter(node) == Next::Children) {
      if (node->first_child == nullptr) {
        leave(node);
        break;
      }
      node = node->first_child;
    }
    while (node != root && node->next == nullptr) {
      node = node->parent;
      leave(node);
    }
    if (node == root) return;
  }
}

template <typename Visit>
void forEachNode(Node* root, Visit visit) {
  const auto enter = [&visit](Node* node) {
    visit(node);
    return Next::Children;
  };
  walk(root, enter, [](Node* /*node*/) {});
}

}  // namespace cmarkly
