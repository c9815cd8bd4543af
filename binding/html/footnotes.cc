#include "html/escape.h"
#include "html/writer.h"

namespace cmarkly {
namespace {

// What tells a later reference to a footnote from the first.
void putOrdinal(Output& out, int ordinal) {
  if (ordinal == 1) return;
  out.put('-');
  out.putNumber(ordinal);
}

const Node* lastShownChild(const Node* definition) {
  const Node* child = definition->last_child;
  while (is(child, NodeType::Definition) || is(child, NodeType::FootnoteDefinition)) {
    child = child->prev;
  }
  return child;
}

}  // namespace

void HtmlWriter::putFootnoteReference(const Node* reference) {
  const Node* definition = reference->parent_footnote_def;
  if (definition == nullptr) {
    out_.put("[^");
    putEscaped(out_, reference->as.literal);
    return out_.put(']');
  }
  out_.put("<sup class=\"footnote-ref\"><a href=\"#fn-");
  putUrl(out_, definition->as.literal);
  out_.put("\" id=\"fnref-");
  putUrl(out_, definition->as.literal);
  putOrdinal(out_, reference->footnote.ref_ix);
  out_.put("\" data-footnote-ref>");
  out_.putNumber(definition->integer);
  out_.put("</a></sup>");
}

void HtmlWriter::putFootnoteSection() {
  if (document_.footnotes.used().empty()) return;
  out_.startLine();
  out_.put("<section class=\"footnotes\" data-footnotes>\n<ol>\n");
  for (Node* definition : document_.footnotes.used()) {
    mark(definition, Marks::kStart);
    out_.put("<li id=\"fn-");
    putUrl(out_, definition->as.literal);
    out_.put("\">\n");
    mark(definition, Marks::kChildrenStart);
    backLinkParagraph_ = lastShownChild(definition);
    for (Node* child = definition->first_child; child != nullptr; child = child->next) {
      writeTree(child);
    }
    if (!is(backLinkParagraph_, NodeType::Paragraph)) {
      putBackLinks(definition);
      out_.put('\n');
    }
    mark(definition, Marks::kChildrenEnd);
    out_.put("</li>\n");
    mark(definition, Marks::kEnd);
  }
  out_.put("</ol>\n</section>\n");
}

void HtmlWriter::putBackLinks(const Node* definition) {
  for (int ordinal = 1; ordinal <= definition->footnote.def_count; ordinal++) {
    if (ordinal > 1) out_.put(' ');
    out_.put("<a href=\"#fnref-");
    putUrl(out_, definition->as.literal);
    putOrdinal(out_, ordinal);
    out_.put("\" class=\"footnote-backref\" data-footnote-backref data-footnote-backref-idx=\"");
    out_.putNumber(definition->integer);
    putOrdinal(out_, ordinal);
    out_.put("\" aria-label=\"Back to reference ");
    out_.putNumber(definition->integer);
    putOrdinal(out_, ordinal);
    out_.put("\">↩");
    if (ordinal > 1) {
      out_.put("<sup class=\"footnote-ref\">");
      out_.putNumber(ordinal);
      out_.put("</sup>");
    }
    out_.put("</a>");
  }
}

}  // namespace cmarkly
