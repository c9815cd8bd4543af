// Footnotes, in cmark-gfm's markup or in that of github.com.

#include <utility>

#include "render/escape.h"
#include "render/html/writer.h"
#include "shared_constants.h"

namespace cmarkly {
namespace {

// A later reference to a footnote has an ordinal in its id, as in `fnref-a-2`. The first has none.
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

void HtmlWriter::putIdSuffix() {
  if (settings_.values.idSuffix.empty()) return;
  out_.put('-');
  putEscapedSlowly(out_, settings_.values.idSuffix);
}

void HtmlWriter::putFootnoteId(std::string_view kind, const Node* definition, int ordinal) {
  if (settings_.has(Flag::GithubFootnotes)) out_.put(kUserContentPrefix);
  out_.put(kind);
  putUrl(out_, definition->as.literal);
  putOrdinal(out_, ordinal);
  putIdSuffix();
}

void HtmlWriter::putFootnoteReference(const Node* reference) {
  const Node* definition = reference->parent_footnote_def;
  if (definition == nullptr) {
    out_.put("[^");
    putEscaped(out_, reference->as.literal);
    return out_.put(']');
  }
  if (!canOpenLink()) {
    out_.put("<sup id=\"");
    putFootnoteId("fnref-", definition, reference->footnote.ref_ix);
    out_.put("\">");
    out_.putNumber(footnoteNumber(definition));
    return out_.put("</sup>");
  }
  const bool isGithub = settings_.has(Flag::GithubFootnotes);
  out_.put(isGithub ? "<sup><a href=\"#" : "<sup class=\"footnote-ref\"><a href=\"#");
  putFootnoteId("fn-", definition, 1);
  out_.put("\" id=\"");
  putFootnoteId("fnref-", definition, reference->footnote.ref_ix);
  out_.put("\" data-footnote-ref");
  if (isGithub) {
    out_.put("=\"\" aria-describedby=\"footnote-label");
    putIdSuffix();
    out_.put('"');
  }
  out_.put('>');
  out_.putNumber(footnoteNumber(definition));
  out_.put("</a></sup>");
}

void HtmlWriter::putFootnoteSection() {
  if (document_.footnotes.used().empty()) return;
  isInFootnote_ = true;
  out_.startLine();
  putFootnoteFrame(Visit::Enter);
  for (Node* definition : document_.footnotes.used()) putFootnote(definition);
  putFootnoteFrame(Visit::Leave);
}

void HtmlWriter::putFootnoteFrame(Visit visit) {
  if (visit == Visit::Leave) {
    out_.put("</ol>\n</section>\n");
  } else if (settings_.has(Flag::GithubFootnotes)) {
    out_.put("<section data-footnotes=\"\" class=\"footnotes\"><h2 id=\"footnote-label");
    putIdSuffix();
    out_.put("\" class=\"sr-only\">Footnotes</h2>\n<ol>\n");
  } else {
    out_.put("<section class=\"footnotes\" data-footnotes>\n<ol>\n");
  }
}

void HtmlWriter::putFootnote(Node* definition) {
  mark(definition, Draft::kStart);
  out_.put("<li id=\"");
  putFootnoteId("fn-", definition, 1);
  out_.put("\">\n");
  mark(definition, Draft::kChildrenStart);
  backLinkParagraph_ = lastShownChild(definition);
  // Its blocks are one level down, so that raw HTML in them is closed at its end.
  const std::uint64_t depth = document_.depth++;
  for (Node* child = definition->first_child; child != nullptr; child = child->next)
    writeTree(child);
  document_.depth = depth;
  closeRawElements();
  if (!is(backLinkParagraph_, NodeType::Paragraph)) {
    putBackLinks(definition);
    out_.put('\n');
  }
  mark(definition, Draft::kChildrenEnd);
  out_.put("</li>\n");
  mark(definition, Draft::kEnd);
}

void HtmlWriter::putBackLinks(const Node* definition) {
  for (int ordinal = 1; ordinal <= definition->footnote.def_count; ordinal++)
    putBackLink(definition, ordinal);
  if (std::exchange(endsPartAfterBackLinks_, false)) draft_->endPart();
}

void HtmlWriter::putBackLink(const Node* definition, int ordinal) {
  const bool isGithub = settings_.has(Flag::GithubFootnotes);
  const auto putNumber = [&] {
    out_.putNumber(footnoteNumber(definition));
    putOrdinal(out_, ordinal);
  };
  if (ordinal > 1) out_.put(' ');
  out_.put("<a href=\"#");
  putFootnoteId("fnref-", definition, ordinal);
  if (isGithub) {
    out_.put("\" data-footnote-backref=\"");
  } else {
    out_.put("\" class=\"footnote-backref\" data-footnote-backref data-footnote-backref-idx=\"");
    putNumber();
  }
  out_.put("\" aria-label=\"Back to reference ");
  putNumber();
  out_.put(isGithub ? "\" class=\"data-footnote-backref\">↩" : "\">↩");
  if (ordinal > 1) {
    out_.put(isGithub ? "<sup>" : "<sup class=\"footnote-ref\">");
    out_.putNumber(ordinal);
    out_.put("</sup>");
  }
  out_.put("</a>");
}

}  // namespace cmarkly
