// The vector routines read padding by design, so they are built without AddressSanitizer. In the
// build for it, these wrappers stand in front of them. Each checks that its range of memory is
// valid, and that the scalar routine gives the same result.

#include "base/vector/routines.h"

#ifdef CMARKLY_CHECKED

#include <sanitizer/asan_interface.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "base/memory/block.h"
#include "base/memory/checks.h"

namespace cmarkly {
namespace {

const Routines& fastest() {
  static const Routines kRoutines = availableRoutines().back();
  return kRoutines;
}

// Reads the first poisoned byte of the range, if it has one, so that AddressSanitizer reports it.
void touch(const void* data, std::size_t size) {
  const void* bad = __asan_region_is_poisoned(const_cast<void*>(data), size);
  if (bad != nullptr) static_cast<void>(*static_cast<const volatile char*>(bad));
}

void checkRange(const void* data, std::size_t size) {
  touch(data, size);
  checks::requirePadded(data, size);
}

void requireAgreement(bool agree) {
  if (agree) return;
  std::fputs("A vector routine and its scalar one disagree\n", stderr);
  std::abort();
}

// Only the bytes up to the match are checked. Checking all of `size` would take quadratic time,
// since a caller may search the rest of the document once for each line.
template <auto kRoutine, typename... Set>
std::size_t search(const Set&... set, const std::uint8_t* data, std::size_t size) {
  if (size > 0) checks::requirePadded(data, size);
  const std::size_t found = (fastest().*kRoutine)(set..., data, size);
  touch(data, std::min(found + 1, size));
  requireAgreement(found == (kScalarRoutines.*kRoutine)(set..., data, size));
  return found;
}

template <auto kRoutine>
std::size_t searchSet(const ByteSet& set, const std::uint8_t* data, std::size_t size) {
  return search<kRoutine, ByteSet>(set, data, size);
}

template <auto kRoutine>
std::size_t searchPlain(const std::uint8_t* data, std::size_t size) {
  return search<kRoutine>(data, size);
}

template <auto kRoutine, std::size_t kGrowth, typename In, typename Out>
Out* convert(const In* data, std::size_t size, Out* out) {
  checkRange(data, size * sizeof(In));
  checkRange(out, size * kGrowth * sizeof(Out));
  std::vector<Out> expected(size * kGrowth + kPadding);
  Out* expectedEnd = (kScalarRoutines.*kRoutine)(data, size, expected.data());
  Out* end = (fastest().*kRoutine)(data, size, out);
  requireAgreement(std::equal(out, end, expected.data(), expectedEnd));
  return end;
}

std::size_t listLineEnds(const std::uint8_t* data, std::size_t size, std::uint16_t* ends) {
  checkRange(data, size);
  std::vector<std::uint16_t> expected(size);
  expected.resize(kScalarRoutines.listLineEnds(data, size, expected.data()));
  const std::size_t count = fastest().listLineEnds(data, size, ends);
  requireAgreement(std::equal(ends, ends + count, expected.begin(), expected.end()));
  return count;
}

std::size_t copyPlainText(const ByteSet& set, const std::uint8_t* data, std::size_t size,
                          std::uint8_t* out) {
  if (size > 0) checks::requirePadded(data, size);
  checks::requirePadded(out, size);
  const std::size_t expected = kScalarRoutines.copyPlainText(set, data, size, out);
  touch(data, std::min(expected + 1, size));
  std::fill_n(out, expected, 0);
  const std::size_t copied = fastest().copyPlainText(set, data, size, out);
  requireAgreement(copied == expected && std::equal(data, data + copied, out));
  return copied;
}

}  // namespace

const Routines kFastest{
    fastest().name,
    searchSet<&Routines::findInSet>,
    searchSet<&Routines::findInSetOrAutolink>,
    searchSet<&Routines::findInSetOrNumber>,
    searchPlain<&Routines::findLineEnd>,
    listLineEnds,
    searchPlain<&Routines::findNonAscii>,
    searchPlain<&Routines::findUrlEscape>,
    copyPlainText,
    convert<&Routines::escapeHtml, 6>,
    convert<&Routines::utf16ToUtf8, 3>,
    convert<&Routines::utf8ToUtf16, 1>,
};

}  // namespace cmarkly

#endif
