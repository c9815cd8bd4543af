// Converts text that is not ASCII without a branch for each character. Every byte or unit that a
// character might need is computed, and a shuffle then drops those that it does not need.
// Characters above U+FFFF are left to the scalar steps.

#pragma once

#include <cstring>

#include "base/vector/scalar_steps.h"
#include "base/vector/shuffle_tables.h"

namespace cmarkly {

using Units = std::uint16_t __attribute__((vector_size(16)));

// `S` has `widen` (8 bytes to 8 units), `byteBits` and `unitBits` (the lanes that passed a test, as
// bits), `zipLow` and `zipHigh`, and `storeShuffled`.
template <typename S>
struct Shuffling {
  // How many registers are converted before the caller tries its ASCII loop again. That is enough
  // to pass the spaces between words of Greek or Russian, where the ASCII loop would stop at once.
  static constexpr int kRounds = 4;

  static void narrowMixed(const char16_t*& data, const char16_t* end, std::uint8_t*& out) {
    for (int round = 0; round < kRounds; round++) {
      Units units;
      std::memcpy(&units, data, sizeof units);
      if (end - data < 8 || S::unitBits(Units((units == 0) | ((units >> 11) == 0x1B))) != 0) {
        if (data < end) narrowCharacter(data, end, out);
        return;
      }
      const auto fitsOne = Units((units >> 7) == 0);
      const auto fitsTwo = Units((units >> 11) == 0);
      const Units first = (units >> 12) | 0xE0;
      const Units second = ((units >> 6) & 0x3F) | 0x80 | (fitsTwo & 0x40);
      const Units third = (units & fitsOne) | (((units & 0x3F) | 0x80) & ~fitsOne);
      const Units leading = first | (second << 8);
      const unsigned drops = S::byteBits((fitsTwo & 0x00FF) | (fitsOne & 0xFF00));
      out += pack(kPackUtf8, drops & 0xFFU, S::zipLow(leading, third), out);
      out += pack(kPackUtf8, drops >> 8U, S::zipHigh(leading, third), out);
      data += 8;
    }
  }

  static void widenMixed(const std::uint8_t*& data, const std::uint8_t* end, char16_t*& out) {
    for (int round = 0; round < kRounds * 2; round++) {
      const Units lead = S::widen(data);
      if (end - data < 8 || S::unitBits(Units((lead >> 4) == 0xF)) != 0) {
        if (data < end) widenCharacter(data, out);
        return;
      }
      const Units ofTwo = ((lead & 0x1F) << 6) | (S::widen(data + 1) & 0x3F);
      const Units ofThree = (ofTwo << 6) | (S::widen(data + 2) & 0x3F);
      const auto isOne = Units((lead >> 7) == 0);
      const auto isThree = Units((lead >> 4) == 0xE);
      const Units units = (lead & isOne) | (ofThree & isThree) | (ofTwo & ~(isOne | isThree));
      out += pack(kPackUtf16, S::unitBits(Units((lead >> 6) == 2)), units, out) / 2;
      data += 8;
    }
  }

  static std::size_t pack(const ShuffleTable& table, unsigned mask, Units units, void* out) {
    S::storeShuffled(out, units, table.shuffles[mask]);
    return table.sizes[mask];
  }
};

}  // namespace cmarkly
