#pragma once

#include "base/settings.h"
#include "render/formats/line_writer.h"
#include "render/node_forms.h"
#include "tree/document.h"
#include "tree/text.h"

namespace cmarkly {

// For a syntax whose form differs between the three.
enum class ProseFormat : std::uint8_t { Text, Latex, Man };
enum class Font : std::uint8_t { Bold, Italic, Monospace };

// The base of the text, LaTeX and man writers. It walks the tree, and writes the nodes that all
// three treat alike. A syntax's one prose form serves all three, by calling the public methods of
// this class and of `LineWriter`.
class ProseWriter : public LineWriter {
 public:
  void write();

  virtual ProseFormat format() const = 0;
  const Settings& settings() const { return settings_; }

  // Writes the document's text, escaped. Lines may be wrapped at its spaces.
  void text(std::string_view content) { putText(content, wraps() && !isOneLine()); }
  // Like `text`, but spaces are kept as they are and lines are not wrapped at them.
  void unbrokenText(std::string_view content) { putText(content, false); }

  // These two surround text that is a paragraph in the output but not in the tree, such as an
  // alert's title.
  virtual void startParagraph() { blankLine(); }
  virtual void endParagraph() { blankLine(); }

  // Writes a node as if it were of one of cmark-gfm's types.
  Next writeAs(NodeType type, Node* node, Visit visit);
  // Writes an inline as its `appendPlainText` trait gives it.
  Next writePlainText(const Node* node);

  // Fonts nest. A format without them ignores these.
  virtual void pushFont(Font /*font*/) {}
  virtual void popFont() {}
  // Puts a LaTeX command around the text that follows. `command` includes the opening brace, as in
  // `\underline{`. The other formats ignore these.
  virtual void openGroup(std::string_view /*command*/) {}
  virtual void closeGroup() {}

 protected:
  // With `mayWrap` off, the `width` option is ignored.
  ProseWriter(const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out, bool mayWrap = true);
  ~ProseWriter() = default;

  // Each format writes the remaining node types in these two, and passes the types that it does not
  // know to `writeOtherNode`. They get a footnote definition only at the end of the document, after
  // `enterFootnotes`.
  virtual Next enter(Node* node) = 0;
  virtual void leave(Node* node) = 0;
  // Sees each node before anything is written for it. If it returns true, the node is skipped.
  virtual bool intercept(Node* /*node*/) { return false; }
  virtual void enterFootnotes() = 0;
  virtual void leaveFootnotes() {}
  virtual void putFootnoteMark(int number) = 0;
  virtual void putLineBreak() = 0;
  // Writes a soft break that is kept as a line end. In markup, a line of only spaces would end the
  // paragraph, so a blank line is not ended.
  virtual void putSoftBreak() {
    if (!isLineBlank()) endLine();
  }
  // Separates a block from inlines that are its earlier siblings.
  virtual void endInlines() { blankLine(); }
  // Returns the markup for one character. It is never asked about ASCII letters, digits or spaces.
  virtual std::string_view escape(std::string_view character) const = 0;

  // Whether line ends become spaces here, as they do in a table's cell.
  bool isOneLine() const { return oneLine_; }
  void setOneLine(bool oneLine) { oneLine_ = oneLine; }
  // Whether anything but white space has been written as text since a block last began or ended.
  bool blockHasText() const { return blockHasText_; }
  // The node's parent, or null for the root that is being written, whose ancestors are ignored.
  const Node* parentOf(const Node* node) const {
    return node == document_.root ? nullptr : node->parent;
  }
  // Whether the block is a child of a list item or a footnote.
  bool isInItem(const Node* block) const;
  // Whether it is also the first child that is shown, and so shares a line with the item's marker.
  bool opensItem(const Node* block) const;
  bool isAllowedUrl(std::string_view url) const;
  // Writes a node with its syntax's form. The result only matters when `visit` is `Enter`.
  Next writeOtherNode(Node* node, Visit visit) { return forms_.write(*this, node, visit); }
  // Writes the markup that a custom node has for its start or its end.
  void putCustom(const Node* node, Visit visit);
  void putCheckbox(const Node* item);
  Region& region() const { return regionOf(document_.root); }

 private:
  void writeTree(Node* root);
  Next enterAny(Node* node);
  void leaveAny(Node* node);
  // Whether nothing is written where the node stands. A footnote's definition comes at the end.
  bool isHidden(const Node* node) const;
  bool hasNoMarkup(const Node* node) const;
  Next putEscapedHtml(Node* html);
  bool isFontShown(const Node* node) const;
  void putText(std::string_view content, bool canWrap);
  void putBreak(bool hard);
  void putFootnoteReference(const Node* reference);

  const Document& document_;
  const Settings& settings_;
  const FormTable<ProseWriter>& forms_;
  bool oneLine_ = false;
  bool blockHasText_ = false;
  bool hasBlocks_ = false;
};

// About how many characters fit on a line of a man page or a LaTeX article.
constexpr std::size_t kPageWidth = 70;
// About how many characters separate two columns of a table.
constexpr std::size_t kColumnGap = 3;

// Whether a format prints a link's URL after its text, so that the URL takes up width.
enum class LinkUrls : bool { Hidden, Shown };

// If a table would run off the page, returns the width of each column in characters, with its gap.
// Returns no widths if the table fits, or has so many columns that wrapping would not help.
RegionVector<std::size_t> overflowingColumns(const Node* table, LinkUrls urls, Region& region);

}  // namespace cmarkly
