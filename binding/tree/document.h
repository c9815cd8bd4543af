#pragma once

#include <optional>
#include <string_view>

#include "base/call_context.h"
#include "base/failure.h"
#include "tree/fields.h"
#include "tree/footnotes.h"
#include "tree/walk.h"

namespace cmarkly {

// Parses a block's inlines just before they are visited, and frees them just after, so that they
// never leave the CPU's cache and a large document's are never all in memory.
class LazyInlineParser {
 public:
  virtual void fill(Node* block) = 0;
  // Parses only those from that offset of the content on. The caller frees them.
  virtual void fillFrom(Node* block, std::size_t offset) = 0;
  virtual void release(Node* block) = 0;

 protected:
  ~LazyInlineParser() = default;
};

inline bool holdsInlines(const Node* node) {
  return !isInline(typeOf(node)) && specOf(typeOf(node)).content == Content::Inlines;
}

// A tree that is ready to be written.
struct Document {
  Node* root;
  CallContext& call;
  const Footnotes& footnotes;
  std::uint64_t maxDepth;
  // Null if all inlines are parsed already. Otherwise the tree can be walked only once.
  mutable LazyInlineParser* lazyInlines = nullptr;
  // The depth of the node that is being visited. A walk that starts inside another continues from
  // it.
  mutable std::uint64_t depth = 0;
  // The text that was parsed. A tree from JavaScript has none.
  std::optional<std::string_view> source = {};
  // The parser for a `SimpleInlineReader`, or null if every inline has to become a node.
  const cmark_parser* simpleInlines = nullptr;

  // Call it when a walk will skip all remaining blocks, so that their inlines are not parsed.
  void stopParsing() const { lazyInlines = nullptr; }

  // Parses a later block's inlines now, and keeps them to the end. Do not call it while a walk is
  // inside a block with inlines: the new nodes would be freed together with that block's.
  void fillAhead(Node* block) const {
    if (lazyInlines != nullptr && holdsInlines(block)) lazyInlines->fill(block);
  }

  // Like `cmarkly::walk`, but parses each block's inlines on the way in, frees them on the way out,
  // and enforces `maxDepth`.
  template <typename Enter, typename Leave>
  void walk(Node* from, Enter enter, Leave leave) const {
    walk(from, enter, leave, [](Node* /*block*/) { return false; });
  }

  // `takeWhole` is offered each block whose inlines are about to be parsed. If it returns true, it
  // has dealt with the block and its inlines, and the walk goes on after them.
  template <typename Enter, typename Leave, typename TakeWhole>
  void walk(Node* from, Enter enter, Leave leave, TakeWhole takeWhole) const {
    const Node* filled = nullptr;
    const auto release = [&](Node* node) {
      if (lazyInlines == nullptr || node != filled) return;
      lazyInlines->release(node);
      filled = nullptr;
    };
    const auto enterNode = [&](Node* node) {
      if (depth > maxDepth) throw Failure{FailureKind::MaxDepth, maxDepth};
      if (filled == nullptr && lazyInlines != nullptr && holdsInlines(node)) {
        if (takeWhole(node)) return Next::Skip;
        lazyInlines->fill(node);
        filled = node;
      }
      const Next next = enter(node);
      if (next == Next::Children) {
        depth++;
      } else {
        release(node);
      }
      return next;
    };
    const auto leaveNode = [&](Node* node) {
      depth--;
      leave(node);
      release(node);
    };
    cmarkly::walk(from, enterNode, leaveNode);
  }
};

}  // namespace cmarkly
