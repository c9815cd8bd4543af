#pragma once

#include <optional>

#include "base/settings.h"
#include "base/text/output.h"
#include "render/escape.h"
#include "render/html/hooks/draft.h"
#include "render/html/ids/fragments.h"
#include "render/html/ids/heading_ids.h"
#include "render/html/ids/heading_text.h"
#include "render/html/links/tag_writer.h"
#include "render/html/sanitizer/sanitizer.h"
#include "render/node_forms.h"
#include "tree/document.h"

namespace cmarkly {

// The headings that the writer has met, outside footnotes.
using Outline = RegionVector<message::OutlineHeading>;

// Whether the root is only a list of nodes, and has no tags of its own.
inline bool hasNoMarkup(const Node* root) {
  return is(root, NodeType::Document) || is(root, NodeType::Fragment);
}

// The one HTML writer. Unless an option says otherwise, its markup is cmark-gfm's, byte for byte.
class HtmlWriter final : SanitizerHost {
 public:
  // With a draft, it also notes what hooks may change. With an outline, it lists the headings there
  // and gives them no ids.
  HtmlWriter(const Document& document, const FormTable<HtmlWriter>& forms, Output& out,
             Draft* draft = nullptr, Outline* outline = nullptr);

  void write();

  // For the forms of other node types.

  Output& out() const { return out_; }
  const Settings& settings() const { return settings_; }
  bool isInLink() const { return !openLinks_.empty(); }
  // Tells a `render` hook, if the node has one, that the output has reached that point of the node.
  void mark(Node* node, Draft::Point point) {
    if (followsNodes_) draft_->reach(node, point);
  }
  // Starts a tag on a new line, with the node's position if that is asked for.
  void openBlock(std::string_view tag, Node* node) {
    startBlock(node);
    out_.put(tag);
    putPosition(node);
  }
  // Writes a link's start tag, by every rule for links. `url` must be followed by padding, as a
  // node's strings are. Write the link's content next, and then call `closeLink`.
  void openLink(std::string_view url, const message::LinkPayload& link);
  // Whether a syntax's hook is to decide on its links.
  bool takesOffers() const { return draft_ != nullptr && draft_->request().offers; }
  // Like `openLink`, but that hook may change the link, or leave `offer.text` in its place. The
  // content must have no mark and no other link or image.
  void offerLink(std::string_view url, const message::LinkPayload& link,
                 const message::Offer& offer);
  // Whether `compile` wants to hear of each reference, through the next call.
  bool listsContents() const { return draft_ != nullptr && draft_->request().contents; }
  // Says that the link that has just been opened, at the offset `start`, is a reference.
  void noteReference(std::size_t start, ListView<std::string_view> subject);
  void closeLink();
  // Writes an image, by every rule for images.
  void putImage(std::string_view url, const message::ImagePayload& image) {
    tags_.putImage(url, image);
  }

 private:
  // It writes a segment of a stream block by block, and looks at what is open between the blocks.
  friend class SegmentWriter;

  void writeTree(Node* root);
  Next enter(Node* node);
  Next enterTracked(Node* node);
  void finishNode(Node* node);
  void leaveTracked(Node* node);
  // Whether the sanitizer lets a node be written here. It may close raw elements to make room.
  bool admit(const Node* node) {
    return !isInRawElement() || sanitizer_->admit(node, document_.depth);
  }
  void putAfterChildren(const Node* node);
  void leave(Node* node);
  void putFound(Node* node) override { forms_.write(*this, node, Visit::Enter); }
  void startBlock(Node* block) {
    out_.startLine();
    mark(block, Draft::kStart);
  }
  bool isInRawElement() const { return sanitizer_ && !sanitizer_->isIdle(); }
  // Closes those that were opened inside the node at the current depth. Returns false if that node
  // is a paragraph that raw HTML has ended already.
  bool closeRawElements() { return !isInRawElement() || sanitizer_->closeInside(document_.depth); }
  void putPosition(const Node* node) {
    if (settings_.has(Flag::SourcePositions) && node->start_line > 0) putPositionAttribute(node);
  }
  void putPositionAttribute(const Node* node);
  // cmark-gfm writes one element for strong text directly inside strong text.
  bool isStrongShown(const Node* strong) const {
    return !is(strong->parent, NodeType::Strong) || strong == document_.root ||
           settings_.has(Flag::StrictCommonmark);
  }

