// What a call does, from its input in an arena to its result there.

#pragma once

#include "base/messages/writer.h"
#include "base/text/source.h"
#include "pipeline/call.h"
#include "tree/transfer/record_reader.h"

namespace cmarkly {

// The result has a `Report` if the request or the format has more to say than the output.
Result renderText(Source source, Format format, const Call& call, Arena& arena);
Result renderTree(const TreeInput& tree, Format format, const Call& call, Arena& arena);
// Writes the holes of the request's `refill` again. The result has a `RefillReport`.
Result refill(const Call& call, Arena& arena);

Records parseToRecords(Source source, const Call& call, Arena& arena);

}  // namespace cmarkly
