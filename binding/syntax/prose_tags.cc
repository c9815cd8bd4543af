// Tags that are only named in prose, for the chat preset: `Promise<void>`, "wrap it in a <div>".
// Read as HTML, their words would vanish. This file decides what the parser takes for HTML. What
// the sanitizer shows of the rest is decided by `isProse`, in sanitizer/script_rule.h.

#include <array>

#include "render/html/sanitizer/script_rule.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// In a block that is still arriving, any tag may yet be closed. But an element's content follows
// its tag at once, and a tag that is named is followed by a space or a stop.
bool mayBeClosedLater(const Node* block, const Node* tag) {
  if (!isArriving(block)) return false;
  const Node* next = tag->next;
  return !is(next, NodeType::Text) || next->as.literal.len == 0 ||
         !isOneOf(view(next->as.literal)[0], " ,.;:)");
}

// Makes text of each inline tag that has no partner in its block.
void showUnclosedTags(const ParseContext& /*context*/, Node* block) {
  if (view(cmarkly_content(block)).find('<') == std::string_view::npos) return;
  struct Open {
    Node* node;
    std::string_view name;
  };
  // An end tag searches all of these, so their number is bounded. Further start tags are text.
  std::array<Open, 64> open;
  std::size_t count = 0;
  forEachNode(block, [&](Node* node) {
    if (!is(node, NodeType::HtmlInline)) return;
    std::string_view html = view(node->as.literal);
    const Token token = takeToken(html);
    if (token.kind == Token::kStartTag) {
      if (Roles{TagRole::Void, TagRole::Rule}.has(roleOfTag(Name(token.text)))) return;
      if (count == open.size()) return retype(node, NodeType::Text);
      open[count++] = {node, token.text};
    } else if (token.kind == Token::kEndTag) {
      const Name name(token.text);
      std::size_t index = count;
      while (index > 0 && !isAnyCaseOf(open[index - 1].name, name.text())) index--;
      if (index == 0) {
        // `</details>` may close an element of an earlier block, and `</br>` is read as `<br>`.
        if (kPhrasing.has(roleOfTag(name)) && !token.isNamed("br")) retype(node, NodeType::Text);
        return;
      }
      // HTML lets an end tag close what is open inside its element, as in `<ul><li>a</ul>`.
      for (; count > index; count--) {
        const Open& inner = open[count - 1];
        if (kPhrasing.has(roleOfTag(Name(inner.name)))) retype(inner.node, NodeType::Text);
      }
      count--;
    }
  });
  for (std::size_t index = 0; index < count; index++) {
    if (!mayBeClosedLater(block, open[index].node)) retype(open[index].node, NodeType::Text);
  }
}

// A line that starts with `<think>` or `<?php` would make raw HTML of the Markdown below it.
bool refusesHtmlBlock(const ParseContext& context, std::string_view line) {
  if (!context.settings.has(Flag::SanitizeHtml)) return false;
  const std::size_t start = startsWith(line, "</") ? 2 : 1;
  const std::string_view name = line.substr(start, line.find_first_of(" \t\n/>", start) - start);
  return isProseName(AllowList(context.settings), name);
}

}  // namespace

SyntaxList proseTagSyntax() {
  Syntax syntax;
  syntax.flag = Flag::ProseTags;
  syntax.refusesHtmlBlock = refusesHtmlBlock;
  syntax.postprocessInlines = showUnclosedTags;
  return {syntax};
}

}  // namespace cmarkly
