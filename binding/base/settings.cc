// Unpacks the string of option values that lib/options/ makes. A NUL ends each value.

#include "base/settings.h"

#include <algorithm>

namespace cmarkly {

Settings::Settings(FlagSet flags, std::string_view values) : flags_(flags) {
  std::size_t start = 0;
  for (std::size_t index = 0; index < kValueCount && start < values.size(); index++) {
    // Most values are empty, and this test is cheaper than the call to `find`.
    const std::size_t end =
        values[start] == '\0' ? start : std::min(values.find('\0', start), values.size());
    values_[index] = {values.data() + start, end - start};
    start = end + 1;
  }
}

std::uint64_t Settings::parseNumber(std::string_view digits) {
  // Stands for `Infinity`. No size can reach it, and adding to it cannot overflow.
  constexpr std::uint64_t kUnlimited = std::uint64_t{1} << 53U;
  std::uint64_t value = 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') return kUnlimited;
    value = std::min(kUnlimited, value * 10 + static_cast<unsigned>(digit - '0'));
  }
  return value;
}

}  // namespace cmarkly
