#pragma once

#include <array>

#include "render/formats/prose_writer.h"

namespace cmarkly {

// Writes the body of a LaTeX document. docs/formats.md lists the packages that it needs.
class LatexWriter final : public ProseWriter {
 public:
  LatexWriter(const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out)
      : ProseWriter(ProseFormat::Latex, document, settings, forms, out), environments_(region()) {}

  void pushFont(Font font) override;
  void popFont() override { closeGroup(); }

 private:
  // `None` stands for one that is nested more deeply than LaTeX allows.
  enum class Environment : std::uint8_t { None, Quote, Itemize, Enumerate };

  Next enter(Node* node) override;
  void leave(Node* node) override;
  void enterFootnotes() override;
  void leaveFootnotes() override { closeEnvironment(); }
  void putFootnoteMark(int footnote) override;
  void putLineBreak() override;
  std::string_view escape(std::string_view character) const override;
  std::string_view separator(char before, char after) const override;
  void openGroup(std::string_view command) override;
  void closeGroup() override;

  // latex_blocks.cc
  void openEnvironment(Environment environment);
  void closeEnvironment();
  int& depthOf(Environment environment) { return depths_[static_cast<std::size_t>(environment)]; }
  Next enterList(const Node* list);
  void setNumbering(const Node* list);
  void enterItem(const Node* item);
  void enterHeading(Node* heading);
  Next enterTable(const Node* table);
  void putWrappingColumns(const RegionVector<std::size_t>& widths);
  void leaveCell(const Node* cell);
  void putCodeBlock(std::string_view code);
  void putRule();

  // latex_links.cc
  Next enterLink(const Node* link);
  Next enterImage(const Node* image);
  void leaveLink(const Node* link);
  bool isLinkable(std::string_view url) const;
  void putUrl(std::string_view command, std::string_view url);

  RegionVector<Environment> environments_;
  std::array<int, 4> depths_{};
  int groups_ = 0;
  bool inHeading_ = false;
  // Whether a heading so far has a `%` or a `#`.
  bool hasFragileHeading_ = false;
  // Links do not nest: this is the outermost.
  const Node* link_ = nullptr;
};

}  // namespace cmarkly
