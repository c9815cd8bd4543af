// What a call does, from its input in an arena to its result there.

#pragma once

#include <string_view>

#include "html/marks.h"
#include "text/source.h"
#include "transfer/record_reader.h"

namespace cmarkly {

// These two give valid UTF-8 in the arena's output buffer, followed by padding.
std::string_view renderText(Source source, Format format, const Settings& settings, Arena& arena);
// The offsets in `marks`, if given, count UTF-16 units.
std::string_view renderTree(const TreeInput& tree, Format format, const Settings& settings,
                            Arena& arena, Marks* marks = nullptr);

Records parseToRecords(Source source, const Settings& settings, Arena& arena);

}  // namespace cmarkly