  void putCode(const Chunk& code) {
    out_.put("<code>");
    putEscaped(out_, code);
    out_.put("</code>");
  }
  void putSoftBreak() {
    if (settings_.has(Flag::HardBreaks)) return out_.put("<br />\n");
    out_.put(settings_.has(Flag::NoBreaks) ? ' ' : '\n');
  }
  bool mayWriteWithoutNodes(const Node* block) const;

  // simple_blocks.cc
  class SimpleInlineWriter;
  void putSimpleInlines(Node* block);

  // blocks.cc
  void enterParagraph(Node* paragraph);
  bool isBare(const Node* paragraph) const;
  void leaveParagraph(const Node* paragraph);
  // Whether it gets the class that github.com gives a list with a task.
  bool isTaskList(const Node* list) const;
  void enterList(Node* list, bool hasTaskClass);
  void enterItem(Node* item);
  void putCheckbox(const Node* item);
  std::int32_t taskOffsetOf(const Node* item);
  void putCodeBlock(Node* block);
  // Returns where its first tag starts.
  std::size_t openCodeBlock(Node* block);
  void closeCodeBlock() { out_.put("</code></pre>\n"); }
  void putRawHtml(const Node* html);

  // tables.cc
  void enterRow(Node* row);
  void leaveRow(const Node* row);
  void enterCell(Node* cell);
  void openCell(bool inHeader, char alignment);
  void closeCell(bool inHeader);
  void leaveTable(const Node* table);

  // headings.cc
  void enterHeading(Node* heading);
  void enterRawHeading(const RawHeading& heading) override;
  HeadingText headingText() const { return {document_, settings_, forms_.traits, forms_.rules}; }
  Chunk idOf(Node* heading);
  void addToOutline(const Node* node, int level, std::string_view spelled, std::string_view shown,
                    std::optional<std::string_view> ownId);
  void putHeadingId(Chunk id, Node* heading, bool canHoldLink);
  void leaveHeading(const Node* heading);
  void openSection(const Node* heading);
  // Closes the sections of that level and of deeper ones.
  void closeSections(int level);

  // links.cc
  // cmark-gfm writes one link inside another. A browser would not nest them, so sanitized HTML
  // cannot.
  bool canOpenLink() const { return !sanitizer_ || !isInLink(); }
  void putImage(Node* image);
  std::string_view descriptionOf(Node* image);

  // footnotes.cc
  void putFootnoteReference(const Node* reference);
  void putFootnoteSection();
  void putFootnoteFrame(Visit visit);
  void putFootnote(Node* definition);
  void putBackLinks(const Node* definition);
  void putBackLink(const Node* definition, int ordinal);
  void putFootnoteId(std::string_view kind, const Node* definition, int ordinal);
  void putIdSuffix();

  const Document& document_;
  const Settings& settings_;
  const FormTable<HtmlWriter>& forms_;
  Output& out_;
  Region& persistent_;
  Draft* draft_;
  // Whether the draft has to hear of each node.
  bool followsNodes_;
  Outline* outline_;
  Fragments fragments_;
  LinkRules linkRules_;
  TagWriter tags_;
  std::optional<Sanitizer> sanitizer_;
  HeadingIds headingIds_;
  // A bit for the level of each heading whose section is open.
  unsigned openSections_ = 0;
  RegionVector<OpenLink> openLinks_;
  // Of the source. It is made for the first task whose offset is needed.
  std::optional<Utf16Offsets> sourceOffsets_;
  bool isInFootnote_ = false;
  // Asks for a part of the draft to end after the next footnote's links back, and is then cleared.
  bool endsPartAfterBackLinks_ = false;
  // Where the last paragraph without tags ended.
  std::size_t bareParagraphEnd_ = SIZE_MAX;
  // The paragraph that the back links of the current footnote go in, if it ends with one.
  const Node* backLinkParagraph_ = nullptr;
};

}  // namespace cmarkly
