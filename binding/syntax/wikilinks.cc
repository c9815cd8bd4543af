// `[[page]]` and `[[page|title]]`, or with the title first.

#include "base/text/ascii.h"
#include "render/escape.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

Chunk readPart(cmark_mem* mem, const Chunk& text, std::size_t start, std::size_t end) {
  Chunk part = slice(text, start, end);
  cmark_chunk_trim(&part);
  return cmarkly_unescape(mem, part);
}

Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* /*parent*/,
                  unsigned char character, cmark_inline_parser* inlines) {
  if (character != '[' || isInBrackets(inlines)) return nullptr;
  const Chunk rest = restOf(inlines);
  const std::string_view text = view(rest);
  if (!startsWith(text, "[[")) return nullptr;
  const std::size_t middle = findUnescaped(text, 2, "[]|");
  const bool hasPipe = middle != text.npos && text[middle] == '|';
  const std::size_t end = hasPipe ? findUnescaped(text, middle + 1, "[]|") : middle;
  if (end == text.npos || !startsWith(text.substr(end), "]]")) return nullptr;

  Node* link = newNode(parser->mem, NodeType::Wikilink);
  field::wikilink::url(link) = readPart(parser->mem, rest, 2, middle);
  field::wikilink::literal(link) =
      hasPipe ? readPart(parser->mem, rest, middle + 1, end) : field::wikilink::url(link);
  if (ParseContext::of(parser).settings.has(Flag::WikilinkTitleFirst)) {
    std::swap(field::wikilink::url(link), field::wikilink::literal(link));
  }
  advance(inlines, end + 2);
  return link;
}

// Under `partial`, an unclosed `[[page` is not shown, since its title may be still to come.
std::optional<Node*> readUnfinished(cmark_parser* /*parser*/, Node* /*block*/, const Chunk& rest,
                                    bool endsInWord) {
  const std::string_view text = view(rest);
  if (!startsWith(text, "[[")) return std::nullopt;
  const std::size_t end = findUnescaped(text, 2, "[]");
  if (end == text.npos || (endsInWord && text.substr(end) == "]")) return nullptr;
  return std::nullopt;
}

void appendPlainText(const Node* link, Text& text) {
  text.append(view(field::wikilink::literal(link)));
}

Next writeHtml(HtmlWriter& writer, Node* link, Visit /*visit*/) {
  static constexpr std::array<message::Attribute, 1> kAttributes{{{"data-wikilink", "true"}}};
  const bool isLinked = !writer.isInLink() && !writer.settings().has(Flag::NoLink);
  if (isLinked) writer.openLink(view(field::wikilink::url(link)), {{}, {}, kAttributes});
  putEscaped(writer.out(), field::wikilink::literal(link));
  if (isLinked) writer.closeLink();
  return Next::Skip;
}

// A page's name means nothing outside its wiki, so only the title is written.
Next writeProse(ProseWriter& writer, Node* link, Visit /*visit*/) {
  writer.text(view(field::wikilink::literal(link)));
  return Next::Skip;
}

}  // namespace

SyntaxList wikilinkSyntax() {
  Syntax syntax;
  syntax.flag = Flag::Wikilinks;
  syntax.unless = Flag::NoLink;
  syntax.inlineStarts = "[";
  syntax.matchInline = matchInline;
  syntax.readUnfinished = readUnfinished;
  NodeTraits traits;
  traits.appendPlainText = appendPlainText;
  syntax.forms = {{NodeType::Wikilink, writeHtml, writeProse, traits}};
  return {syntax};
}

}  // namespace cmarkly
