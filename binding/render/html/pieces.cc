// The writer's part in rendering a text a piece at a time.

#include "render/html/writer.h"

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

void HtmlWriter::writePiece() {
  Carry& carry = *settings_.carry();
  document_.depth = 1;
  for (Node* block = document_.root->first_child; block != nullptr; block = block->next) {
    considerCut(block);
    if (settings_.has(Flag::SourcePositions)) moveDown(block, carry.lineOffset());
    writeTree(block);
  }
  document_.depth = 0;
  const bool isClosed = !isInRawElement();
  closeRawElements();
  closeSections(1);
  carry.endBody(isClosed, out_.isAtLineStart());
  putFootnotesOfPiece();
  fragments_.share();
}

// Whether what follows would be written the same at the start of the output.
void HtmlWriter::considerCut(const Node* block) {
  Carry& carry = *settings_.carry();
  Carry::Cut* cut = carry.findCut(block->start_line);
  if (cut == nullptr || isInRawElement() || carry.dependsOnRest() || !out_.isAtLineStart()) return;
  const int level = is(block, NodeType::Heading) ? field::heading::level(block) : 7;
  cut->isAccepted = (openSections_ & ((1U << level) - 1)) == 0;
}

// Each footnote is set apart, since those of all the pieces go in one section.
void HtmlWriter::putFootnotesOfPiece() {
  Carry& carry = *settings_.carry();
  if (document_.footnotes.used().empty()) return;
  isInFootnote_ = true;
  const auto putFrame = [&](Visit visit) {
    out_.put(Carry::kSeparator);
    const std::size_t start = out_.size();
    putFootnoteFrame(visit);
    carry.addFrame(out_.size() - start);
  };
  putFrame(Visit::Enter);
  for (Node* definition : document_.footnotes.used()) {
    out_.put(Carry::kSeparator);
    carry.addFootnote(footnoteNumber(definition));
    putFootnote(definition);
  }
  putFrame(Visit::Leave);
}

}  // namespace cmarkly
