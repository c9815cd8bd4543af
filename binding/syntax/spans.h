#pragma once

#include "syntax/syntax.h"

namespace cmarkly {

// Whether an enabled span with this delimiter may open between a letter and punctuation.
bool opensBeforePunctuation(const cmarkly_grammar* grammar, char character);

}  // namespace cmarkly
