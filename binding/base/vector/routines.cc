// Chooses the fastest vector routines that this processor can run, when the library loads.

#include "base/vector/routines.h"

#ifdef CMARKLY_AVX2
#include <cpuid.h>
#endif

namespace cmarkly {
namespace {

#ifdef CMARKLY_AVX2
// This uses CPUID directly, because some cross-compilers lack the run-time library that
// __builtin_cpu_supports needs.
bool canRunAvx2() {
  unsigned eax = 0, ebx = 0, ecx = 0, edx = 0;
  constexpr unsigned kBasics = bit_OSXSAVE | bit_AVX | bit_POPCNT;
  if (__get_cpuid(1, &eax, &ebx, &ecx, &edx) == 0 || (ecx & kBasics) != kBasics) return false;
  constexpr unsigned kSystemSavesWideRegisters = 6;
  __asm__("xgetbv" : "=a"(eax), "=d"(edx) : "c"(0));
  if ((eax & kSystemSavesWideRegisters) != kSystemSavesWideRegisters) return false;
  constexpr unsigned kExtensions = bit_AVX2 | bit_BMI;
  return __get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) != 0 && (ebx & kExtensions) == kExtensions;
}
#endif

}  // namespace

std::vector<Routines> availableRoutines() {
  std::vector<Routines> available{kScalarRoutines};
#ifdef CMARKLY_SSE2
  available.push_back(kSse2Routines);
#endif
#ifdef CMARKLY_AVX2
  if (canRunAvx2()) available.push_back(kAvx2Routines);
#endif
#ifdef CMARKLY_NEON
  available.push_back(kNeonRoutines);
#endif
#ifdef CMARKLY_SIMD128
  available.push_back(kSimd128Routines);
#endif
  return available;
}

// The build for AddressSanitizer has its own, in checked_routines.cc.
#ifndef CMARKLY_CHECKED
const Routines kFastest = availableRoutines().back();
#endif

}  // namespace cmarkly
