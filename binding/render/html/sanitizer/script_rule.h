#pragma once

#include <array>
#include <optional>

#include "base/settings.h"
#include "base/text/html_tokenizer.h"
#include "render/html/sanitizer/allow_list.h"
#include "tree/document.h"

namespace cmarkly {

// Under `Flag::ProseTags`, whether a tag of this name is shown as text: it is not allowed, or it is
// written like the name of a type, as in `Box<B>` and `List<Input>`.
bool isProseName(const AllowList& allowed, std::string_view name);

// Decides whether a tag such as `<script>` or `<style>` is markup or text. People name these tags
// in prose, as in "put it in a <script> tag", and the words after one must not vanish as its
// content. So such a tag is text unless its end tag follows. With GitHub's HTML, every tag that GFM
// filters is text. Under `Flag::ProseTags`, so is all markup whose words the sanitizer would drop.
class ScriptRule {
 public:
  ScriptRule(const Document& document, const Settings& settings)
      : document_(document),
        showsFilteredTags_(settings.has(Flag::GithubHtml) && settings.has(Flag::Tagfilter)) {
    if (settings.has(Flag::ProseTags)) allowed_.emplace(settings);
  }

  // Like `takeToken`, for the rest of a raw HTML node, but a tag that is to be text is returned as
  // `kShown`. If a script's or a style's start tag is returned as a tag, its end tag is sure to
  // follow within the block that holds the node.
  Token take(const Node* html, std::string_view& rest);
  // Whether a tag has been shown as text that an end tag would make markup, if one came in this
  // block or after it.
  bool lacksEndTagAround(const Node* block) const;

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
  // Set under `Flag::ProseTags`.
  std::optional<AllowList> allowed_;
  std::array<Unclosed, 2> unclosed_;
};

// Visits the nodes after `node` inside `container`, with their inlines parsed, until `enter`
// returns no value. Footnote definitions are skipped, since they are not written where they stand.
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
