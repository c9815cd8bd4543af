// Writes a segment's blocks and footnotes, and notes between which blocks it can be cut.

#include "stream/segment_writer.h"

namespace cmarkly {
namespace {

void moveDown(Node* block, int lines) {
  forEachNode(block, [lines](Node* node) {
    if (node->start_line == 0) return;
    node->start_line += lines;
    node->end_line += lines;
  });
}

}  // namespace

SegmentWriter::SegmentWriter(HtmlWriter& html, const Segment& segment)
    : html_(html),
      segment_(segment),
      document_(html.document_),
      out_(html.out()),
      cuts_(document_.call.arena.persistent),
      footnoteNumbers_(document_.call.arena.persistent) {}

message::SegmentReport SegmentWriter::write() {
  document_.depth = 1;
  for (Node* block = document_.root->first_child; block != nullptr; block = block->next) {
    if (canCutBefore(block)) cuts_.push_back(block->start_line);
    if (html_.settings().has(Flag::SourcePositions)) moveDown(block, segment_.request().lineOffset);
    html_.writeTree(block);
  }
  document_.depth = 0;
  const bool startedAfresh = startsAfresh();
  html_.closeRawElements();
  html_.closeSections(1);
  report_.endsLine = out_.isAtLineStart();
  report_.isClosed = startedAfresh && report_.endsLine;
  putFootnotes();
  html_.fragments_.share();
  report_.bytes = out_.size() - static_cast<std::size_t>(report_.frameBytes);
  report_.cuts = cuts_;
  report_.footnoteNumbers = footnoteNumbers_;
  report_.reads = segment_.reads();
  report_.writes = segment_.writes();
  return report_;
}

// Whether the sanitizer is as it was at the start. It is not inside an open `<details>`, or after a
// `<script>` that is shown as text only because no `</script>` has arrived yet.
bool SegmentWriter::startsAfresh() const {
  return !html_.isInRawElement() &&
         !(html_.sanitizer_ && html_.sanitizer_->scripts().lacksEndTag());
}

// Whether the block and all that follows would be written the same at the start of the output.
bool SegmentWriter::canCutBefore(const Node* block) const {
  if (!segment_.cuts().canCutAt(block->start_line)) return false;
  if (!startsAfresh() || !out_.isAtLineStart()) return false;
  // Only a heading can end the `<section>` elements that are open, and it must end them all.
  const int level = is(block, NodeType::Heading) ? field::heading::level(block) : 7;
  return (html_.openSections_ & ((1U << level) - 1)) == 0;
}

// Each footnote is a part of its own, since those of all segments go in one section.
void SegmentWriter::putFootnotes() {
  if (document_.footnotes.used().empty()) return;
  html_.isInFootnote_ = true;
  const auto putFrame = [this](Visit visit) {
    endPart();
    const std::size_t start = out_.size();
    html_.putFootnoteFrame(visit);
    report_.frameBytes += static_cast<std::int32_t>(out_.size() - start);
  };
  putFrame(Visit::Enter);
  for (Node* definition : document_.footnotes.used()) {
    endPart();
    footnoteNumbers_.push_back(footnoteNumber(definition));
    html_.putFootnote(definition);
  }
  putFrame(Visit::Leave);
}

void SegmentWriter::endPart() {
  if (html_.draft_ != nullptr) html_.draft_->endPart();
}

}  // namespace cmarkly
