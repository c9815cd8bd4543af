#pragma once

#include "base/memory/region.h"
#include "tree/node.h"

namespace cmarkly {

// About how many characters fit on a line of a man page or a LaTeX article.
constexpr std::size_t kPageWidth = 70;
constexpr std::size_t kColumnGap = 3;

enum class LinkUrls : bool { Hidden, Shown };

// For a table that would run off the page, the width in characters of each column with its gap.
// Empty if the table fits, or has so many columns that wrapping them would not help.
RegionVector<std::size_t> overflowingColumns(const Node* table, LinkUrls urls, Region& region);

}  // namespace cmarkly
