#pragma once

#include "base/memory/arena.h"
#include "base/messages/writer.h"
#include "base/settings.h"
#include "messages.h"

namespace cmarkly {

// Writes holes of a draft again, with what the hooks have answered. The result has a
// `RefillReport`.
Result refillHoles(const message::RefillRequest& request, const Settings& settings, Arena& arena);

}  // namespace cmarkly
