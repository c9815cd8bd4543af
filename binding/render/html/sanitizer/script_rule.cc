// Looks ahead for the end tag of a script or a style. script_rule.h says why.

#include "render/html/sanitizer/script_rule.h"

#include "render/html/sanitizer/surroundings.h"

namespace cmarkly {
namespace {

constexpr std::string_view kFilteredTags[] = {
    "iframe", "noembed", "noframes", "plaintext", "script", "style", "textarea", "title", "xmp"};

bool isFiltered(const Token& tag) {
  return std::any_of(std::begin(kFilteredTags), std::end(kFilteredTags),
                     [&tag](std::string_view name) { return tag.isNamed(name); });
}

const Node* blockAround(const Node* node) {
  const Node* block = node->parent;
  while (block != nullptr && isInline(typeOf(block))) block = block->parent;
  return block;
}

bool isWithin(const Node* node, const Node* ancestor) {
  for (; node != nullptr && node != ancestor; node = node->parent) {
    // `lookAhead` skips footnotes, so a failed search of the blocks around one says nothing about
    // it.
    if (is(node, NodeType::FootnoteDefinition)) return false;
  }
  return node != nullptr;
}

// Whether markup is better shown as it was typed, because the sanitizer would drop words of it.
bool isProse(const AllowList& allowed, const Token& token) {
  if (token.kind == Token::kComment || token.kind == Token::kOpenComment) return true;
  if (token.kind != Token::kStartTag && token.kind != Token::kEndTag) return false;
  if (isProseName(allowed, token.text)) return true;
  if (token.kind == Token::kEndTag) return false;
  const Tag tag = allowed.findTag(Name(token.text)).value_or(Tag{});
  std::string_view attributes = token.attributes;
  // An `<img>` or an `<input>` without these attributes shows nothing, so it is only being named.
  bool isShown = tag.name != "img" && tag.name != "input" && tag.name != "source";
  while (const auto attribute = takeAttribute(attributes)) {
    // In `a<b and c>d`, `and` is no attribute.
    if (attribute->written.empty() && !allowed.findAttribute(tag, Name(attribute->name)) &&
        tag.name != "input")
      return true;
    isShown = isShown || tag.name != "input" || isAnyCaseOf(attribute->value, "checkbox");
  }
  return !isShown;
}

}  // namespace

bool isProseName(const AllowList& allowed, std::string_view name) {
  const auto isCapital = [](char c) { return c >= 'A' && c <= 'Z'; };
  // `<BR>` is an old spelling of a tag.
  const bool isOldSpelling = name.size() > 1 && std::none_of(name.begin(), name.end(), [](char c) {
                               return c >= 'a' && c <= 'z';
                             });
  return !allowed.findTag(Name(name)) || (isCapital(name[0]) && !isOldSpelling);
}

Token ScriptRule::take(const Node* html, std::string_view& rest) {
  const std::string_view from = rest;
  const Token token = takeToken(rest);
  if (allowed_ && isProse(*allowed_, token))
    return {Token::kShown, from.substr(0, from.size() - rest.size()), {}};
  if (token.kind != Token::kStartTag && token.kind != Token::kEndTag) return token;
  const Opaque content = token.kind == Token::kStartTag ? contentAfter(token) : Opaque::None;
  if (showsFilteredTags_) {
    if (!isFiltered(token)) return token;
    // In code, `a<b && c>d` is no tag.
    if (content != Opaque::None && is(html, NodeType::HtmlBlock)) skipWithinNode(rest, content);
  } else {
    if (content == Opaque::None) return token;
    std::string_view ahead = rest;
    const bool endsHere =
        is(html, NodeType::HtmlBlock) ? skipWithinNode(ahead, content) : skipOpaque(ahead, content);
    if (endsHere || endsInLaterNode(html, content)) return token;
  }
  return {Token::kShown, from.substr(0, from.size() - rest.size()), {}};
}

// Skips the content if it ends within `rest`, and otherwise leaves `rest` alone. A failed search is
// remembered by the address of the node's end. That is safe only for a block, since the memory of
// inlines is used again.
bool ScriptRule::skipWithinNode(std::string_view& rest, Opaque content) {
  const char* nodeEnd = rest.data() + rest.size();
  std::string_view after = rest;
  if (unclosed(content).nodeEnd == nodeEnd || !skipOpaque(after, content)) {
    unclosed(content).nodeEnd = nodeEnd;
    return false;
  }
  rest = after;
  return true;
}

bool ScriptRule::lacksEndTagAround(const Node* block) const {
  return std::any_of(unclosed_.begin(), unclosed_.end(), [block](const Unclosed& each) {
    const Node* around = block;
    while (each.container != nullptr && around != nullptr && around != each.container)
      around = around->parent;
    return each.container != nullptr && around != nullptr;
  });
}

bool ScriptRule::endsInLaterNode(const Node* html, Opaque content) {
  const Node* container = blockAround(html);
  if (isWithin(container, unclosed(content).container)) return false;
  bool ends = false;
  lookAhead(document_, html, container, [&](const Node* node) -> std::optional<Next> {
    ends = hasEndOf(node, content);
    if (ends) return std::nullopt;
    return Next::Children;
  });
  if (!ends) unclosed(content).container = container;
  return ends;
}

}  // namespace cmarkly
