// Compares each vector routine with the scalar one, at every length and alignment. Where the system
// can, a guard page follows the padding, so that an access past it ends the program.

#include <algorithm>
#include <cstdio>
#include <random>
#include <vector>

#include "base/memory/block.h"
#include "base/vector/routines.h"

#ifndef _WIN32
#include <sys/mman.h>
#endif

namespace {

using cmarkly::Routines;

constexpr std::size_t kLongest = 200;
constexpr std::size_t kAlignments = 64;

class GuardedPage {
 public:
  GuardedPage() {
#ifndef _WIN32
    mprotect(bytes_ + kSize, kSize, PROT_NONE);
#endif
  }

  // Room for `count` units, which ends `gap` units before the padding starts.
  template <typename Unit>
  Unit* room(std::size_t count, std::size_t gap) {
    return reinterpret_cast<Unit*>(bytes_ + kSize - cmarkly::kPadding) - gap - count;
  }

 private:
  static constexpr std::size_t kSize = 65536;
  std::vector<std::uint8_t>* storage_ = new std::vector<std::uint8_t>(3 * kSize);
  std::uint8_t* bytes_ =
      storage_->data() + (kSize - reinterpret_cast<std::uintptr_t>(storage_->data()) % kSize);
};

GuardedPage inputPage;
GuardedPage outputPage;
std::mt19937 generator(1);

// Letters, with one of `rare` every `spacing` units or so.
template <typename Unit, typename Rare>
const Unit* makeInput(std::size_t size, std::size_t gap, unsigned spacing, Rare rare) {
  Unit* data = inputPage.room<Unit>(size, gap);
  std::generate_n(data, size + cmarkly::kPadding / sizeof(Unit),
                  [&] { return static_cast<Unit>(generator() % spacing == 0 ? rare() : 'a'); });
  return data;
}

unsigned rareByte() {
  return generator() % 2 != 0 ? generator() : "w.:/ \n\r<>&\""[generator() % 11];
}

unsigned rareUnit() {
  static constexpr unsigned kEdges[] = {0,      0x7F,   0x80,   0xFF,   0x100,  0x7FF,  0x800,
                                        0x8000, 0xD7FF, 0xD800, 0xDBFF, 0xDC00, 0xDFFF, 0xFFFF};
  if (generator() % 8 == 0) return kEdges[generator() % std::size(kEdges)];
  return generator() % (generator() % 2 != 0 ? 0x800 : 0xD800);
}

template <typename In, typename Out>
std::vector<Out> convert(Out* (*routine)(const In*, std::size_t, Out*), const In* data,
                         std::size_t size, std::size_t growth) {
  Out* out = outputPage.room<Out>(size * growth, 0);
  return {out, routine(data, size, out)};
}

// The name of a routine that disagrees, or null.
const char* compare(const Routines& scalar, const Routines& tested, std::size_t size,
                    std::size_t gap, unsigned spacing) {
  cmarkly::ByteSet set;
  for (unsigned count = generator() % 24; count > 0; count--) set.add(generator() % 128);

  // Hexadecimal digits and their neighbours, mixed so that a run of them is rare.
  const auto nearHex = [] { return generator() % 256 == 0 ? '-' : "09af/:`gF"[generator() % 9]; };
  const auto* digits = makeInput<std::uint8_t>(size, gap, 1, nearHex);
  if (scalar.findInSetOrNumber(set, digits, size) != tested.findInSetOrNumber(set, digits, size))
    return "the search for a number";

  const auto* bytes = makeInput<std::uint8_t>(size, gap, spacing, rareByte);
  for (const auto search : {&Routines::findInSet, &Routines::findInSetOrAutolink}) {
    if ((scalar.*search)(set, bytes, size) != (tested.*search)(set, bytes, size))
      return "a set search";
  }
  for (const auto search :
       {&Routines::findLineEnd, &Routines::findNonAscii, &Routines::findUrlEscape}) {
    if ((scalar.*search)(bytes, size) != (tested.*search)(bytes, size)) return "a search";
  }
  const auto plainText = [&](const Routines& routines) {
    auto* out = outputPage.room<std::uint8_t>(size, 0);
    std::fill_n(out, size, 0);
    return std::vector(out, out + routines.copyPlainText(set, bytes, size, out));
  };
  if (plainText(scalar) != plainText(tested)) return "copyPlainText";
  const auto lineEnds = [&](const Routines& routines) {
    auto* ends = outputPage.room<std::uint16_t>(size, 0);
    return std::vector(ends, ends + routines.listLineEnds(bytes, size, ends));
  };
  if (lineEnds(scalar) != lineEnds(tested)) return "listLineEnds";
  if (convert(scalar.escapeHtml, bytes, size, 6) != convert(tested.escapeHtml, bytes, size, 6)) {
    return "escapeHtml";
  }

  const auto* units = makeInput<char16_t>(size, gap, spacing, rareUnit);
  const auto utf8 = convert(scalar.utf16ToUtf8, units, size, 3);
  if (utf8 != convert(tested.utf16ToUtf8, units, size, 3)) return "utf16ToUtf8";

  makeInput<std::uint8_t>(utf8.size(), gap, spacing, rareByte);
  auto* valid = inputPage.room<std::uint8_t>(utf8.size(), gap);
  std::copy(utf8.begin(), utf8.end(), valid);
  const auto utf16 = convert(scalar.utf8ToUtf16, valid, utf8.size(), 1);
  if (utf16.size() != size || utf16 != convert(tested.utf8ToUtf16, valid, utf8.size(), 1)) {
    return "utf8ToUtf16";
  }
  return nullptr;
}

bool agreesWithScalar(const Routines& scalar, const Routines& tested) {
  for (std::size_t size = 0; size <= kLongest; size++) {
    for (std::size_t gap = 0; gap < kAlignments; gap++) {
      for (const unsigned spacing : {1U, 5U, 70U}) {
        if (const char* routine = compare(scalar, tested, size, gap, spacing)) {
          std::printf("%s: %s differs at length %zu, offset %zu\n", tested.name, routine, size,
                      gap);
          return false;
        }
      }
    }
  }
  std::printf("%s agrees\n", tested.name);
  return true;
}

}  // namespace

int main() {
  const std::vector<Routines> all = cmarkly::availableRoutines();
  const auto agrees = [&all](const Routines& tested) { return agreesWithScalar(all[0], tested); };
  return std::all_of(all.begin(), all.end(), agrees) ? 0 : 1;
}
