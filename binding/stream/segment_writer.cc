// Writes a segment's blocks and footnotes, and notes which of the parser's cuts the HTML allows.

#include "stream/segment_writer.h"

#include <string>

#include "render/escape.h"

namespace cmarkly {
namespace {

using From = Stream::From;

void moveDown(Node* root, int lines) {
  forEachNode(root, [lines](Node* node) {
    if (node->start_line == 0) return;
    node->start_line += lines;
    node->end_line += lines;
  });
}

// Whether a cut may lie among the block's children.
bool isCutInside(const Node* block) {
  return is(block, NodeType::BlockQuote) || is(block, NodeType::List) ||
         is(block, NodeType::Item) || is(block, NodeType::Table);
}

}  // namespace

SegmentWriter::SegmentWriter(HtmlWriter& html, Segment& segment)
    : html_(html),
      segment_(segment),
      request_(segment.request()),
      document_(html.document_),
      region_(document_.call.arena.persistent),
      out_(html.out()),
      unended_(region_),
      cuts_(region_),
      footnoteParts_(region_) {}

message::SegmentReport SegmentWriter::write() {
  if (html_.settings().has(Flag::SourcePositions)) moveDown(document_.root, request_.lineOffset);
  findSharedBlocks();
  document_.depth = 1;
  for (Node* block = document_.root->first_child; block != nullptr; block = block->next) {
    document_.walk(
        block, [this](Node* node) { return enter(node); }, [this](Node* node) { leave(node); });
  }
  document_.depth = 0;
  endBlocks();
  putFootnotes();
  html_.fragments_.share();
  report_.bytes = out_.size() - static_cast<std::size_t>(report_.frameBytes);
  report_.cuts = cuts_;
  report_.footnoteParts = footnoteParts_;
  report_.reads = segment_.reads();
  report_.writes = segment_.writes();
  return report_;
}

// Blocks that are shared with other segments.

bool SegmentWriter::startsEarlier(const Node* block) const {
  return request_.continues && block != nullptr && block->start_line <= 0;
}

bool SegmentWriter::endsLater(const Node* block) const {
  const auto depth = static_cast<std::size_t>(block->depth);
  return depth > 0 && depth <= unended_.size() && unended_[depth - 1] == block;
}

void SegmentWriter::findSharedBlocks() {
  if (request_.continuedBy) {
    Node* block = document_.root->last_child;
    for (; block != nullptr && unended_.size() < request_.continuedBy->blocks.size();
         block = block->last_child) {
      unended_.push_back(block);
      if (!startsEarlier(block)) shareTraits(block);
    }
  }
  if (!request_.continues) return;
  html_.openSections_ = static_cast<std::uint8_t>(request_.continues->openSections);
  for (Node* block = document_.root->first_child; startsEarlier(block);
       block = block->first_child) {
    const bool isInnermost = !startsEarlier(block->first_child);
    if (is(block, NodeType::List) && isInnermost && request_.continues->followsBlankLine)
      field::list::setTight(block, false);
    if (is(block, NodeType::Table)) {
      // The header and the first row of the body, which have tags before them, are above the cut.
      for (Node* row = block->first_child; row != nullptr; row = row->next)
        setIndexInParent(row, indexInParent(row) + 2);
    }
    shareTraits(block);
  }
}

// A block is known in all its segments by its first line, and by its depth, since `- - a` starts
// two.
Text SegmentWriter::nameOf(const Node* block) const {
  Text name(std::to_string(block->start_line + request_.lineOffset), region_);
  name.append(" ").append(std::to_string(block->depth));
  return name;
}

// Some of a block's HTML depends on all of its lines. One blank line between two items makes a list
// loose, for example, so that the items in every segment get `<p>` tags.
void SegmentWriter::shareTraits(Node* block) {
  const Text name = nameOf(block);
  if (is(block, NodeType::CodeBlock)) {
    if (!startsEarlier(block)) {
      field::codeBlock::setIncomplete(
          block, segment_.read<message::IncompleteFenceFact>(From::First, name) != nullptr);
    } else if (field::codeBlock::incomplete(block)) {
      segment_.write(message::IncompleteFenceFact{name});
    }
  }
  if (!is(block, NodeType::List)) return;
  if (!field::list::tight(block)) {
    segment_.write(message::LooseListFact{name});
  } else if (segment_.read<message::LooseListFact>(From::First, name) != nullptr) {
    field::list::setTight(block, false);
  }
  if (startsEarlier(block) && html_.isTaskList(block)) segment_.write(message::TaskListFact{name});
}

// The walk. It goes only into the blocks that can be cut, and leaves the others to the HTML writer.

Next SegmentWriter::enter(Node* block) {
  acceptCuts(block);
  const bool isShared = startsEarlier(block) || endsLater(block);
  if (is(block, NodeType::CodeBlock) && isShared) {
    putSharedFence(block);
    return Next::Skip;
  }
  if (!isCutInside(block)) {
    html_.writeTree(block);
    return Next::Skip;
  }
  if (startsEarlier(block)) return Next::Children;
  if (!isShared || !is(block, NodeType::List)) return html_.enterTracked(block);
  if (!html_.admit(block)) return Next::Skip;
  html_.enterList(block, html_.isTaskList(block) ||
                             segment_.read<message::TaskListFact>(From::First, nameOf(block)));
  return Next::Children;
}

void SegmentWriter::leave(Node* block) {
  if (!endsLater(block)) html_.leaveTracked(block);
}

void SegmentWriter::putSharedFence(Node* fence) {
  if (!html_.admit(fence)) return;
  if (!startsEarlier(fence)) html_.openCodeBlock(fence);
  putEscaped(out_, fence->as.code.literal);
  if (!endsLater(fence)) html_.closeCodeBlock();
}

// Whether the sanitizer is back in its initial state. This is false inside an open `<details>`, and
// after a `<script>` that is shown as text only because no `</script>` has arrived yet.
bool SegmentWriter::startsAfresh(const Node* block) const {
  if (!html_.sanitizer_) return true;
  return !html_.isInRawElement() && !html_.sanitizer_->scripts().lacksEndTagAround(block);
}

// Reports the cuts at a block, if what follows would be written the same at the start of a segment.
void SegmentWriter::acceptCuts(const Node* block) {
  const ListView<CutFinder::Cut> cuts = segment_.cuts().cutsAt(block);
  if (cuts.empty() || !startsAfresh(block)) return;
  const auto sections = static_cast<std::int32_t>(html_.openSections_);
  for (const CutFinder::Cut& cut : cuts) {
    if (!cut.openBlocks.empty()) {
      // After the block phase, a syntax may have made something else of a fence, as of ```math.
      if (!is(block, NodeType::CodeBlock) && !knowsIndex(typeOf(block))) continue;
      const bool followsBlankLine = is(block, NodeType::Item) && block->prev != nullptr &&
                                    block->start_line > block->prev->end_line + 1;
      cuts_.push_back(
          {cut.line, message::Continuation{cut.openBlocks, sections, followsBlankLine}});
      continue;
    }
    if (!out_.isAtLineStart()) continue;
    // A heading ends the `<section>` elements of its own level and of deeper ones.
    const int level = is(block, NodeType::Heading) ? field::heading::level(block) : 7;
    // The last paragraph may yet be underlined, and so become such a heading.
    const bool mayBecomeHeading = is(block, NodeType::Paragraph) && block->next == nullptr;
    if ((html_.openSections_ & ((1U << level) - 1)) == 0) {
      cuts_.push_back({cut.line, std::nullopt});
    } else if (request_.innerCuts && !mayBecomeHeading) {
      cuts_.push_back({cut.line, message::Continuation{{}, sections, false}});
    }
  }
}

// Closes what is open after the last block, unless the next segment goes on with it.
void SegmentWriter::endBlocks() {
  report_.isClosed = startsAfresh(unended_.empty() ? document_.root : unended_.back());
  if (request_.continuedBy) {
    const auto sections = static_cast<std::int32_t>(html_.openSections_);
    report_.isClosed = report_.isClosed && sections == request_.continuedBy->openSections;
  }
  html_.closeRawElements();
  if (!request_.continuedBy) html_.closeSections(1);
  report_.endsLine = out_.isAtLineStart();
  // Inside a block, the next segment goes on where this one stops, as after `<pre><code>`.
  if (unended_.empty() && !report_.endsLine) report_.isClosed = false;
}

// Footnotes. Each is written as separate parts, since all segments' footnotes share one section.

void SegmentWriter::putFootnotes() {
  const SegmentFootnotes& footnotes = segment_.footnotes();
  if (footnotes.used().empty() && footnotes.backLinks().empty()) return;
  html_.isInFootnote_ = true;
  putFootnoteFrame(Visit::Enter);
  for (Node* definition : footnotes.used()) {
    endPart();
    footnoteParts_.push_back({footnoteNumber(definition), 1});
    const bool splits = request_.splitsFootnotes && html_.draft_ != nullptr;
    html_.endsPartAfterBackLinks_ = splits;
    html_.putFootnote(definition);
    // It has no links back, and so only one part, if its last paragraph was dropped after a `<!--`.
    if (splits && !html_.endsPartAfterBackLinks_)
      footnoteParts_.push_back({footnoteNumber(definition), 0});
  }
  for (const auto& [definition, first, last] : footnotes.backLinks()) {
    endPart();
    footnoteParts_.push_back({footnoteNumber(definition), first});
    for (int ordinal = first; ordinal <= last; ordinal++) html_.putBackLink(definition, ordinal);
  }
  putFootnoteFrame(Visit::Leave);
}

void SegmentWriter::putFootnoteFrame(Visit visit) {
  endPart();
  const std::size_t start = out_.size();
  html_.putFootnoteFrame(visit);
  report_.frameBytes += static_cast<std::int32_t>(out_.size() - start);
}

void SegmentWriter::endPart() {
  if (html_.draft_ != nullptr) html_.draft_->endPart();
}

}  // namespace cmarkly
