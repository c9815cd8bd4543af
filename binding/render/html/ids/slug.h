#pragma once

#include "base/settings.h"
#include "tree/text.h"

namespace cmarkly {

// Appends github-slugger's slug of `text`, which is valid UTF-8, as `KeepIdCase` and
// `FoldIdAccents` vary it.
void appendSlug(std::string_view text, const Settings& settings, Text& slug);

// Whether the slug would change the case of a letter. Text that is not UTF-8 has none.
bool hasCapital(std::string_view text);

}  // namespace cmarkly
