// Text in the encodings that V8 copies without converting. Its own UTF-8 conversion is several
// times slower than ours for anything but ASCII.

#pragma once

#include <string_view>
#include <variant>

#include "base/memory/buffer.h"

namespace cmarkly {

// A string's UTF-16, or a byte array's UTF-8 on the way in and ASCII on the way out.
using JsText = std::variant<std::u16string_view, std::string_view>;

// Throws `StringTooLong` if V8 cannot make a string of that many units.
void checkStringLength(std::size_t length);

// The result views `utf8` or `scratch`. `utf8` must be valid and followed by padding.
JsText toJsText(std::string_view utf8, Buffer& scratch);

}  // namespace cmarkly
