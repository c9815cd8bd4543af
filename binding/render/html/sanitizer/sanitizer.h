#pragma once

#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/script_rule.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/tag_writer.h"

namespace cmarkly {

// A heading in raw HTML, at the end of its start tag.
struct RawHeading {
  const Node* html;
  // What follows the tag in that node.
  std::string_view rest;
  const ScriptRule& scripts;
  int level;
  // Its `id` attribute, decoded and without the prefix that the sanitizer gives it.
  std::optional<std::string_view> ownId;
  bool isInLink;
};

// What the sanitizer leaves to the HTML writer, since Markdown has the same things.
class SanitizerHost {
 public:
  // Writes a shortcode or a reference that was found in the text of raw HTML.
  virtual void putFound(Node* node) = 0;
  // May add to the start tag, and leaves the last tag open.
  virtual void enterRawHeading(const RawHeading& heading) = 0;

 protected:
  ~SanitizerHost() = default;
};

// Writes raw HTML anew, with only what is allowed, and keeps it nested with the HTML that the
// writer makes of Markdown nodes. Every end tag in the output then closes the innermost open
// element, and no start tag closes anything, so the page around it is out of reach.
//
// A node's depth must be one more than its parent's, in the footnote section too.
class Sanitizer {
 public:
  // `rewriter` may be null.
  Sanitizer(SanitizerHost& host, const Document& document, const Settings& settings,
            const TraitTable& traits, const RuleList& rules, Output& out, Region& persistent,
            UrlRewriter* rewriter, const LinkPolicy& links)
      : host_(host),
        settings_(settings),
        allowed_(settings.text(Value::Sanitize)),
        traits_(traits),
        rules_(rules),
        scripts_(document, settings),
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
  const ScriptRule& scripts() const { return scripts_; }

 private:
  void moveTo(std::uint64_t depth);
  bool admitWhileDropping(const Node* node);
  void prepareForNode(const Node* node);
  void drop(Opaque content);
  bool isInLink() const;
  void putText(const Token& token);
  void putStartTag(const Token& token);
  void wrapLoneImages();
  void enterHeading(const Tag& tag, std::string_view attributes);
  bool prepareForTag(const Tag& tag);
  void putEndTag(const Token& token);
  bool isAroundParagraph(const OpenElements::Element* element) const;
  void endParagraph();

  SanitizerHost& host_;
  const Settings& settings_;
  AllowList allowed_;
  const TraitTable& traits_;
  const RuleList& rules_;
  ScriptRule scripts_;
  Output& out_;
  TagWriter tags_;
  OpenElements open_;
  Scratch decoded_;
  // The raw HTML node that is being written, what is left of it, and what is around it.
  const Node* html_ = nullptr;
  std::string_view rest_;
  Surroundings around_;
  // Whether nothing has been written outside a block since the node began or a block ended.
  bool startsLine_ = false;
  bool hasWrappedImages_ = false;
  // The Markdown paragraph that a raw block has ended. The rest of its children count as its
  // siblings, which lets `text <details>` wrap the blocks that follow.
  std::optional<Surroundings> endedParagraph_;
  // What is being left out, at most until the end of the block at `droppedDepth_`.
  Opaque dropped_ = Opaque::None;
  std::uint64_t droppedDepth_ = 0;
};

}  // namespace cmarkly
