// Turns a result from UTF-8 into an encoding that V8 can copy as it is.

#include "base/text/js_text.h"

#include "base/vector/routines.h"
#include "shared_constants.h"

namespace cmarkly {

void checkStringLength(std::size_t length) {
  // The limit is v8::String::kMaxLength, which Node-API does not expose. It is lower on a 32-bit
  // machine. WebAssembly has 32-bit pointers whatever machine it runs on.
#ifdef __wasm__
  constexpr bool kIsSmallHost = false;
#else
  constexpr bool kIsSmallHost = sizeof(void*) == 4;
#endif
  constexpr std::size_t kLimit = kIsSmallHost ? (1U << 28U) - 16 : kLongestString;
  if (length > kLimit) throw Failure{FailureKind::StringTooLong, kLimit};
}

JsText toJsText(std::string_view utf8, Buffer& scratch) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(utf8.data());
  if (kFastest.findNonAscii(bytes, utf8.size()) == utf8.size()) {
    checkStringLength(utf8.size());
    scratch.clear();
    return utf8;
  }
  scratch.reserve(utf8.size() * sizeof(char16_t));
  auto* units = reinterpret_cast<char16_t*>(scratch.data());
  const auto length =
      static_cast<std::size_t>(kFastest.utf8ToUtf16(bytes, utf8.size(), units) - units);
  checkStringLength(length);
  return std::u16string_view(units, length);
}

}  // namespace cmarkly
