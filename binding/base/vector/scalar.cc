// The routines without vector instructions. Other processors run them, and the tests compare each
// vector routine with its twin here.

#include "base/vector/routines.h"
#include "base/vector/scalar_steps.h"

namespace cmarkly {
namespace {

template <typename Predicate>
std::size_t findFirst(std::size_t size, Predicate stopsAt) {
  std::size_t index = 0;
  while (index < size && !stopsAt(index)) index++;
  return index;
}

std::size_t findInSet(const ByteSet& set, const std::uint8_t* data, std::size_t size) {
  return findFirst(size, [&](std::size_t at) { return set.contains(data[at]); });
}

bool isInSetOrAutolink(const ByteSet& set, const std::uint8_t* at) {
  return set.contains(at[0]) || (at[0] == 'w' && at[3] == '.') || (at[0] == ':' && at[1] == '/');
}

std::size_t findInSetOrAutolink(const ByteSet& set, const std::uint8_t* data, std::size_t size) {
  return findFirst(size, [&](std::size_t at) { return isInSetOrAutolink(set, data + at); });
}

std::size_t findInSetOrNumber(const ByteSet& set, const std::uint8_t* data, std::size_t size) {
  const auto isHex = [data](std::size_t at) { return kHexDigits.contains(data[at]); };
  return findFirst(size, [&](std::size_t at) {
    return set.contains(data[at]) || (data[at] == '-' && kDigits.contains(data[at + 1])) ||
           (isHex(at) && isHex(at + 1) && isHex(at + 2) && isHex(at + 3) && isHex(at + 4) &&
            isHex(at + 6));
  });
}

std::size_t findLineEnd(const std::uint8_t* data, std::size_t size) {
  return findFirst(size, [&](std::size_t at) { return data[at] == '\n' || data[at] == '\r'; });
}

std::size_t listLineEnds(const std::uint8_t* data, std::size_t size, std::uint16_t* ends) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at += findLineEnd(data + at, size - at)) < size; at++)
    ends[count++] = static_cast<std::uint16_t>(at);
  return count;
}

std::size_t findNonAscii(const std::uint8_t* data, std::size_t size) {
  return findFirst(size, [&](std::size_t at) { return data[at] >= 0x80; });
}

std::size_t findUrlEscape(const std::uint8_t* data, std::size_t size) {
  return findFirst(size, [&](std::size_t at) {
    return data[at] <= ' ' || data[at] >= 0x80 || kUrlSpecials.contains(data[at]);
  });
}

std::size_t copyPlainText(const ByteSet& set, const std::uint8_t* data, std::size_t size,
                          std::uint8_t* out) {
  return findFirst(size, [&](std::size_t at) {
    out[at] = data[at];
    return isInSetOrAutolink(set, data + at) || (data[at] == ' ' && data[at + 1] == '\n');
  });
}

std::uint8_t* escapeHtml(const std::uint8_t* data, std::size_t size, std::uint8_t* out) {
  for (const std::uint8_t* end = data + size; data < end; data++) {
    if (kHtmlSpecials.contains(*data)) {
      out = putHtmlEntity(*data, out);
    } else {
      *out++ = *data;
    }
  }
  return out;
}

std::uint8_t* utf16ToUtf8(const char16_t* data, std::size_t size, std::uint8_t* out) {
  for (const char16_t* end = data + size; data < end;) narrowCharacter(data, end, out);
  return out;
}

char16_t* utf8ToUtf16(const std::uint8_t* data, std::size_t size, char16_t* out) {
  for (const std::uint8_t* end = data + size; data < end;) widenCharacter(data, out);
  return out;
}

}  // namespace

constexpr Routines kScalarRoutines{
    "scalar",     findInSet,     findInSetOrAutolink, findInSetOrNumber, findLineEnd, listLineEnds,
    findNonAscii, findUrlEscape, copyPlainText,       escapeHtml,        utf16ToUtf8, utf8ToUtf16,
};

}  // namespace cmarkly
