#pragma once

#include <string_view>

#include "base/memory/region.h"

namespace cmarkly {

// A buffer for building a string. Its memory is used again after `clear`. Unlike a short `Text`,
// its bytes are always in the region, and so are followed by padding.
class Scratch {
 public:
  explicit Scratch(Region& region) : bytes_(region) {}

  std::string_view text() const { return {bytes_.data(), bytes_.size()}; }
  void clear() { bytes_.clear(); }
  void truncate(std::size_t size) { bytes_.resize(size); }
  void put(char byte) { bytes_.push_back(byte); }
  void put(std::string_view text) { bytes_.insert(bytes_.end(), text.begin(), text.end()); }

 private:
  RegionVector<char> bytes_;
};

}  // namespace cmarkly
