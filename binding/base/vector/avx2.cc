// The vector routines for x64 processors with AVX2. Only this file is compiled for AVX2, and
// routines.cc checks the processor before it uses them.

#include "base/vector/routines.h"

#ifdef CMARKLY_AVX2

#include <immintrin.h>

// Headers that other files also use are included before the switch to AVX2. The linker keeps only
// one copy of an inline function, and that copy must run on any CPU.
#include "base/vector/scalar_steps.h"
#include "base/vector/shuffle_tables.h"

#ifdef __clang__
#pragma clang attribute push(__attribute__((target("avx2,bmi,popcnt"))), apply_to = function)
#else
#pragma GCC push_options
#pragma GCC target("avx2,bmi,popcnt")
#endif

#include "base/vector/kernels.h"
#include "base/vector/shuffling.h"

namespace cmarkly {
namespace {

struct Shuffles {
  static Units widen(const void* at) {
    return Units(_mm_cvtepu8_epi16(_mm_loadl_epi64(static_cast<const __m128i*>(at))));
  }
  static unsigned byteBits(Units passed) {
    return static_cast<unsigned>(_mm_movemask_epi8(__m128i(passed)));
  }
  static unsigned unitBits(Units passed) {
    return byteBits(Units(_mm_packs_epi16(__m128i(passed), _mm_setzero_si128())));
  }
  static Units zipLow(Units left, Units right) {
    return Units(_mm_unpacklo_epi16(__m128i(left), __m128i(right)));
  }
  static Units zipHigh(Units left, Units right) {
    return Units(_mm_unpackhi_epi16(__m128i(left), __m128i(right)));
  }
  static void storeShuffled(void* at, Units units, const void* shuffle) {
    const __m128i order = _mm_load_si128(static_cast<const __m128i*>(shuffle));
    _mm_storeu_si128(static_cast<__m128i*>(at), _mm_shuffle_epi8(__m128i(units), order));
  }
};

struct Avx2 : Shuffling<Shuffles> {
  using Bytes = __m256i;
  static constexpr std::size_t kWidth = 32;

  static Bytes load(const void* at) { return _mm256_loadu_si256(static_cast<const Bytes*>(at)); }
  static void store(void* at, Bytes bytes) { _mm256_storeu_si256(static_cast<Bytes*>(at), bytes); }
  static Bytes is(Bytes bytes, char byte) {
    return _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8(byte));
  }
  static Bytes both(Bytes left, Bytes right) { return _mm256_and_si256(left, right); }
  static Bytes either(Bytes left, Bytes right) { return _mm256_or_si256(left, right); }
  static Bytes belowOrNonAscii(Bytes bytes, char bound) {
    return _mm256_cmpgt_epi8(_mm256_set1_epi8(bound), bytes);
  }

  // The low nibble of each byte selects a row of the set, and its high nibble a bit of that row.
  // The shuffle gives an empty row for a byte that is not ASCII.
  static Bytes inSet(Bytes bytes, const ByteSet& set) {
    const Bytes rows =
        _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(set.rows())));
    const Bytes bits = _mm256_set1_epi64x(static_cast<long long>(0x8040201008040201ULL));
    const Bytes highNibbles = both(_mm256_srli_epi16(bytes, 4), _mm256_set1_epi8(15));
    const Bytes bit = _mm256_shuffle_epi8(bits, highNibbles);
    return _mm256_cmpeq_epi8(both(_mm256_shuffle_epi8(rows, bytes), bit), bit);
  }

  static std::size_t first(Bytes passed) {
    return _tzcnt_u32(static_cast<unsigned>(_mm256_movemask_epi8(passed)));
  }

  // Packs UTF-16 units into bytes. A unit above 255 saturates to 0 or 255, and the caller treats
  // both as not ASCII.
  static Bytes loadNarrowed(const char16_t* at) {
    return _mm256_permute4x64_epi64(_mm256_packus_epi16(load(at), load(at + 16)), 0xD8);
  }
  static void storeWidened(char16_t* at, Bytes bytes) {
    store(at, _mm256_cvtepu8_epi16(_mm256_castsi256_si128(bytes)));
    store(at + 16, _mm256_cvtepu8_epi16(_mm256_extracti128_si256(bytes, 1)));
  }
};

// Treats two registers as one of 64 bytes. Most runs of text end within that many, so a search loop
// usually runs once, and the processor predicts its exit well.
struct Avx2Pair {
  struct Bytes {
    __m256i low;
    __m256i high;
  };
  static constexpr std::size_t kWidth = 2 * Avx2::kWidth;

  static Bytes load(const std::uint8_t* at) {
    return {Avx2::load(at), Avx2::load(at + Avx2::kWidth)};
  }
  static void store(std::uint8_t* at, const Bytes& bytes) {
    Avx2::store(at, bytes.low);
    Avx2::store(at + Avx2::kWidth, bytes.high);
  }
  static Bytes is(const Bytes& bytes, char byte) {
    return {Avx2::is(bytes.low, byte), Avx2::is(bytes.high, byte)};
  }
  static Bytes both(const Bytes& left, const Bytes& right) {
    return {Avx2::both(left.low, right.low), Avx2::both(left.high, right.high)};
  }
  static Bytes either(const Bytes& left, const Bytes& right) {
    return {Avx2::either(left.low, right.low), Avx2::either(left.high, right.high)};
  }
  static Bytes inSet(const Bytes& bytes, const ByteSet& set) {
    return {Avx2::inSet(bytes.low, set), Avx2::inSet(bytes.high, set)};
  }
  static std::uint64_t bits(const Bytes& passed) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(passed.low)) |
           std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(passed.high))} << 32U;
  }
  static std::size_t first(const Bytes& passed) { return _tzcnt_u64(bits(passed)); }
};

// It writes offsets in groups of four, even if there are fewer line ends, and later offsets
// overwrite the surplus. So hardly any branch depends on the lengths of the lines.
std::size_t listLineEnds(const std::uint8_t* data, std::size_t size, std::uint16_t* ends) {
  std::uint16_t* next = ends;
  for (std::size_t at = 0; at < size; at += Avx2Pair::kWidth) {
    std::uint64_t bits = Avx2Pair::bits(Kernels<Avx2Pair>::LineEnd{}(data + at));
    if (size - at < Avx2Pair::kWidth) bits &= (std::uint64_t{1} << (size - at)) - 1;
    std::uint16_t* out = next;
    next += _mm_popcnt_u64(bits);
    do {
      for (int index = 0; index < 4; index++, bits = _blsr_u64(bits))
        *out++ = static_cast<std::uint16_t>(at + _tzcnt_u64(bits));
    } while (bits != 0);
  }
  return static_cast<std::size_t>(next - ends);
}

constexpr Routines withPairs(Routines routines) {
  routines.findInSet = Kernels<Avx2Pair>::findInSet;
  routines.findInSetOrAutolink = Kernels<Avx2Pair>::findInSetOrAutolink;
  routines.findInSetOrNumber = Kernels<Avx2Pair>::findInSetOrNumber;
  routines.copyPlainText = Kernels<Avx2Pair>::copyPlainText;
  routines.escapeHtml = Kernels<Avx2Pair>::escapeHtml;
  routines.listLineEnds = listLineEnds;
  return routines;
}

}  // namespace

constexpr Routines kAvx2Routines = withPairs(Kernels<Avx2>::routines("avx2"));

}  // namespace cmarkly

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

#endif
