#pragma once

#include <bitset>
#include <optional>

#include "base/call_context.h"
#include "base/text/utf16_offsets.h"
#include "render/html/hooks/hooked_nodes.h"
#include "render/html/links/tag_writer.h"
#include "tree/fields.h"

namespace cmarkly {

// The core never calls JavaScript. It writes the HTML exactly as it would without hooks, and this
// class notes beside it what the hooks may change, for lib/render/hooks/ to finish:
//
// - a hole for each code block and each tag with a URL, with copies of what the hook is asked;
// - marks around each node that has a `render` hook;
// - where each block's start tag is, from which hast takes its positions;
// - for `compile`, where each reference and each task is.
class Draft final : public UrlHook {
 public:
  // A node that has a `render` hook gets a mark at all four points, in this order.
  enum Point : std::uint8_t { kStart = 1, kChildrenStart, kChildrenEnd, kEnd };

  // `source` is the text that was parsed. A tree has none.
  Draft(const message::DraftRequest& request, std::optional<std::string_view> source,
        std::size_t inputSize, Output& out, Region& persistent);

  const message::DraftRequest& request() const { return request_; }

  // Holes.

  message::UrlAnswer ask(std::string_view url, UrlKind kind) override;
  std::int32_t addHole(std::size_t start, const message::Payload& payload) override;
  void addLinkEnd(std::size_t start, std::int32_t hole) override;
  // The strings are a block's, which last for the call.
  void addCodeHole(std::size_t start, const message::CodePayload& code) { push(start, code); }
  // Makes the next hole one that a syntax's hook decides on.
  void offer(ListView<std::string_view> subject, std::string_view text);

  // What `compile` lists. Each is noted right after its tag, which starts at `start`.

  void addReference(std::size_t start, std::int32_t hole, ListView<std::string_view> subject);
  void addTask(std::size_t start, bool isChecked, std::int32_t sourceOffset) {
    tasks_.push_back({start, out_.size(), isChecked, sourceOffset});
  }

  // Marks and block tags.

  // Whether the writer has to call the next two for each node.
  bool followsNodes() const { return hookedTypes_.any() || request_.blockTags; }
  // Has the draft of a text list its hooked nodes, instead of asking for a tree. The nodes must be
  // written in document order, which footnotes are not.
  void listHookedNodes(std::size_t inputSize);
  // Whether to skip the node. At the first node of a text that has a hook and cannot be listed, the
  // rest is skipped, and lib/ renders from a tree instead.
  bool stopsAt(const Node* node) {
    if (hookedNodes_) hookedNodes_->enter(node);
    if (!isTree_ && !needsTree_ && isHooked(node))
      needsTree_ = !hookedNodes_ || !hookedNodes_->add(node);
    return needsTree_;
  }
  // Marks `point` at the output's end, with any earlier point that the node has not reached.
  void reach(Node* node, Point point) {
    if (point == kStart && request_.blockTags) addBlockTag(node);
    if (isHooked(node)) addMarks(node, point);
    if (point == kEnd && hookedNodes_) hookedNodes_->finish(node);
  }
  // A hook that makes ids must see a heading in raw HTML as it sees any other.
  void meetRawHeading() { needsTree_ = needsTree_ || (!isTree_ && request_.hooksHeadings); }

  // Has lib/ finish what has been written since the last call as a string of its own.
  void endPart();

  bool needsTree() const { return needsTree_; }
  // Nothing if there is nothing to list. It views this object.
  std::optional<message::Draft> toMessage() const;

 private:
  bool isHooked(const Node* node) const {
    return hookedTypes_[static_cast<std::size_t>(typeOf(node))];
  }
  std::int32_t push(std::size_t start, const message::Payload& payload);
  bool isInQuote();
  void addMarks(Node* node, Point point);
  void addBlockTag(const Node* block);
  void excuse(std::size_t bytes);
  std::string_view keep(std::string_view text);
  template <typename Item>
  ListView<Item> keepItems(const RegionVector<Item>& items);
  ListView<std::string_view> keep(ListView<std::string_view> strings);
  ListView<message::Attribute> keep(ListView<message::Attribute> attributes);
  message::Payload keep(const message::Payload& payload);

  const message::DraftRequest& request_;
  Output& out_;
  Region& persistent_;
  bool isTree_;
  bool needsTree_ = false;
  std::bitset<256> hookedTypes_;
  std::optional<HookedNodes> hookedNodes_;
  std::optional<Utf16Offsets> sourceOffsets_;

  RegionVector<message::Hole> holes_;
  RegionVector<message::Mark> marks_;
  RegionVector<message::BlockTag> blockTags_;
  RegionVector<message::PartEnd> partEnds_;
  RegionVector<message::DraftReference> references_;
  RegionVector<message::DraftTask> tasks_;
  // How many `blockquote` elements are open at that offset of the output.
  int openQuotes_ = 0;
  std::size_t quotesCountedTo_ = 0;
  // What the next hole will have.
  RegionVector<message::HoleUrl> urls_;
  std::optional<message::Offer> offer_;

  // A hook may shorten URLs, so holes do not count against `maxOutputBytes` until they are filled.
  // The draft may be over that limit by `spareBytes_` at most, and so may the copies of strings.
  std::uint64_t spareBytes_;
  std::uint64_t excusedBytes_ = 0;
  std::uint64_t keptBytes_ = 0;
};

}  // namespace cmarkly
