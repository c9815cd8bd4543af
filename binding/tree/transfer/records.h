#pragma once

#include <cstdint>
#include <string_view>

namespace cmarkly {

// A tree as it crosses to or from JavaScript. lib/schema/nodes.ts has the layout.
struct Records {
  const std::int32_t* words;
  std::size_t wordCount;
  // Followed by padding.
  std::u16string_view pool;
};

}  // namespace cmarkly
