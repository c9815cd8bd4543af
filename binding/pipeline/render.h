// What a call does, from its input in an arena to its result there.

#pragma once

#include <string_view>

#include "base/text/source.h"
#include "tree/transfer/record_reader.h"

namespace cmarkly {

// These three give valid UTF-8, followed by padding, that lasts as long as the arena's lease. HTML
// is a draft if the flags ask for one.
std::string_view renderText(Source source, Format format, const Settings& settings, Arena& arena);
std::string_view renderTree(const TreeInput& tree, Format format, const Settings& settings,
                            Arena& arena);
// Writes a draft's holes again, with what hooks have answered. `request` is followed by padding.
std::string_view refillHoles(std::u16string_view request, const Settings& settings, Arena& arena);

Records parseToRecords(Source source, const Settings& settings, Arena& arena);

}  // namespace cmarkly
