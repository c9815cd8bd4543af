#pragma once

#include "render/html/sanitizer/attribute_filter.h"
#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/script_rule.h"
#include "render/html/sanitizer/surroundings.h"

namespace cmarkly {

// What is known about a heading in raw HTML, such as `<h2>`, when its start tag has been read.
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

// What the sanitizer asks the HTML writer to do, because Markdown needs the same work.
class SanitizerHost {
 public:
  // Writes a shortcode or a reference that was found in the text of raw HTML.
  virtual void putFound(Node* node) = 0;
  // Called before the `>` of a heading's start tag. It may add attributes or further tags, and
  // leaves the last `>` for the sanitizer to write.
  virtual void enterRawHeading(const RawHeading& heading) = 0;

 protected:
  ~SanitizerHost() = default;
};

// Parses raw HTML and writes only what is allowed of it. It also keeps the raw elements properly
// nested with those that the writer makes from Markdown. Every end tag in the output then closes
// the innermost open element, and no start tag closes anything. So a document cannot close or break
// an element of the page that it is put in.
//
// The writer passes each node's depth, which must be one more than its parent's, in the footnote
// section too.
class Sanitizer {
 public:
  Sanitizer(SanitizerHost& host, const Document& document, const Settings& settings,
            const TraitTable& traits, const RuleList& rules, Output& out, Region& persistent,
            TagWriter& tags)
      : host_(host),
        settings_(settings),
        allowed_(settings),
        traits_(traits),
        rules_(rules),
        scripts_(document, settings),
        out_(out),
        attributes_(allowed_, persistent),
        tags_(tags),
        open_(out, persistent),
        decoded_(persistent) {}
  Sanitizer(const Sanitizer&) = delete;
  Sanitizer& operator=(const Sanitizer&) = delete;

  // While this holds, `admit` and `closeInside` have nothing to do.
  bool isIdle() const { return open_.isEmpty() && dropped_ == Opaque::None && !endedParagraph_; }
  // Call it before a node is written. If it returns false, skip the node and its children.
  bool admit(const Node* node, std::uint64_t depth);
  // Closes the raw elements that were opened inside the node at `depth`. Call it right after that
  // node's children, and with 0 before the footnotes and at the end. It returns false if the node
  // is a paragraph that raw HTML has ended already, so that the writer leaves out its `</p>`.
  bool closeInside(std::uint64_t depth);
  void putHtml(const Node* html, std::uint64_t depth);
  const ScriptRule& scripts() const { return scripts_; }

 private:
  void moveTo(std::uint64_t depth);
  bool admitWhileDropping(const Node* node);
  void prepareForNode(const Node* node);
  void drop(Opaque content);
  bool isInLink() const;
  void putText(const Token& token);
  void skipDisabled(const Tag& tag);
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
  AttributeFilter attributes_;
  TagWriter& tags_;
  OpenElements open_;
  Scratch decoded_;
  // The raw HTML node that is being written, what is left of it, and what is around it.
  const Node* html_ = nullptr;
  std::string_view rest_;
  Surroundings around_;
  // Whether the next tag starts a line: nothing has been written since the node began or a raw
  // block ended.
  bool startsLine_ = false;
  // Whether `wrapLoneImages` has opened a paragraph that is still open.
  bool hasWrappedImages_ = false;
  // Set while the rest of a Markdown paragraph is written after a raw block tag has ended it. The
  // remaining children then count as siblings of the paragraph. That lets the `<details>` of `text
  // <details>` stay open around the blocks that follow.
  std::optional<Surroundings> endedParagraph_;
  // The script, style or comment whose content is being left out. That stops at its end, or at the
  // latest when the block at `droppedDepth_` ends.
  Opaque dropped_ = Opaque::None;
  std::uint64_t droppedDepth_ = 0;
};

}  // namespace cmarkly
