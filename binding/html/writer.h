#pragma once

#include "core/settings.h"
#include "tree/document.h"
#include "writing/output.h"

namespace cmarkly {

// The one HTML writer. Its markup is cmark-gfm's, byte for byte.
class HtmlWriter {
 public:
  HtmlWriter(const Document& document, const Settings& settings, Output& out)
      : document_(document), settings_(settings), out_(out) {}

  void write();

 private:
  void writeTree(Node* root);
  Next enter(Node* node);
  void leave(Node* node);
  // Starts a tag on a new line, with the node's position if that is asked for.
  void openBlock(std::string_view tag, const Node* node) {
    out_.startLine();
    out_.put(tag);
    putPosition(node);
  }
  void putPosition(const Node* node) {
    if (settings_.has(Flag::SourcePositions) && node->start_line > 0) putPositionAttribute(node);
  }
  void putPositionAttribute(const Node* node);
  // cmark-gfm writes one element for strong text directly inside strong text.
  bool isStrongShown(const Node* strong) const {
    return !is(strong->parent, NodeType::Strong) || settings_.has(Flag::StrictCommonmark);
  }

  // blocks.cc
  void enterParagraph(const Node* paragraph);
  void leaveParagraph(const Node* paragraph);
  void enterList(const Node* list);
  void enterItem(const Node* item);
  void putCheckbox(const Node* item);
  void putCodeBlock(const Node* block);
  void putRawHtml(const Node* html);

  // tables.cc
  void enterRow(const Node* row);
  void leaveRow(const Node* row);
  Next enterCell(const Node* cell);
  void openCell();
  void leaveCell();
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
  // Of the row that is being written. Tables do not nest.
  std::string_view alignments_;
  std::size_t column_ = 0;
  bool inHeader_ = false;
  // The paragraph that the back links of the current footnote go in, if it ends with one.
  const Node* backLinkParagraph_ = nullptr;
};

}  // namespace cmarkly
