#pragma once

#include "syntax/syntax.h"

namespace cmarkly {

void addSpanSyntax(std::vector<Syntax>& all);

bool opensBeforePunctuation(const cmarkly_grammar* grammar, char character);

}  // namespace cmarkly
