#pragma once

#include "base/settings.h"
#include "render/formats/line_writer.h"
#include "render/node_forms.h"
#include "tree/document.h"
#include "tree/text.h"

namespace cmarkly {

enum class ProseFormat : std::uint8_t { Text, Latex, Man };
enum class Font : std::uint8_t { Bold, Italic, Monospace };

// What the text, LaTeX and man writers share. Its public operations, with those of `LineWriter`,
// are all that a node type needs to write itself in the three.
class ProseWriter : public LineWriter {
 public:
  void write();

  ProseFormat format() const { return format_; }
  const Settings& settings() const { return settings_; }

  // Users' text, escaped. Lines may be wrapped at its spaces.
  void text(std::string_view content) { putText(content, wraps() && !isOneLine()); }
  // The same, with its spaces kept as they are.
  void unbrokenText(std::string_view content) { putText(content, false); }

  // Sets the text that follows apart from what came before.
  virtual void startParagraph() { blankLine(); }

  void endParagraph() { format_ == ProseFormat::Man ? endLine() : blankLine(); }

  // Writes a node as if it were of one of cmark-gfm's types.
  Next writeAs(NodeType type, Node* node, Visit visit);
  // Writes an inline as its `appendPlainText` trait gives it.
  Next writePlainText(const Node* node);

  // Fonts nest. A format without them ignores these.
  virtual void pushFont(Font /*font*/) {}
  virtual void popFont() {}
  // A LaTeX command around the text that follows, given with its opening brace. Others ignore
  // these.
  virtual void openGroup(std::string_view /*command*/) {}
  virtual void closeGroup() {}

 protected:
  ProseWriter(ProseFormat format, const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out);
  ~ProseWriter() = default;

  // A format's handlers. They pass the types that they do not know to `writeOtherNode`. A footnote
  // definition comes only at the end, after `enterFootnotes`.
  virtual Next enter(Node* node) = 0;
  virtual void leave(Node* node) = 0;
  // Sees each node first, and returns whether it has dealt with it.
  virtual bool intercept(Node* /*node*/) { return false; }
  virtual void enterFootnotes() = 0;
  virtual void leaveFootnotes() {}
  virtual void putFootnoteMark(int number) = 0;
  virtual void putLineBreak() = 0;
  // The markup for one character, which is no ASCII letter, digit or space.
  virtual std::string_view escape(std::string_view character) const = 0;

  // Whether line ends become spaces here, as they do in a table's cell.
  bool isOneLine() const { return oneLine_; }
  void setOneLine(bool oneLine) { oneLine_ = oneLine; }
  // Whether anything but white space has been written as text since a block last began or ended.
  bool blockHasText() const { return blockHasText_; }
  // Null at the root: what is above it is not written.
  const Node* parentOf(const Node* node) const {
    return node == document_.root ? nullptr : node->parent;
  }
  // Whether the block is directly in an item or a footnote, and whether it follows the marker.
  bool isInItem(const Node* block) const;
  bool opensItem(const Node* block) const;
  bool isAllowedUrl(std::string_view url) const;
  // Writes a node of a type that the format does not know. The result counts only on entering.
  Next writeOtherNode(Node* node, Visit visit) { return forms_.write(*this, node, visit); }
  // A custom node's own markup.
  void putCustom(const Node* node, Visit visit);
  void putCheckbox(const Node* item);
  Region& region() const { return regionOf(document_.root); }

 private:
  void writeTree(Node* root);
  Next enterAny(Node* node);
  void leaveAny(Node* node);
  // Whether the node has no output at its place in the tree.
  bool isHidden(const Node* node) const;
  bool isFontShown(const Node* node) const;
  void putText(std::string_view content, bool canWrap);
  void putBreak(bool hard);
  void putFootnoteReference(const Node* reference);

  ProseFormat format_;
  const Document& document_;
  const Settings& settings_;
  const FormTable<ProseWriter>& forms_;
  bool oneLine_ = false;
  bool blockHasText_ = false;
  bool hasBlocks_ = false;
};

}  // namespace cmarkly
