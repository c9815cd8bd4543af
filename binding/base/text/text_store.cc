#include "base/text/text_store.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace cmarkly {
namespace {

constexpr std::size_t kLargestSpare = std::size_t{1} << 20U;

thread_local std::array<Block, 8> spares;

}  // namespace

TextStore::TextStore() {
  const auto spare =
      std::find_if(spares.begin(), spares.end(), [](auto& block) { return block.size() > 0; });
  if (spare != spares.end()) std::swap(block_, *spare);
}

TextStore::~TextStore() {
  const auto gap =
      std::find_if(spares.begin(), spares.end(), [](auto& block) { return block.size() == 0; });
  if (gap != spares.end() && block_.size() <= kLargestSpare) std::swap(block_, *gap);
}

TextStore::Place TextStore::add(std::size_t length, bool isUtf16) {
  const Place place{used_, length, isUtf16};
  const std::size_t size = (length + 1) * (isUtf16 ? sizeof(char16_t) : 1);
  const std::size_t used = used_ + size + size % alignof(char16_t);
  if (used > block_.size()) block_.grow(std::max(used, block_.size() * 2));
  used_ = used;
  return place;
}

TextStore::Place TextStore::add(const JsText& text) {
  const auto copy = [this](auto units) {
    const Place place = add(units.size(), sizeof units[0] == sizeof(char16_t));
    if (!units.empty()) std::memcpy(data(place), units.data(), units.size() * sizeof units[0]);
    return place;
  };
  return std::visit(copy, text);
}

JsText TextStore::text(const Place& place) const {
  if (place.isUtf16) return std::u16string_view(static_cast<char16_t*>(data(place)), place.length);
  return std::string_view(static_cast<char*>(data(place)), place.length);
}

}  // namespace cmarkly
