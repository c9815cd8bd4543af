#include "syntax/github_math.h"

#include <map.h>
#include <scanners.h>

#include "render/html/sanitizer/visible_text.h"
#include "syntax/reading.h"

namespace cmarkly {
namespace {

// Empty unless the node is text.
std::string_view textOf(const Node* node) {
  return is(node, NodeType::Text) ? view(node->as.literal) : std::string_view();
}

// A delimiter that was used up leaves an empty text behind.
const Node* pastEmptyText(const Node* node, Node* Node::*step) {
  while (is(node, NodeType::Text) && node->as.literal.len == 0) node = node->*step;
  return node;
}

bool opensAfter(const Node* previous) {
  const std::string_view text = textOf(pastEmptyText(previous, &Node::prev));
  return text.empty() || isOneOf(text.back(), " (\n");
}

bool closesBefore(const Node* next) {
  const std::string_view text = textOf(pastEmptyText(next, &Node::next));
  return text.empty() || (!isAlphanumeric(text[0]) && text[0] != '_');
}

// Whether it is a delimiter or a bracket that may yet become the start of an element.
bool mayBecomeMarkup(const Node* text, cmark_inline_parser* inlines) {
  const delimiter* last = cmark_inline_parser_get_last_delimiter(inlines);
  return (last != nullptr && last->inl_text == text) ||
         (textOf(text) == "[" && isInBrackets(inlines)) || textOf(text) == "![";
}

bool startsTag(Chunk tex, std::size_t at) {
  const auto after = static_cast<bufsize_t>(at + 1);
  return startsWith(view(tex).substr(at), "<!--") || scan_html_tag(&tex, after) > 0 ||
         scan_autolink_uri(&tex, after) > 0 || scan_autolink_email(&tex, after) > 0;
}

bool isDefined(cmark_parser* parser, Chunk label) {
  return startsWith(view(label), "^") || cmark_map_lookup(parser->refmap, &label) != nullptr;
}

// `rest` goes on to the end of the block, since a tag may do so.
bool takesInLinkOrTag(cmark_parser* parser, const Chunk& rest, std::size_t size, bool isInLink) {
  const std::string_view tex = view(rest).substr(0, size);
  if (tex.find("://") != tex.npos) return true;
  std::size_t open = 0;
  std::size_t labelStart = 0;
  for (std::size_t at = 0; (at = findUnescaped(tex, at, "<[]")) != tex.npos; at++) {
    if (tex[at] == '<') {
      if (startsTag(rest, at)) return true;
    } else if (tex[at] == '[') {
      open++;
      labelStart = at + 1;
    } else if (open == 0) {
      if (isInLink) return true;
    } else {
      if (tex[at + 1] == '(') return true;
      if (labelStart > 0 && isDefined(parser, slice(rest, labelStart, at))) return true;
      labelStart = 0;
      open--;
    }
  }
  // A link that starts in it and ends after it, as in `$5 [or 6$](url)`.
  const std::string_view after = view(rest).substr(size);
  const std::size_t bracket = open > 0 ? after.find_first_of("[]$") : after.npos;
  return bracket != after.npos && startsWith(after.substr(bracket), "](");
}

// As in `**$5** or **6$**`, where the first dollar is in emphasis that ends before the second.
bool takesInEndOfEmphasis(std::string_view tex, cmark_inline_parser* inlines) {
  const delimiter* last = cmark_inline_parser_get_last_delimiter(inlines);
  if (last == nullptr || last->can_open == 0 || last->can_close != 0) return false;
  const std::string_view marker = textOf(last->inl_text);
  if (marker.empty() || marker.size() > 3) return false;
  for (std::size_t at = 1; (at = tex.find(marker, at)) != tex.npos; at++) {
    const char after = tex[at + marker.size()];
    if (!isWhitespace(tex[at - 1]) && tex[at - 1] != '^' && isOneOf(after, " \n,.;:")) return true;
  }
  return false;
}

// Raw `code` and `pre` hold no math.
void noteTag(std::string_view html, int& openCode) {
  if (html.empty()) return;
  const Token tag = takeToken(html);
  if (!isCodeElement(Name(tag.text).text())) return;
  if (tag.kind == Token::kStartTag) openCode++;
  if (tag.kind == Token::kEndTag && openCode > 0) openCode--;
}

void postprocessInlines(const ParseContext& /*context*/, Node* block) {
  const Chunk content = cmarkly_content(block);
  if (view(content).find('$') == std::string_view::npos) return;
  int openCode = 0;
  forEachNode(block, [&](Node* node) {
    if (is(node, NodeType::HtmlInline)) noteTag(view(node->as.literal), openCode);
    if (!is(node, NodeType::Math)) return;
    const Chunk written = slice(content, node->start, node->end);
    if (!startsWith(view(written), "$") || startsWith(view(written), "$`")) return;
    if (openCode == 0 && opensAfter(node->prev) && closesBefore(node->next)) return;
    field::math::setDisplay(node, false);
    retype(node, NodeType::Text);
    node->as.literal = written;
  });
}

}  // namespace

bool mayBeGithubMath(cmark_parser* parser, const Node* block, cmark_inline_parser* inlines,
                     std::size_t size) {
  const Chunk rest = restOf(inlines);
  const std::string_view after = view(rest).substr(size);
  if (!after.empty() && isAlphanumeric(after[0])) return false;
  if (startsWith(after, "_") && cmark_inline_parser_get_last_delimiter(inlines) == nullptr)
    return false;
  const Node* previous = block->last_child;
  if (!opensAfter(previous) && !mayBecomeMarkup(previous, inlines)) return false;
  // Nobody writes a price or a variable like this, so it is TeX whatever it holds.
  const bool isWholeBlock = previous == nullptr && trimEnd(after).empty();
  if (isWholeBlock && startsWith(view(rest), "$$")) return true;
  return !takesInLinkOrTag(parser, rest, size, isInBrackets(inlines)) &&
         !takesInEndOfEmphasis(view(rest).substr(0, size), inlines);
}

Syntax githubMathSyntax() {
  Syntax syntax;
  syntax.flag = Flag::GithubMath;
  syntax.postprocessInlines = postprocessInlines;
  return syntax;
}

}  // namespace cmarkly
