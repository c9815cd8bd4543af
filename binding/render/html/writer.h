#pragma once

#include <optional>
#include <utility>

#include "base/settings.h"
#include "base/text/output.h"
#include "render/html/holes.h"
#include "render/html/ids/fragments.h"
#include "render/html/ids/heading_ids.h"
#include "render/html/ids/heading_text.h"
#include "render/html/ids/outline.h"
#include "render/html/marks.h"
#include "render/html/sanitizer/sanitizer.h"
#include "render/node_forms.h"
#include "tree/document.h"

namespace cmarkly {

// How a caller takes part in the writing. Any may be null.
struct HtmlHooks {
  Marks* marks = nullptr;
  UrlRewriter* rewriter = nullptr;
  Holes* holes = nullptr;
  Outline* outline = nullptr;
};

inline bool hasNoMarkup(const Node* root) {
  return is(root, NodeType::Document) || is(root, NodeType::Fragment);
}

// The one HTML writer. Unless an option says otherwise, its markup is cmark-gfm's, byte for byte.
class HtmlWriter final : SanitizerHost {
 public:
  HtmlWriter(const Document& document, const Settings& settings, const FormTable<HtmlWriter>& forms,
             Output& out, Region& persistent, HtmlHooks hooks);

  void write();
  // Writes one hole, with the URLs that the rewriter gives.
  void refill(const Recipe& recipe);

  // For the forms of other node types.

  Output& out() const { return out_; }
  const Settings& settings() const { return settings_; }
  bool isInLink() const { return openLinks_ > 0; }
  void mark(Node* node, Marks::Point point) {
    if (marks_ != nullptr) marks_->reach(node, point, out_.size());
  }
  // Starts a tag on a new line, with the node's position if that is asked for.
  void openBlock(std::string_view tag, Node* node) {
    startBlock(node);
    out_.put(tag);
    putPosition(node);
  }
  // Writes a URL for an attribute, rewritten, checked and escaped.
  void putDestination(Chunk url, UrlKind kind);
  // Writes a link's URL like that, and then its `title` and `rel`, up to the last closing quote.
  void putLinkTarget(Chunk url, const Chunk& title = {});
  // Whether a syntax's hook is to decide on its links.
  bool takesOffers() const { return holes_ != nullptr && settings_.has(Flag::DraftOffers); }
  // Lets that hook, which is asked about `subject`, change a link or leave `text` in its place.
  // `putLink` writes all of the link, with one `putDestination`.
  template <typename PutLink>
  void offerLink(std::string_view subject, std::string_view text, PutLink putLink) {
    const std::size_t start = out_.size();
    holes_->expect();
    UrlRewriter* const rewriter = std::exchange(rewriter_, holes_);
    putLink();
    rewriter_ = rewriter;
    holes_->add(start, {HoleForm::Offer, text, subject});
  }

 private:
  // It writes a segment of a stream block by block, and looks at what is open between the blocks.
  friend class SegmentWriter;

  void writeTree(Node* root);
  Next enter(Node* node);
  Next enterTracked(Node* node);
  void putAfterChildren(const Node* node);
  void leave(Node* node);
  void putFound(Node* node) override { forms_.write(*this, node, Visit::Enter); }
  void startBlock(Node* block) {
    out_.startLine();
    mark(block, Marks::kStart);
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

  // blocks.cc
  void enterParagraph(Node* paragraph);
  bool isBare(const Node* paragraph) const;
  void leaveParagraph(const Node* paragraph);
  void enterList(Node* list);
  void enterItem(Node* item);
  void putCheckbox(const Node* item);
  void putCodeBlock(Node* block);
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
  void putHeadingId(Chunk id, Node* heading, bool canHoldLink);
  void leaveHeading(const Node* heading);
  void openSection(const Node* heading);
  // Closes the sections of that level and of deeper ones.
  void closeSections(int level);

  // links.cc
  // cmark-gfm writes one link inside another. A browser would not nest them, so sanitized HTML
  // cannot.
  bool canOpenLink() const { return !sanitizer_ || !isInLink(); }
  void enterLink(const Node* link);
  void leaveLink();
  void putImage(Node* image);
  // These two return false if they are left out, for their URL.
  bool putAnchor(Chunk url, const Chunk& title);
  bool putSource(Chunk url);
  // Returns whether the URL is allowed.
  bool putTarget(Chunk url, const Chunk& title, bool isDroppedIfRefused);
  // Returns what it was rewritten to, or nothing if that is refused.
  std::optional<std::string_view> putCheckedUrl(Chunk url, UrlKind kind);
  void putTitle(const Chunk& title);
  // Ends a stretch that has URLs. Returns false if it is left out.
  bool cover(std::size_t start, const Recipe& recipe) {
    if ((rewriter_ != nullptr && rewriter_->cover(start, recipe)) || !recipe.isRefused) return true;
    out_.truncate(start);
    return false;
  }

  // footnotes.cc
  void putFootnoteReference(const Node* reference);
  void putFootnoteSection();
  void putFootnoteFrame(Visit visit);
  void putFootnote(Node* definition);
  void putBackLinks(const Node* definition);
  void putFootnoteId(std::string_view kind, const Node* definition, int ordinal);
  void putIdSuffix();

  const Document& document_;
  const Settings& settings_;
  const FormTable<HtmlWriter>& forms_;
  Output& out_;
  Region& persistent_;
  Marks* marks_;
  UrlRewriter* rewriter_;
  Holes* holes_;
  Outline* outline_;
  Fragments fragments_;
  LinkPolicy linkPolicy_;
  std::optional<Sanitizer> sanitizer_;
  HeadingIds headingIds_;
  // A bit for the level of each heading whose section is open.
  unsigned openSections_ = 0;
  int openLinks_ = 0;
  // Whether the outermost open link is written as its text alone.
  bool isUnlinked_ = false;
  bool isInFootnote_ = false;
  // Where the last paragraph without tags ended.
  std::size_t bareParagraphEnd_ = SIZE_MAX;
  // The paragraph that the back links of the current footnote go in, if it ends with one.
  const Node* backLinkParagraph_ = nullptr;
};

}  // namespace cmarkly
