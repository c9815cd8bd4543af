#pragma once

#include "base/text/scratch.h"
#include "parsing/syntax_rules.h"
#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/script_rule.h"
#include "render/node_forms.h"

namespace cmarkly {

// Whether the page shows raw HTML as it was typed. It is then text in every other output too.
inline bool escapesHtml(const Settings& settings) {
  return settings.has(Flag::EscapeHtml) && !settings.has(Flag::Unsafe);
}

// Reads raw HTML, and passes what a reader would see of it to a subclass: its text and its tags,
// but no comments, scripts or styles. Plain text, excerpts and heading ids use it.
class VisibleText {
 public:
  VisibleText(const VisibleText&) = delete;
  VisibleText& operator=(const VisibleText&) = delete;

  // `rest` is the part of the node to read. Returns false if `meetTag` stopped it.
  bool read(const Node* html, std::string_view rest);
  // Whether a Markdown node is a leaf between the tags of a script or a style, and so is not seen.
  // Call it for every node, in order.
  bool hides(const Node* node);

 protected:
  // Without `rules`, shortcodes and references stay text.
  VisibleText(const ScriptRule& scripts, const Settings& settings, const RuleList* rules,
              Region& region)
      : scripts_(scripts), settings_(settings), rules_(rules), decoded_(region) {}
  ~VisibleText() = default;

  // Gets text with its references decoded, and its white space as it was written.
  virtual void meetText(std::string_view text) = 0;
  // Gets a node that a syntax found in the text, such as an emoji.
  virtual void meetNode(Node* node) = 0;
  // Returns whether to read on.
  virtual bool meetTag(const Token& tag, TagRole role) = 0;

 private:
  void readText(const Node* html, std::string_view text, bool isSearched);

  ScriptRule scripts_;
  const Settings& settings_;
  const RuleList* rules_;
  Scratch decoded_;
  Opaque dropped_ = Opaque::None;
  OpenTags openTags_;
};

// Whether an emoji counts as its shortcode, as in a heading's id, or as its character.
enum class Spelling : bool { AsWritten, AsShown };

// Collects the visible text of nodes in one string, without images and footnotes. It puts a line
// feed where a line or a block ends.
class Words : public VisibleText {
 public:
  Words(const ScriptRule& scripts, const Settings& settings, const TraitTable& traits,
        const RuleList& rules, Spelling spelling, Region& region)
      : VisibleText(scripts, settings, spelling == Spelling::AsShown ? &rules : nullptr, region),
        traits_(traits),
        spelling_(spelling),
        text_(region) {}
  virtual ~Words() = default;

  // Adds the node's own text, and returns whether to go on to its children. For raw HTML, call
  // `read`.
  Next enter(const Node* node);
  Text& text() { return text_; }

 protected:
  bool meetTag(const Token& tag, TagRole role) override;

 private:
  void meetText(std::string_view text) override { text_.append(text); }
  void meetNode(Node* node) override { enter(node); }

  const TraitTable& traits_;
  Spelling spelling_;
  Text text_;
};

}  // namespace cmarkly
