#pragma once

#include <array>

#include "render/formats/prose_writer.h"

namespace cmarkly {

// Writes the body of a LaTeX document. docs/reference/formats.md lists the packages that it needs.
class LatexWriter final : public ProseWriter {
 public:
  LatexWriter(const Document& document, const Settings& settings,
              const FormTable<ProseWriter>& forms, Output& out)
      : ProseWriter(document, settings, forms, out), environments_(region()) {}

  ProseFormat format() const override { return ProseFormat::Latex; }
  void pushFont(Font font) override;
  void popFont() override { closeGroup(); }

 private:
  // `None` stands for a list or a quote that is nested more deeply than LaTeX allows.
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

  // The open environments, and how many of each kind are open.
  RegionVector<Environment> environments_;
  std::array<int, 4> depths_{};
  int groups_ = 0;
  bool inHeading_ = false;
  // Whether any heading so far has a `%` or a `#`. `putUrl` says why that matters.
  bool hasFragileHeading_ = false;
  // LaTeX's links do not nest, so only the outermost open link is written as one. This is it.
  const Node* link_ = nullptr;
};

}  // namespace cmarkly
