#pragma once

#include <string_view>

#include "core/settings.h"
#include "memory/arena.h"
#include "text/source.h"

namespace cmarkly {

// The result is valid UTF-8 in the arena's output buffer, followed by padding.
std::string_view renderHtml(Source source, const Settings& settings, Arena& arena);

}  // namespace cmarkly
