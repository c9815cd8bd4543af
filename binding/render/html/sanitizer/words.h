#pragma once

#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/visible_text.h"
#include "render/node_forms.h"

namespace cmarkly {

// How a shortcode or a formula counts among words.
enum class Spelling : bool { AsWritten, AsShown };

// Gathers the words of nodes, without images and footnotes. A line feed stands where a line or a
// block ends.
class Words : public VisibleText {
 public:
  Words(const ScriptRule& scripts, const Settings& settings, const TraitTable& traits,
        const RuleList& rules, Spelling spelling, Region& region)
      : VisibleText(scripts, settings, spelling == Spelling::AsShown ? &rules : nullptr, region),
        traits_(traits),
        spelling_(spelling),
        text_(region) {}
  virtual ~Words() = default;

  // Adds what the node itself has. Raw HTML is left to `read`.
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
