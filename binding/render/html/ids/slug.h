#pragma once

#include "base/settings.h"
#include "tree/text.h"

namespace cmarkly {

// Appends github-slugger's slug of `text`, which is valid UTF-8, as `KeepIdCase` and
// `FoldIdAccents` vary it.
void appendSlug(std::string_view text, const Settings& settings, Text& slug);

}  // namespace cmarkly
