// Keeps a backslash escape as a node, so that a later pass over the HTML can tell `\@name` from
// `@name`.

#include "render/escape.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* /*parent*/,
                  unsigned char character, cmark_inline_parser* inlines) {
  const Chunk rest = restOf(inlines);
  if (character != '\\' || rest.len < 2 || cmark_ispunct(view(rest)[1]) == 0) return nullptr;
  Node* escaped = newNode(parser->mem, NodeType::EscapedCharacter);
  escaped->as.literal = slice(rest, 1, 2);
  advance(inlines, 2);
  return escaped;
}

void appendPlainText(const Node* escaped, Text& text) { text.append(view(escaped->as.literal)); }

Next writeHtml(HtmlWriter& writer, Node* escaped, Visit /*visit*/) {
  writer.out().put("<span data-escaped-char>");
  putEscaped(writer.out(), escaped->as.literal);
  writer.out().put("</span>");
  return Next::Skip;
}

Next writeProse(ProseWriter& writer, Node* escaped, Visit /*visit*/) {
  return writer.writePlainText(escaped);
}

}  // namespace

SyntaxList escapedCharacterSyntax() {
  Syntax syntax;
  syntax.flag = Flag::EscapedCharSpans;
  syntax.inlineStarts = "\\";
  syntax.matchInline = matchInline;
  NodeTraits traits;
  traits.appendPlainText = appendPlainText;
  traits.neverLinks = true;
  syntax.forms = {{NodeType::EscapedCharacter, writeHtml, writeProse, traits}};
  return {syntax};
}

}  // namespace cmarkly
