// The vector routines for 64-bit ARM, where every processor has NEON.

#include "base/vector/routines.h"

#ifdef CMARKLY_NEON

#include <arm_neon.h>

#include "base/vector/kernels.h"
#include "base/vector/shuffling.h"

namespace cmarkly {
namespace {

uint8x16_t laneBits() { return vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201ULL)); }

struct Shuffles {
  static Units widen(const std::uint8_t* at) { return Units(vmovl_u8(vld1_u8(at))); }
  static unsigned byteBits(Units passed) {
    const uint8x16_t bits = vandq_u8(uint8x16_t(passed), laneBits());
    return vaddv_u8(vget_low_u8(bits)) | (unsigned{vaddv_u8(vget_high_u8(bits))} << 8U);
  }
  static unsigned unitBits(Units passed) {
    return vaddv_u8(vand_u8(vmovn_u16(uint16x8_t(passed)), vget_low_u8(laneBits())));
  }
  static Units zipLow(Units left, Units right) {
    return Units(vzip1q_u16(uint16x8_t(left), uint16x8_t(right)));
  }
  static Units zipHigh(Units left, Units right) {
    return Units(vzip2q_u16(uint16x8_t(left), uint16x8_t(right)));
  }
  static void storeShuffled(void* at, Units units, const std::uint8_t* shuffle) {
    vst1q_u8(static_cast<std::uint8_t*>(at), vqtbl1q_u8(uint8x16_t(units), vld1q_u8(shuffle)));
  }
};

struct Neon : Shuffling<Shuffles> {
  using Bytes = uint8x16_t;
  static constexpr std::size_t kWidth = 16;

  static Bytes load(const std::uint8_t* at) { return vld1q_u8(at); }
  static void store(std::uint8_t* at, Bytes bytes) { vst1q_u8(at, bytes); }
  static Bytes is(Bytes bytes, std::uint8_t byte) { return vceqq_u8(bytes, vdupq_n_u8(byte)); }
  static Bytes both(Bytes left, Bytes right) { return vandq_u8(left, right); }
  static Bytes either(Bytes left, Bytes right) { return vorrq_u8(left, right); }
  static Bytes belowOrNonAscii(Bytes bytes, std::int8_t bound) {
    return vcltq_s8(vreinterpretq_s8_u8(bytes), vdupq_n_s8(bound));
  }

  // The lookup gives an empty row for a byte that is not ASCII.
  static Bytes inSet(Bytes bytes, const ByteSet& set) {
    const Bytes row = vqtbl1q_u8(load(set.rows()), both(bytes, vdupq_n_u8(0x8F)));
    return vtstq_u8(row, vqtbl1q_u8(laneBits(), vshrq_n_u8(bytes, 4)));
  }

  static std::size_t first(Bytes passed) {
    const uint8x8_t nibbles = vshrn_n_u16(vreinterpretq_u16_u8(passed), 4);
    const std::uint64_t bits = vget_lane_u64(vreinterpret_u64_u8(nibbles), 0);
    return bits == 0 ? kWidth : static_cast<std::size_t>(__builtin_ctzll(bits)) / 4;
  }

  // Packs UTF-16 units into bytes. A unit above 255 saturates to 255, which is not ASCII.
  static Bytes loadNarrowed(const char16_t* at) {
    const auto* units = reinterpret_cast<const std::uint16_t*>(at);
    return vqmovn_high_u16(vqmovn_u16(vld1q_u16(units)), vld1q_u16(units + 8));
  }
  static void storeWidened(char16_t* at, Bytes bytes) {
    vst2q_u8(reinterpret_cast<std::uint8_t*>(at), (uint8x16x2_t{{bytes, vdupq_n_u8(0)}}));
  }
};

}  // namespace

constexpr Routines kNeonRoutines = Kernels<Neon>::routines("neon");

}  // namespace cmarkly

#endif
