#pragma once

#include <array>

#include "base/settings.h"
#include "render/html/sanitizer/tokenizer.h"
#include "tree/document.h"

namespace cmarkly {

// Decides whether the tag of a script, a style or another element that GFM filters is markup or
// text. People name these tags in prose, and the words after one must not be taken for its content.
class ScriptRule {
 public:
  ScriptRule(const Document& document, const Settings& settings)
      : document_(document),
        showsFilteredTags_(settings.has(Flag::GithubHtml) && settings.has(Flag::Tagfilter)) {}

  // Like `takeToken`, for the rest of a raw HTML node, but a tag that is shown comes as `kShown`.
  // A script or a style whose start tag stays one is sure to end in the block that holds it.
  Token take(const Node* html, std::string_view& rest);
  // Whether a tag has been shown as text that an end tag further down would have made markup.
  bool lacksEndTag() const {
    return unclosed_[0].container == document_.root || unclosed_[1].container == document_.root;
  }

 private:
  // Where a search found no end, so that it is not made again for each further start tag.
  struct Unclosed {
    const char* nodeEnd = nullptr;
    const Node* container = nullptr;
  };

  Unclosed& unclosed(Opaque content) { return unclosed_[content == Opaque::Script ? 0 : 1]; }
  bool skipWithinNode(std::string_view& rest, Opaque content);
  bool endsInLaterNode(const Node* html, Opaque content);

  const Document& document_;
  bool showsFilteredTags_;
  std::array<Unclosed, 2> unclosed_;
};

// Visits what follows `node` inside `container`, with its inlines parsed, until `enter` gives
// nothing. Footnote definitions are left out, since they are not written in their place.
template <typename Enter>
void lookAhead(const Document& document, const Node* node, const Node* container, Enter enter) {
  bool isDone = false;
  const auto visit = [&](Node* later) {
    if (isDone || is(later, NodeType::FootnoteDefinition)) return Next::Skip;
    document.fillAhead(later);
    const std::optional<Next> next = enter(later);
    isDone = !next;
    return next.value_or(Next::Skip);
  };
  for (; !isDone && node != container && node != document.root; node = node->parent) {
    for (Node* later = node->next; !isDone && later != nullptr; later = later->next) {
      walk(later, visit, [](Node* /*node*/) {});
    }
  }
}

}  // namespace cmarkly
