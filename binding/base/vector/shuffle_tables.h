// For each mask, the byte shuffle that closes the gaps in a register. See `shuffling.h`.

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

// Four lanes of three bytes and a spare. A lane's two bits drop its first and its second byte.
inline constexpr ShuffleTable kPackUtf8 = makeShuffleTable([](unsigned mask, unsigned byte) {
  return byte % 4 == 2 || (byte % 4 < 2 && ((mask >> (byte / 4 * 2 + byte % 4)) & 1U) == 0);
});

// Eight lanes of two bytes. A lane's bit drops it.
inline constexpr ShuffleTable kPackUtf16 =
    makeShuffleTable([](unsigned mask, unsigned byte) { return ((mask >> (byte / 2)) & 1U) == 0; });

}  // namespace cmarkly
