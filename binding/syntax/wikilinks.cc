// `[[page]]` and `[[page|title]]`, or with the title first.

#include "formats/prose_writer.h"
#include "html/escape.h"
#include "html/writer.h"
#include "parsing/parse_state.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"
#include "text/ascii.h"

namespace cmarkly {
namespace {

enum Slot : std::uint8_t { kUrl, kLiteral };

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
  link->as.strings[kUrl] = readPart(parser->mem, rest, 2, middle);
  link->as.strings[kLiteral] =
      hasPipe ? readPart(parser->mem, rest, middle + 1, end) : link->as.strings[kUrl];
  if (ParseState::of(parser).settings.has(Flag::WikilinkTitleFirst)) {
    std::swap(link->as.strings[kUrl], link->as.strings[kLiteral]);
  }
  advance(inlines, end + 2);
  return link;
}

void spell(const Node* link, Text& text) { text.append(view(link->as.strings[kLiteral])); }

Next writeHtml(HtmlWriter& writer, Node* link, Visit /*visit*/) {
  Output& out = writer.out();
  if (!writer.isInLink()) {
    out.put("<a href=\"");
    const bool isOutside =
        writer.needsNofollow(writer.putDestination(link->as.strings[kUrl], UrlKind::Link));
    out.put(isOutside ? "\" rel=\"nofollow\" data-wikilink=\"true\">"
                      : "\" data-wikilink=\"true\">");
  }
  putEscaped(out, link->as.strings[kLiteral]);
  if (!writer.isInLink()) out.put("</a>");
  return Next::Skip;
}

// A page's name means nothing outside its wiki, so only the title is written.
Next writeProse(ProseWriter& writer, Node* link, Visit /*visit*/) {
  writer.text(view(link->as.strings[kLiteral]));
  return Next::Skip;
}

}  // namespace

Syntax wikilinkSyntax() {
  Syntax syntax;
  syntax.flag = Flag::Wikilinks;
  syntax.inlineStarts = "[";
  syntax.matchInline = matchInline;
  syntax.forms = {{NodeType::Wikilink, writeHtml, writeProse, spell}};
  return syntax;
}

}  // namespace cmarkly
