// The vector routines for x64 processors without AVX2, and for builds with MSVC.

#include "base/vector/routines.h"

#ifdef CMARKLY_SSE2

#include <emmintrin.h>

#ifdef _MSC_VER
#include <intrin.h>
#endif

#include "base/vector/kernels.h"

namespace cmarkly {
namespace {

struct Sse2 {
  using Bytes = __m128i;
  static constexpr std::size_t kWidth = 16;

  static Bytes load(const void* at) { return _mm_loadu_si128(static_cast<const Bytes*>(at)); }
  static void store(void* at, Bytes bytes) { _mm_storeu_si128(static_cast<Bytes*>(at), bytes); }
  static Bytes is(Bytes bytes, char byte) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(byte)); }
  static Bytes both(Bytes left, Bytes right) { return _mm_and_si128(left, right); }
  static Bytes either(Bytes left, Bytes right) { return _mm_or_si128(left, right); }
  static Bytes belowOrNonAscii(Bytes bytes, char bound) {
    return _mm_cmplt_epi8(bytes, _mm_set1_epi8(bound));
  }

  static Bytes inSet(Bytes bytes, const ByteSet& set) {
    Bytes found = _mm_setzero_si128();
    for (const std::uint8_t member : set)
      found = either(found, is(bytes, static_cast<char>(member)));
    return found;
  }

  static std::size_t first(Bytes passed) {
    const unsigned bits = static_cast<unsigned>(_mm_movemask_epi8(passed)) | (1U << kWidth);
#ifdef _MSC_VER
    unsigned long index = 0;
    _BitScanForward(&index, bits);
    return index;
#else
    return static_cast<std::size_t>(__builtin_ctz(bits));
#endif
  }

  // Packs UTF-16 units into bytes. A unit above 255 saturates to 0 or 255, and the caller treats
  // both as not ASCII.
  static Bytes loadNarrowed(const char16_t* at) { return _mm_packus_epi16(load(at), load(at + 8)); }
  static void storeWidened(char16_t* at, Bytes bytes) {
    store(at, _mm_unpacklo_epi8(bytes, _mm_setzero_si128()));
    store(at + 8, _mm_unpackhi_epi8(bytes, _mm_setzero_si128()));
  }

  static void narrowMixed(const char16_t*& data, const char16_t* end, std::uint8_t*& out) {
    do {
      narrowCharacter(data, end, out);
    } while (data < end && *data >= 0x80);
  }
  static void widenMixed(const std::uint8_t*& data, const std::uint8_t* end, char16_t*& out) {
    while (data < end && *data >= 0x80) widenCharacter(data, out);
  }
};

}  // namespace

constexpr Routines kSse2Routines = Kernels<Sse2>::routines("sse2");

}  // namespace cmarkly

#endif
