#include "render/escape.h"
#include "render/html/writer.h"

namespace cmarkly {

void HtmlWriter::enterHeading(Node* heading) {
  const bool hasId = settings_.has(Flag::HeadingIds) && !isInFootnote_;
  if (hasId && settings_.has(Flag::HeadingSections)) openSection(heading);
  startBlock(heading);
  out_.put("<h");
  out_.put(static_cast<char>('0' + field::heading::level(heading)));
  putPosition(heading);
  if (hasId) putHeadingId(heading);
  out_.put('>');
}

// Leaves the last tag open.
void HtmlWriter::putHeadingId(Node* heading) {
  const Chunk id = headingIds_.next(heading);
  if (id.len == 0 && headingIdPrefix(settings_).empty()) return;
  out_.put(" id=\"");
  putEscapedSlowly(out_, headingIdPrefix(settings_));
  putEscaped(out_, id);
  out_.put('"');
  if (!settings_.has(Flag::HeadingPermalinks)) return;
  out_.put('>');
  mark(heading, Marks::kChildrenStart);
  out_.put("<a class=\"anchor\" href=\"#");
  putUrl(out_, copyToChunk(headingIdPrefix(settings_), regionOf(heading)));
  putUrl(out_, id);
  out_.put(
      "\" aria-label=\"Permalink\"><span class=\"octicon octicon-link\" "
      "aria-hidden=\"true\"></span></a");
}

void HtmlWriter::leaveHeading(const Node* heading) {
  out_.put("</h");
  out_.put(static_cast<char>('0' + field::heading::level(heading)));
  out_.put(">\n");
}

// Only a heading at the top can start a section without crossing another element.
void HtmlWriter::openSection(const Node* heading) {
  if (heading->parent != document_.root || !hasNoMarkup(document_.root) || isInRawElement()) return;
  closeSections(field::heading::level(heading));
  out_.startLine();
  out_.put("<section>\n");
  openSections_ |= 1U << field::heading::level(heading);
}

void HtmlWriter::closeSections(int level) {
  for (; (openSections_ >> level) != 0; level++) {
    if (((openSections_ >> level) & 1U) == 0) continue;
    out_.startLine();
    out_.put("</section>\n");
    openSections_ &= ~(1U << level);
  }
}

}  // namespace cmarkly
