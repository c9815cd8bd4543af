#pragma once

#include "tree/document.h"

namespace cmarkly {

// Applies the option `disable` to a tree from JavaScript, which may have been parsed without it or
// been edited. Such a tree comes without its source, so each disabled node gets its usual markup.
void showDisabledAsText(const Document& document);

}  // namespace cmarkly
