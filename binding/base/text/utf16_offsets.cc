// Builds the table that converts byte offsets to the UTF-16 offsets that JavaScript uses.

#include "base/text/utf16_offsets.h"

#include "base/vector/routines.h"

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "cmarkly needs a little-endian CPU."
#endif

namespace cmarkly {

Utf16Offsets::Utf16Offsets(std::string_view text, Region& region) : text_(text.data()) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  if (kFastest.findNonAscii(bytes, text.size()) == text.size()) return;
  const std::size_t words = text.size() / kWordSize + 1;
  unitsBefore_ = RegionAllocator<std::int32_t>(region).allocate(words);
  std::int32_t units = 0;
  for (std::size_t word = 0; word < words; word++) {
    unitsBefore_[word] = units;
    units += sumBytes(unitsPerByte(word));
  }
}

}  // namespace cmarkly
