// Gathers the words of a heading. One in raw HTML may run on over the nodes that follow its tag.

#include "render/html/ids/heading_text.h"

#include "render/html/sanitizer/surroundings.h"

namespace cmarkly {
namespace {

// Stops where the heading ends, and at the latest where the next one starts, so that no text is
// read for two headings.
class RawHeadingWords final : public Words {
 public:
  using Words::Words;

 private:
  bool meetTag(const Token& tag, TagRole role) override {
    if (role == TagRole::Heading) return false;
    const bool isBlock = !kPhrasing.has(role) && role != TagRole::Refused && role != TagRole::Rule;
    if (isBlock && tag.kind == Token::kEndTag && --openBlocks_ < 0) return false;
    if (isBlock && tag.kind == Token::kStartTag) {
      const bool isSibling = kTableParts.has(role) || role == TagRole::Item;
      if (isSibling && openBlocks_ == 0) return false;
      openBlocks_++;
    }
    return Words::meetTag(tag, role);
  }

  int openBlocks_ = 0;
};

}  // namespace

Text HeadingText::of(Node* heading, const ScriptRule* scripts, Spelling spelling) const {
  Words words(scripts != nullptr ? *scripts : ScriptRule(document_, settings_), settings_, traits_,
              rules_, spelling, regionOf(heading));
  const auto enter = [&](const Node* node) {
    if (isRawHtml(node) && (scripts != nullptr || escapesHtml(settings_)))
      words.read(node, view(node->as.literal));
    return words.enter(node);
  };
  walk(heading, enter, [](Node* /*node*/) {});
  return std::move(words.text());
}

Text HeadingText::of(const RawHeading& heading, Spelling spelling) const {
  RawHeadingWords words(heading.scripts, settings_, traits_, rules_, spelling,
                        regionOf(heading.html));
  const auto enter = [&words](const Node* node) -> std::optional<Next> {
    if (is(node, NodeType::Heading)) return std::nullopt;
    const Next next = words.enter(node);
    if (isRawHtml(node) && !words.read(node, view(node->as.literal))) return std::nullopt;
    return next;
  };
  if (words.read(heading.html, heading.rest)) {
    lookAhead(document_, heading.html, heading.html->parent, enter);
  }
  return std::move(words.text());
}

}  // namespace cmarkly
