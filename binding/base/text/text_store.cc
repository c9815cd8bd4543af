// Holds the inputs and results of an asynchronous job, which outlive any one call's arena.

#include "base/text/text_store.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace cmarkly {
namespace {

constexpr std::size_t kLargestSpare = std::size_t{1} << 20U;

// The blocks of this thread's finished stores, which its next stores take over.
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

TextStore::Entry TextStore::add(std::size_t length, bool isUtf16) {
  const Entry entry{used_, length, isUtf16};
  const std::size_t size = (length + 1) * (isUtf16 ? sizeof(char16_t) : 1);
  const std::size_t used = used_ + size + size % alignof(char16_t);
  if (used > block_.size()) block_.resize(std::max(used, block_.size() * 2));
  used_ = used;
  return entry;
}

TextStore::Entry TextStore::add(const JsText& text) {
  const auto copy = [this](auto units) {
    const Entry entry = add(units.size(), sizeof units[0] == sizeof(char16_t));
    if (!units.empty()) std::memcpy(data(entry), units.data(), units.size() * sizeof units[0]);
    return entry;
  };
  return std::visit(copy, text);
}

JsText TextStore::text(const Entry& entry) const {
  if (entry.isUtf16) return std::u16string_view(static_cast<char16_t*>(data(entry)), entry.length);
  return std::string_view(static_cast<char*>(data(entry)), entry.length);
}

}  // namespace cmarkly
