#pragma once

#include "syntax/syntax.h"

namespace cmarkly {

// In the order in which they are tried.
SyntaxList allSyntax();

}  // namespace cmarkly
