#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/vector/byte_set.h"

// The instruction sets that this build has routines for.
#if defined(__x86_64__) || defined(_M_X64)
#define CMARKLY_SSE2
#endif
// The AVX2 and NEON routines use GCC's vector types, which Clang has too and MSVC lacks.
#if defined(__x86_64__) && defined(__GNUC__)
#define CMARKLY_AVX2
#endif
#if defined(__aarch64__) && defined(__GNUC__) && !defined(__ARM_BIG_ENDIAN)
#define CMARKLY_NEON
#endif
#ifdef __wasm_simd128__
#define CMARKLY_SIMD128
#endif

namespace cmarkly {

// The loops that touch every byte, for one instruction set. Each may read past the end of its input
// and write past the end of its output, by less than `kPadding` bytes. A search returns the offset
// of the first match, or `size` if there is none.
struct Routines {
  using Search = std::size_t (*)(const std::uint8_t* data, std::size_t size);
  using SetSearch = std::size_t (*)(const ByteSet& set, const std::uint8_t* data, std::size_t size);

  const char* name;
  SetSearch findInSet;
  // Also stops where an autolink could be: at a `w` three bytes before a `.`, as in `www.`, and at
  // `:/`.
  SetSearch findInSetOrAutolink;
  // Also stops where a reference could be: at a `-` before a digit, as in `GH-1`, and where seven
  // lower-case hexadecimal digits could start, as in a commit's hash.
  SetSearch findInSetOrNumber;
  Search findLineEnd;
  // Writes the offset of each LF and CR to `ends`, and returns their count. `size` must fit 16
  // bits.
  std::size_t (*listLineEnds)(const std::uint8_t* data, std::size_t size, std::uint16_t* ends);
  Search findNonAscii;
  // Finds the first byte that must be escaped in an `href`.
  Search findUrlEscape;
  // Copies bytes to `out` up to the first stop, and returns their count. It stops as
  // `findInSetOrAutolink` does, and at a space before a line feed.
  std::size_t (*copyPlainText)(const ByteSet& set, const std::uint8_t* data, std::size_t size,
                               std::uint8_t* out);
  // The next three return the end of what they wrote. For each unit that it reads, `escapeHtml`
  // writes at most 6, `utf16ToUtf8` at most 3, and `utf8ToUtf16` at most 1.
  std::uint8_t* (*escapeHtml)(const std::uint8_t* data, std::size_t size, std::uint8_t* out);
  // NUL and lone surrogates become U+FFFD.
  std::uint8_t* (*utf16ToUtf8)(const char16_t* data, std::size_t size, std::uint8_t* out);
  // The input must be valid.
  char16_t* (*utf8ToUtf16)(const std::uint8_t* data, std::size_t size, char16_t* out);
};

// Every set that this CPU can run, from the scalar one to the fastest.
std::vector<Routines> availableRoutines();

extern const Routines kFastest;
// The scalar routines that convert text stay within their ranges, so they need no padding.
extern const Routines kScalarRoutines;

// Each is defined only in a build for its instruction set.
extern const Routines kSse2Routines;
extern const Routines kAvx2Routines;
extern const Routines kNeonRoutines;
extern const Routines kSimd128Routines;

}  // namespace cmarkly
