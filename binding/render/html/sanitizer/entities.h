#pragma once

#include "render/html/sanitizer/scratch.h"

namespace cmarkly {

enum class TextPlace : std::uint8_t { Content, Attribute };

// Decodes character references as a browser does. The result is `text` itself, or is in `scratch`.
std::string_view decodeEntities(std::string_view text, TextPlace place, Scratch& scratch);

}  // namespace cmarkly
