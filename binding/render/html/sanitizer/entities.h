#pragma once

#include "base/text/scratch.h"

namespace cmarkly {

enum class TextContext : std::uint8_t { Content, Attribute };

// Decodes character references as a browser does. The result is `text` itself, or is in `scratch`.
std::string_view decodeEntities(std::string_view text, TextContext context, Scratch& scratch);

}  // namespace cmarkly
