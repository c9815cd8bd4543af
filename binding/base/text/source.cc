// Copies a call's input into the arena as UTF-8, and checks its size and encoding.

#include "base/text/source.h"

#include <algorithm>
#include <cstring>

#include "base/text/utf8.h"
#include "base/vector/routines.h"

namespace cmarkly {
namespace {

// cmark-gfm's offsets are 32-bit and signed, and its buffers grow by half.
constexpr std::size_t kLongestSource = (std::size_t{1} << 30U) - kPadding;

void checkSourceLength(std::size_t length) {
  if (length > kLongestSource) throw Failure{FailureKind::InputTooLong, kLongestSource};
}

// CommonMark replaces each NUL with U+FFFD, which is two bytes longer. This works backwards from
// the end, so that each byte moves only once.
Source replaceNuls(std::size_t size, Buffer& buffer) {
  const auto nuls = static_cast<std::size_t>(std::count(buffer.data(), buffer.data() + size, 0));
  const std::size_t grownSize = size + nuls * (kReplacementCharacter.size() - 1);
  checkSourceLength(grownSize);
  buffer.reserve(grownSize);
  std::uint8_t* out = buffer.data() + grownSize;
  for (std::size_t index = size; index-- > 0;) {
    if (buffer.data()[index] == 0) {
      out = std::copy_backward(kReplacementCharacter.begin(), kReplacementCharacter.end(), out);
    } else {
      *--out = buffer.data()[index];
    }
  }
  return {buffer.data(), grownSize};
}

Source loadUtf16(std::u16string_view utf16, const Settings& settings, Arena& arena) {
  // A unit can become three bytes. Converting a slice at a time reserves that worst case for one
  // slice only, and not for the whole input.
  constexpr std::size_t kSliceUnits = 4096;
  Buffer& buffer = arena.source;
  buffer.reserve(utf16.size() + 2 * std::min(utf16.size(), kSliceUnits));
  std::size_t size = 0;
  for (std::u16string_view rest = utf16; !rest.empty();) {
    std::size_t units = std::min(rest.size(), kSliceUnits);
    const bool splitsPair = units < rest.size() && (rest[units] & 0xFC00U) == 0xDC00 &&
                            (rest[units - 1] & 0xFC00U) == 0xD800;
    if (splitsPair) units++;
    buffer.reserve(size + 3 * units);
    const std::uint8_t* end = kFastest.utf16ToUtf8(rest.data(), units, buffer.data() + size);
    size = static_cast<std::size_t>(end - buffer.data());
    rest.remove_prefix(units);
  }
  // A NUL counts as one byte against `maxInputBytes`, although it has become three.
  const bool mayBeOver = size > settings.maxInputBytes();
  const auto nuls = mayBeOver ? std::count(utf16.begin(), utf16.end(), 0) : 0;
  checkInputLength(size - 2 * static_cast<std::size_t>(nuls), settings);
  checkSourceLength(size);
  return {buffer.data(), size};
}

Source loadUtf8(std::string_view bytes, const Settings& settings, Arena& arena) {
  checkInputLength(bytes.size(), settings);
  Buffer& buffer = arena.source;
  buffer.reserve(bytes.size());
  // Only the copy is validated, because another thread may be writing to a SharedArrayBuffer.
  std::copy(bytes.begin(), bytes.end(), reinterpret_cast<char*>(buffer.data()));
  return adoptSource(bytes.size(), false, settings, arena);
}

}  // namespace

void checkInputLength(std::size_t length, const Settings& settings) {
  const std::uint64_t limit = settings.maxInputBytes();
  if (length > limit) throw Failure{FailureKind::MaxInputBytes, limit};
  checkSourceLength(length);
}

Source adoptSource(std::size_t size, bool isValidUtf8, const Settings& settings, Arena& arena) {
  checkInputLength(size, settings);
  Buffer& buffer = arena.source;
  const std::size_t validSize = isValidUtf8 ? size : validUtf8Prefix(buffer.data(), size);
  if (validSize < size) throw Failure{FailureKind::InvalidUtf8, validSize};
  if (std::memchr(buffer.data(), 0, size) != nullptr) return replaceNuls(size, buffer);
  return {buffer.data(), size};
}

Source loadSource(const JsText& input, const Settings& settings, Arena& arena) {
  const auto* utf16 = std::get_if<std::u16string_view>(&input);
  const Source source = utf16 != nullptr
                            ? loadUtf16(*utf16, settings, arena)
                            : loadUtf8(std::get<std::string_view>(input), settings, arena);
  // Only the vector routines may read more than eight bytes past the end.
  checks::poisonFrom(source.data + source.size + sizeof(std::uint64_t));
  return source;
}

}  // namespace cmarkly
