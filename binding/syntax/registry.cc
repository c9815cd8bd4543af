// The list of every syntax. A new one adds its function here.

#include "syntax/registry.h"

// The function of each syntax, in the order in which the parser tries them.
#define CMARKLY_EACH_SYNTAX(X) \
  X(frontMatterSyntax)         \
  X(githubTaskSyntax)          \
  X(latexMathSyntax)           \
  X(dollarRunSyntax)           \
  X(mathSyntax)                \
  X(looseMathSyntax)           \
  X(proseTagSyntax)            \
  X(multilineQuoteSyntax)      \
  X(descriptionListSyntax)     \
  X(alertSyntax)               \
  X(explicitIdSyntax)          \
  X(directiveSyntax)           \
  X(inlineFootnoteSyntax)      \
  X(wikilinkSyntax)            \
  X(escapedCharacterSyntax)    \
  X(relaxedAutolinkSyntax)     \
  X(disabledSyntax)            \
  X(cjkSyntax)                 \
  X(emojiSyntax)               \
  X(referenceSyntax)           \
  X(spanSyntax)                \
  X(switchSyntax)

namespace cmarkly {

#define CMARKLY_DECLARE(function) SyntaxList function();
CMARKLY_EACH_SYNTAX(CMARKLY_DECLARE)

SyntaxList allSyntax() {
#define CMARKLY_LIST(function) function,
  SyntaxList all;
  for (const auto make : {CMARKLY_EACH_SYNTAX(CMARKLY_LIST)}) {
    for (Syntax& syntax : make()) all.push_back(std::move(syntax));
  }
  return all;
}

}  // namespace cmarkly
