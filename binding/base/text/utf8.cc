// Validates UTF-8. ASCII is skipped with a vector search, and other characters are checked singly.

#include "base/text/utf8.h"

#include "base/vector/routines.h"

namespace cmarkly {
namespace {

// The size of the multi-byte character at `data`, or 0 if it is ill-formed.
std::size_t sequenceSize(const std::uint8_t* data) {
  const std::uint8_t lead = data[0];
  const std::uint8_t second = data[1];
  if (lead < 0xC2 || lead > 0xF4 || !isContinuationByte(second)) return 0;
  if (lead < 0xE0) return 2;
  const bool overlong = (lead == 0xE0 && second < 0xA0) || (lead == 0xF0 && second < 0x90);
  const bool surrogate = lead == 0xED && second >= 0xA0;
  const bool pastUnicode = lead == 0xF4 && second >= 0x90;
  if (overlong || surrogate || pastUnicode || !isContinuationByte(data[2])) return 0;
  if (lead < 0xF0) return 3;
  return isContinuationByte(data[3]) ? 4 : 0;
}

}  // namespace

std::size_t validUtf8Prefix(const std::uint8_t* data, std::size_t size) {
  std::size_t index = 0;
  while ((index += kFastest.findNonAscii(data + index, size - index)) < size) {
    do {
      const std::size_t step = sequenceSize(data + index);
      if (step == 0 || step > size - index) return index;
      index += step;
    } while (index < size && data[index] >= 0x80);
  }
  return size;
}

}  // namespace cmarkly
