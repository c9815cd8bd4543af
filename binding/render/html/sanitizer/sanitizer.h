#pragma once

#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/tag_writer.h"

namespace cmarkly {

// Writes raw HTML anew, with only what is allowed, and keeps it nested with the HTML that the
// writer makes of Markdown nodes. Every end tag in the output then closes the innermost open
// element, and no start tag closes anything, so the page around it is out of reach.
//
// A node's depth must be one more than its parent's, in the footnote section too.
class Sanitizer {
 public:
  // `extension` is the packed option, and lasts for the call. `rewriter` may be null.
  Sanitizer(std::string_view extension, const TraitTable& traits, Output& out, Region& persistent,
            UrlRewriter* rewriter, const LinkPolicy& links)
      : allowed_(extension),
        traits_(traits),
        out_(out),
        tags_(allowed_, out, persistent, rewriter, links),
        open_(out, persistent),
        decoded_(persistent) {}
  Sanitizer(const Sanitizer&) = delete;
  Sanitizer& operator=(const Sanitizer&) = delete;

  // While this holds, `admit` and `closeInside` have nothing to do.
  bool isIdle() const { return open_.isEmpty() && dropped_ == Opaque::None && !endedParagraph_; }
  // Call it before a node is written. If it returns false, skip the node and its children.
  bool admit(const Node* node, std::uint64_t depth);
  // Call it right after a node's children, and with 0 before the footnotes and at the end. It
  // returns false if the node is a paragraph that raw HTML has ended: leave its end tag out then.
  bool closeInside(std::uint64_t depth);
  void putHtml(const Node* html, std::uint64_t depth);
  bool allowsUrl(std::string_view url, UrlKind kind) const { return allowed_.allowsUrl(url, kind); }

 private:
  void moveTo(std::uint64_t depth);
  bool admitWhileDropping(const Node* node);
  void prepareForNode(const Node* node);
  void drop(Opaque content);
  void putText(std::string_view text);
  void putStartTag(const Token& token);
  bool prepareForTag(const Tag& tag);
  void putEndTag(const Token& token);
  bool isAroundParagraph(const OpenElements::Element* element) const;
  void endParagraph();

  AllowList allowed_;
  const TraitTable& traits_;
  Output& out_;
  TagWriter tags_;
  OpenElements open_;
  Scratch decoded_;
  // Of the raw HTML node that is being written.
  Surroundings around_;
  // The Markdown paragraph that a raw block has ended. The rest of its children count as its
  // siblings, which lets `text <details>` wrap the blocks that follow.
  std::optional<Surroundings> endedParagraph_;
  // What is being left out, at most until the end of the block at `droppedDepth_`.
  Opaque dropped_ = Opaque::None;
  std::uint64_t droppedDepth_ = 0;
};

}  // namespace cmarkly
