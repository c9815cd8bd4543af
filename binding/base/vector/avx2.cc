#include "base/vector/levels.h"

#ifdef CMARKLY_AVX2

#include <immintrin.h>

// What other files share is included before the switch to AVX2: the linker keeps one copy of an
// inline function, and that copy must run on any CPU.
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

  // A unit past 255 saturates to 0 or 255, neither of which passes for ASCII.
  static Bytes loadNarrowed(const char16_t* at) {
    return _mm256_permute4x64_epi64(_mm256_packus_epi16(load(at), load(at + 16)), 0xD8);
  }
  static void storeWidened(char16_t* at, Bytes bytes) {
    store(at, _mm256_cvtepu8_epi16(_mm256_castsi256_si128(bytes)));
    store(at + 16, _mm256_cvtepu8_epi16(_mm256_extracti128_si256(bytes, 1)));
  }
};

}  // namespace

constexpr Routines kAvx2Routines = Kernels<Avx2>::routines("avx2");

}  // namespace cmarkly

#ifdef __clang__
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif

#endif
