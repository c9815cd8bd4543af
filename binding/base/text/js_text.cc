#include "base/text/js_text.h"

#include "base/vector/routines.h"

namespace cmarkly {

void checkStringLength(std::size_t length) {
  // v8::String::kMaxLength, which N-API does not tell.
#ifdef __wasm__
  constexpr bool kIsSmallHost = false;
#else
  constexpr bool kIsSmallHost = sizeof(void*) == 4;
#endif
  constexpr std::size_t kLongestString = kIsSmallHost ? (1U << 28U) - 16 : (1U << 29U) - 24;
  if (length > kLongestString) throw Failure{FailureKind::StringTooLong, kLongestString};
}

JsText toJsText(std::string_view utf8, Buffer& scratch) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(utf8.data());
  if (kFastest.findNonAscii(bytes, utf8.size()) == utf8.size()) {
    checkStringLength(utf8.size());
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
