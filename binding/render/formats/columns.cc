#include "render/formats/columns.h"

#include <algorithm>
#include <numeric>

#include "base/text/utf8.h"
#include "tree/fields.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

constexpr std::size_t kMostWrappedColumns = 8;

std::size_t widthOf(Node* cell, LinkUrls urls) {
  std::size_t width = kColumnGap;
  forEachNode(cell, [&width, urls](const Node* node) {
    if (urls == LinkUrls::Shown && is(node, NodeType::Link))
      width += view(node->as.link.url).size();
    if (!is(node, NodeType::Text) && !is(node, NodeType::Code)) return;
    for (const char c : view(node->as.literal)) {
      width += isContinuationByte(static_cast<std::uint8_t>(c)) ? 0 : 1;
    }
  });
  return width;
}

}  // namespace

RegionVector<std::size_t> overflowingColumns(const Node* table, LinkUrls urls, Region& region) {
  RegionVector<std::size_t> widths(region);
  if (alignments(table).size() > kMostWrappedColumns) return widths;
  widths.resize(alignments(table).size());
  for (const Node* row = table->first_child; row != nullptr; row = row->next) {
    Node* cell = row->first_child;
    for (std::size_t& width : widths) {
      width = std::max(width, widthOf(cell, urls));
      cell = cell->next;
    }
  }
  if (std::accumulate(widths.begin(), widths.end(), std::size_t{0}) <= kPageWidth) widths.clear();
  return widths;
}

}  // namespace cmarkly
