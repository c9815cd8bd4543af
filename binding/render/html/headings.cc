// The HTML of headings, with their ids, their permalinks and the sections that they start.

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
  if (hasId) putHeadingId(idOf(heading), heading, true);
  out_.put('>');
}

Chunk HtmlWriter::idOf(Node* heading) {
  if (headingIds_.areGiven()) return field::heading::id(heading);
  const ScriptRule* scripts = sanitizer_ ? &sanitizer_->scripts() : nullptr;
  const Text text = headingText().of(heading, scripts, Spelling::AsWritten);
  if (outline_ == nullptr) return headingIds_.take(view(field::heading::id(heading)), text);
  addToOutline(heading, field::heading::level(heading), text,
               headingText().of(heading, scripts, Spelling::AsShown), std::nullopt);
  return {};
}

void HtmlWriter::enterRawHeading(const RawHeading& heading) {
  if (!settings_.has(Flag::HeadingIds) || isInFootnote_) return;
  if (draft_ != nullptr) draft_->meetRawHeading();
  const auto textOf = [&](Spelling spelling) { return headingText().of(heading, spelling); };
  if (outline_ != nullptr) {
    return addToOutline(heading.html, heading.level, textOf(Spelling::AsWritten),
                        textOf(Spelling::AsShown), heading.ownId);
  }
  if (heading.ownId) return headingIds_.reserve(*heading.ownId);
  const Chunk id = headingIds_.areGiven() ? headingIds_.takeGiven()
                                          : headingIds_.take({}, textOf(Spelling::AsWritten));
  putHeadingId(id, nullptr, !heading.isInLink);
}

void HtmlWriter::addToOutline(const Node* node, int level, std::string_view spelled,
                              std::string_view shown, std::optional<std::string_view> ownId) {
  const auto keep = [this](std::string_view text) { return view(copyToChunk(text, persistent_)); };
  if (ownId) ownId = keep(*ownId);
  outline_->push_back({node->start, level, keep(spelled), keep(shown), ownId});
}

// Writes the `id` attribute and any permalink, but not the last `>`. `heading` is null for one in
// raw HTML.
void HtmlWriter::putHeadingId(Chunk id, Node* heading, bool canHoldLink) {
  if (id.len == 0) return;
  out_.put(" id=\"");
  putEscapedSlowly(out_, headingIdPrefix(settings_));
  putEscaped(out_, id);
  out_.put('"');
  if (!settings_.has(Flag::HeadingPermalinks) || !canHoldLink) return;
  out_.put('>');
  if (heading != nullptr) mark(heading, Draft::kChildrenStart);
  out_.put("<a class=\"anchor\" href=\"#");
  putUrl(out_, copyToChunk(headingIdPrefix(settings_), regionOf(document_.root)));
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
