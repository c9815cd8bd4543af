// What a call does, from its input in an arena to its result there.

#pragma once

#include <string_view>

#include "base/text/source.h"
#include "render/html/writer.h"
#include "tree/transfer/record_reader.h"

namespace cmarkly {

// These two give valid UTF-8 in the arena's output buffer, followed by padding.
std::string_view renderText(Source source, Format format, const Settings& settings, Arena& arena,
                            HtmlHooks hooks = {});
// The offsets of the marks, if they are asked for, count UTF-16 units.
std::string_view renderTree(const TreeInput& tree, Format format, const Settings& settings,
                            Arena& arena, HtmlHooks hooks = {});

Records parseToRecords(Source source, const Settings& settings, Arena& arena);

}  // namespace cmarkly
