// Tables for `shuffling.h`. For each 8-bit mask of bytes to drop, a table has the shuffle that
// moves the other bytes of a register together, and the number of bytes that are left.

#pragma once

#include <array>
#include <cstdint>

namespace cmarkly {

struct ShuffleTable {
  alignas(16) std::uint8_t shuffles[256][16];
  std::uint8_t sizes[256];
};

template <typename Keeps>
constexpr ShuffleTable makeShuffleTable(Keeps keeps) {
  ShuffleTable table{};
  for (unsigned mask = 0; mask < 256; mask++) {
    for (std::uint8_t byte = 0; byte < 16; byte++) {
      if (keeps(mask, byte)) table.shuffles[mask][table.sizes[mask]++] = byte;
    }
  }
  return table;
}

// The register has four characters, each as three bytes of UTF-8 and one unused byte. The mask has
// two bits for a character, which drop its first and its second byte.
inline constexpr ShuffleTable kPackUtf8 = makeShuffleTable([](unsigned mask, unsigned byte) {
  return byte % 4 == 2 || (byte % 4 < 2 && ((mask >> (byte / 4 * 2 + byte % 4)) & 1U) == 0);
});

// The register has eight UTF-16 units. The mask has one bit for each, which drops it.
inline constexpr ShuffleTable kPackUtf16 =
    makeShuffleTable([](unsigned mask, unsigned byte) { return ((mask >> (byte / 2)) & 1U) == 0; });

}  // namespace cmarkly
