// The vector routines for WebAssembly.

#include "base/vector/routines.h"

#ifdef CMARKLY_SIMD128

#include <wasm_simd128.h>

#include "base/vector/kernels.h"
#include "base/vector/shuffling.h"

namespace cmarkly {
namespace {

struct Shuffles {
  static Units widen(const std::uint8_t* at) { return Units(wasm_u16x8_load8x8(at)); }
  static unsigned byteBits(Units passed) { return wasm_i8x16_bitmask(v128_t(passed)); }
  static unsigned unitBits(Units passed) { return wasm_i16x8_bitmask(v128_t(passed)); }
  static Units zipLow(Units left, Units right) {
    return __builtin_shufflevector(left, right, 0, 8, 1, 9, 2, 10, 3, 11);
  }
  static Units zipHigh(Units left, Units right) {
    return __builtin_shufflevector(left, right, 4, 12, 5, 13, 6, 14, 7, 15);
  }
  static void storeShuffled(void* at, Units units, const std::uint8_t* shuffle) {
    wasm_v128_store(at, wasm_i8x16_swizzle(v128_t(units), wasm_v128_load(shuffle)));
  }
};

struct Simd128 : Shuffling<Shuffles> {
  using Bytes = v128_t;
  static constexpr std::size_t kWidth = 16;

  static Bytes load(const void* at) { return wasm_v128_load(at); }
  static void store(void* at, Bytes bytes) { wasm_v128_store(at, bytes); }
  static Bytes is(Bytes bytes, std::uint8_t byte) {
    return wasm_i8x16_eq(bytes, wasm_u8x16_splat(byte));
  }
  static Bytes both(Bytes left, Bytes right) { return wasm_v128_and(left, right); }
  static Bytes either(Bytes left, Bytes right) { return wasm_v128_or(left, right); }
  static Bytes belowOrNonAscii(Bytes bytes, std::int8_t bound) {
    return wasm_i8x16_lt(bytes, wasm_i8x16_splat(bound));
  }

  // The lookup gives an empty row for a byte that is not ASCII.
  static Bytes inSet(Bytes bytes, const ByteSet& set) {
    const Bytes row = wasm_i8x16_swizzle(load(set.rows()), both(bytes, wasm_u8x16_splat(0x8F)));
    const Bytes laneBits = wasm_u64x2_splat(0x8040201008040201ULL);
    const Bytes bit = wasm_i8x16_swizzle(laneBits, wasm_u8x16_shr(bytes, 4));
    return wasm_i8x16_eq(both(row, bit), bit);
  }

  static std::size_t first(Bytes passed) {
    return static_cast<std::size_t>(__builtin_ctz(wasm_i8x16_bitmask(passed) | (1U << kWidth)));
  }

  // Packs UTF-16 units into bytes. A unit above 255 saturates to 0 or 255, and the caller treats
  // both as not ASCII.
  static Bytes loadNarrowed(const char16_t* at) {
    return wasm_u8x16_narrow_i16x8(load(at), load(at + 8));
  }
  static void storeWidened(char16_t* at, Bytes bytes) {
    store(at, wasm_u16x8_extend_low_u8x16(bytes));
    store(at + 8, wasm_u16x8_extend_high_u8x16(bytes));
  }
};

}  // namespace

constexpr Routines kSimd128Routines = Kernels<Simd128>::routines("simd128");

}  // namespace cmarkly

#endif
