// Text in the encodings that V8 copies without converting. Its own UTF-8 conversion is several
// times slower than ours for anything but ASCII.

#pragma once

#include <string_view>
#include <variant>

#include "base/memory/buffer.h"

namespace cmarkly {

// The first alternative is the UTF-16 of a JavaScript string. The second is bytes: the UTF-8 of a
// byte array if it is an input, and plain ASCII if it is a result.
using JsText = std::variant<std::u16string_view, std::string_view>;

// Throws `StringTooLong` if V8 cannot make a string of that many units.
void checkStringLength(std::size_t length);

// Returns `utf8` itself if it is all ASCII, and otherwise converts it into `scratch`. `utf8` must
// be valid and followed by padding.
JsText toJsText(std::string_view utf8, Buffer& scratch);

}  // namespace cmarkly
