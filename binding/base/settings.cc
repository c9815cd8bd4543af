#include "base/settings.h"

#include <algorithm>

namespace cmarkly {

Settings::Settings(FlagSet flags, std::string_view values) : flags_(flags) {
  for (std::size_t index = 0; index < kValueCount && !values.empty(); index++) {
    values_[index] = values.substr(0, values.find('\0'));
    values.remove_prefix(std::min(values.size(), values_[index].size() + 1));
  }
}

std::uint64_t Settings::parseNumber(std::string_view digits) {
  // Larger than anything that can be reached, and far from overflow when added to.
  constexpr std::uint64_t kUnlimited = std::uint64_t{1} << 53U;
  std::uint64_t value = 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') return kUnlimited;
    value = std::min(kUnlimited, value * 10 + static_cast<unsigned>(digit - '0'));
  }
  return value;
}

}  // namespace cmarkly
