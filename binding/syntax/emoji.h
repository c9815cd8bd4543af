#pragma once

#include <string_view>

namespace cmarkly {

// The emoji that gemoji has for a name, or nothing.
std::string_view findEmoji(std::string_view name);

}  // namespace cmarkly
