#pragma once

#include "core/settings.h"
#include "html/marks.h"
#include "tree/document.h"
#include "writing/output.h"

namespace cmarkly {

// The one HTML writer. Its markup is cmark-gfm's, byte for byte.
class HtmlWriter {
 public:
  // `marks` may be null.
  HtmlWriter(const Document& document, const Settings& settings, Output& out, Marks* marks)
      : document_(document), settings_(settings), out_(out), marks_(marks) {}

  void write();

 private:
  void writeTree(Node* root);
  Next enter(Node* node);
  void putAfterChildren(const Node* node);
  void leave(Node* node);
  void mark(Node* node, Marks::Point point) {
    if (marks_ != nullptr) marks_->reach(node, point, out_.size());
  }
  void startBlock(Node* block) {
    out_.startLine();
    mark(block, Marks::kStart);
  }
  // Starts a tag on a new line, with the node's position if that is asked for.
  void openBlock(std::string_view tag, Node* node) {
    startBlock(node);
    out_.put(tag);
    putPosition(node);
  }
  void putPosition(const Node* node) {
    if (settings_.has(Flag::SourcePositions) && node->start_line > 0) putPositionAttribute(node);
  }
  void putPositionAttribute(const Node* node);
  // cmark-gfm writes one element for strong text directly inside strong text.
  bool isStrongShown(const Node* strong) const {
    return !is(strong->parent, NodeType::Strong) || strong == document_.root ||
           settings_.has(Flag::StrictCommonmark);
  }

  // blocks.cc
  void enterParagraph(Node* paragraph);
  bool isBare(const Node* paragraph) const;
  void leaveParagraph(const Node* paragraph);
  void enterList(Node* list);
  void enterItem(Node* item);
  void putCheckbox(const Node* item);
  void putCodeBlock(Node* block);
  void putRawHtml(const Node* html);

  // tables.cc
  void enterRow(Node* row);
  void leaveRow(const Node* row);
  void enterCell(Node* cell);
  void openCell(bool inHeader, char alignment);
  void closeCell(bool inHeader);
  void leaveTable(const Node* table);

  // links.cc
  void enterLink(const Node* link);
  void putImage(Node* image);
  void putDestination(const Node* link);
  void putTitle(const Node* link);

  // footnotes.cc
  void putFootnoteReference(const Node* reference);
  void putFootnoteSection();
  void putBackLinks(const Node* definition);

  const Document& document_;
  const Settings& settings_;
  Output& out_;
  Marks* marks_;
  // Where the last paragraph without tags ended.
  std::size_t bareParagraphEnd_ = SIZE_MAX;
  // The paragraph that the back links of the current footnote go in, if it ends with one.
  const Node* backLinkParagraph_ = nullptr;
};

}  // namespace cmarkly
