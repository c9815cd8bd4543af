// Gathers a draft's holes, marks and block tags while its HTML is written.

#include "render/html/hooks/draft.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "base/text/ascii.h"
#include "render/html/page_contents.h"
#include "tree/text.h"

namespace cmarkly {

Draft::Draft(const message::DraftRequest& request, std::optional<std::string_view> source,
             std::size_t inputSize, Output& out, Region& persistent)
    : request_(request),
      out_(out),
      persistent_(persistent),
      isTree_(!source),
      holes_(persistent),
      marks_(persistent),
      blockTags_(persistent),
      partEnds_(persistent),
      references_(persistent),
      tasks_(persistent),
      urls_(persistent),
      spareBytes_(kBaseOutputBytes + kOutputBytesPerInputByte * inputSize) {
  for (const std::int32_t type : request.hookedTypes)
    hookedTypes_.set(static_cast<std::uint8_t>(type));
  if (source && request.hooksHeadings)
    hookedTypes_.set(static_cast<std::size_t>(NodeType::Heading));
  if (source && request.blockTags) sourceOffsets_.emplace(*source, persistent);
}

message::UrlAnswer Draft::ask(std::string_view url, UrlKind kind) {
  // The limit must not stop a tag halfway, before it has become a hole.
  out_.setAllowance(static_cast<std::int64_t>(spareBytes_));
  urls_.push_back({keep(url), kind});
  return {url, false};
}

std::int32_t Draft::addHole(std::size_t start, const message::Payload& payload) {
  if (urls_.empty()) return kNoHole;
  excuse(out_.size() - start);
  const std::int32_t index = push(start, keep(payload));
  holes_.back().urls = keepItems(urls_);
  holes_.back().offer = std::exchange(offer_, std::nullopt);
  urls_.clear();
  return index;
}

void Draft::addLinkEnd(std::size_t start, std::int32_t hole) {
  const message::Hole& startTag = holes_[static_cast<std::size_t>(hole)];
  // The content of an offered link may be replaced too.
  excuse(out_.size() - (startTag.offer ? startTag.end : start));
  push(start, message::LinkEndPayload{hole});
}

void Draft::offer(ListView<std::string_view> subject, std::string_view text) {
  offer_ = message::Offer{keep(subject), keep(text)};
}

void Draft::addReference(std::size_t start, std::int32_t hole, ListView<std::string_view> subject) {
  references_.push_back({start, out_.size(), hole, keep(subject), isInQuote()});
}

// Markdown, several syntaxes and raw HTML all make quotes, so the output is what is asked.
bool Draft::isInQuote() {
  constexpr std::string_view kName = "blockquote";
  const std::string_view html = out_.written();
  for (std::size_t at = html.find('<', quotesCountedTo_); at != html.npos;
       at = html.find('<', at)) {
    const bool isEndTag = ++at < html.size() && html[at] == '/';
    if (startsWithAnyCase(html.substr(at + (isEndTag ? 1 : 0)), kName))
      openQuotes_ = std::max(openQuotes_ + (isEndTag ? -1 : 1), 0);
  }
  quotesCountedTo_ = html.size();
  return openQuotes_ > 0;
}

void Draft::listHookedNodes(std::size_t inputSize) {
  // Ids are made from all of a tree's headings, and hast takes its positions from the tree's nodes.
  if (isTree_ || request_.hooksHeadings || request_.blockTags || hookedTypes_.none()) return;
  hookedNodes_.emplace(inputSize, persistent_);
}

void Draft::addMarks(Node* node, Point point) {
  const auto add = [&](std::int32_t record, int& reached) {
    for (; reached < point; reached++)
      marks_.push_back({record, out_.size(), static_cast<std::int32_t>(holes_.size())});
  };
  if (hookedNodes_) {
    if (HookedNodes::Open* open = hookedNodes_->find(node)) add(open->index, open->marks);
  } else if (isTree_ && node->start != kNoRecord) {
    // In a tree, `start` is a node's record, and `internal_offset` is free to count its marks.
    add(node->start, node->internal_offset);
  }
}

void Draft::endPart() {
  partEnds_.push_back({out_.size(), static_cast<std::int32_t>(holes_.size()),
                       static_cast<std::int32_t>(marks_.size())});
}

std::optional<message::Draft> Draft::toMessage() const {
  const bool isFinished = holes_.empty() && marks_.empty();
  if (isFinished && blockTags_.empty() && partEnds_.empty() && !request_.contents)
    return std::nullopt;
  message::Draft draft{out_.size(), out_.limit(), holes_,      marks_,
                       blockTags_,  partEnds_,    references_, tasks_};
  if (hookedNodes_) draft.hookedNodes = hookedNodes_->list();
  if (request_.contents && isFinished)
    draft.contents = findPageContents(out_.finish(), persistent_);
  return draft;
}

std::int32_t Draft::push(std::size_t start, const message::Payload& payload) {
  constexpr std::size_t kHolesOfComment = 8;
  if (holes_.empty()) holes_.reserve(kHolesOfComment);
  const std::size_t end = out_.size();
  holes_.push_back(
      {start, end, static_cast<std::int32_t>(start), static_cast<std::int32_t>(end), payload});
  return static_cast<std::int32_t>(holes_.size() - 1);
}

void Draft::addBlockTag(const Node* block) {
  // The tags of raw HTML are not the writer's.
  if (is(block, NodeType::HtmlBlock) || is(block, NodeType::CustomBlock)) return;
  if (isInline(typeOf(block)) || block->start == kNoRecord) return;
  if (!sourceOffsets_) return blockTags_.push_back({out_.size(), block->start, 0});
  blockTags_.push_back({out_.size(), sourceOffsets_->at(static_cast<std::size_t>(block->start)),
                        sourceOffsets_->at(static_cast<std::size_t>(block->end))});
}

void Draft::excuse(std::size_t bytes) {
  excusedBytes_ += bytes;
  out_.setAllowance(static_cast<std::int64_t>(std::min(excusedBytes_, spareBytes_)));
}

// An inline's memory is used again once its block is written, so its strings are copied. They need
// a limit of their own: any number of links can share one long URL that is refused and not written.
std::string_view Draft::keep(std::string_view text) {
  if (text.empty()) return {};
  keptBytes_ += text.size();
  if (keptBytes_ > out_.limit() + spareBytes_)
    throw Failure{FailureKind::MaxOutputBytes, out_.limit()};
  return view(copyToChunk(text, persistent_));
}

template <typename Item>
ListView<Item> Draft::keepItems(const RegionVector<Item>& items) {
  auto* copies = static_cast<Item*>(persistent_.allocate(items.size() * sizeof(Item)));
  std::uninitialized_copy(items.begin(), items.end(), copies);
  return {copies, items.size()};
}

ListView<std::string_view> Draft::keep(ListView<std::string_view> strings) {
  RegionVector<std::string_view> copies(persistent_);
  copies.reserve(strings.size());
  for (const std::string_view text : strings) copies.push_back(keep(text));
  return copies;
}

ListView<message::Attribute> Draft::keep(ListView<message::Attribute> attributes) {
  RegionVector<message::Attribute> copies(persistent_);
  for (const auto& [name, value] : attributes) copies.push_back({keep(name), keep(value)});
  return copies;
}

message::Payload Draft::keep(const message::Payload& payload) {
  if (const auto* link = std::get_if<message::LinkPayload>(&payload)) {
    return message::LinkPayload{keep(link->title), keep(link->className), keep(link->attributes),
                                link->isSiteUrl};
  }
  if (const auto* image = std::get_if<message::ImagePayload>(&payload)) {
    return message::ImagePayload{keep(image->alt), keep(image->title), keep(image->className),
                                 keep(image->attributes), image->isSiteUrl};
  }
  if (const auto* tag = std::get_if<message::TagPayload>(&payload))
    return message::TagPayload{keep(tag->tag), keep(tag->attributes)};
  if (const auto* raw = std::get_if<message::RawHtmlPayload>(&payload))
    return message::RawHtmlPayload{keep(raw->html), raw->isBlock};
  return payload;
}

}  // namespace cmarkly
