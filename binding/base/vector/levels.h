// Which instruction sets this build has routines for.

#pragma once

#include "base/vector/routines.h"

#if defined(__x86_64__) || defined(_M_X64)
#define CMARKLY_SSE2
#endif
// These two use GCC's vector types, which Clang has too and MSVC lacks.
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

extern const Routines kSse2Routines;
extern const Routines kAvx2Routines;
extern const Routines kNeonRoutines;
extern const Routines kSimd128Routines;

}  // namespace cmarkly
