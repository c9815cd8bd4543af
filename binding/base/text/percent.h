#pragma once

#include <array>
#include <string_view>

namespace cmarkly {

// A byte as it is escaped in a URL: a space gives `%20`.
class PercentEncoded {
 public:
  explicit PercentEncoded(char byte)
      : characters_{'%', kHexDigits[static_cast<unsigned char>(byte) >> 4U],
                    kHexDigits[static_cast<unsigned char>(byte) & 15U]} {}

  std::string_view text() const { return {characters_.data(), characters_.size()}; }

 private:
  static constexpr std::string_view kHexDigits = "0123456789ABCDEF";

  std::array<char, 3> characters_;
};

}  // namespace cmarkly
