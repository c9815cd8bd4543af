#include <array>

#include "syntax/syntax.h"

namespace cmarkly {

Syntax alertSyntax();
Syntax emojiSyntax();
Syntax emptyTaskSyntax();
Syntax explicitIdSyntax();
Syntax frontMatterSyntax();
Syntax mathSyntax();
Syntax referenceSyntax();

// Never destroyed, since the pool's threads may still be rendering while the process exits.
const std::vector<Syntax>& allSyntax() {
  static const auto* const kAll = new std::vector<Syntax>{
      frontMatterSyntax(), mathSyntax(),  alertSyntax(),     emptyTaskSyntax(),
      explicitIdSyntax(),  emojiSyntax(), referenceSyntax(),
  };
  return *kAll;
}

const NodeForm* formOf(NodeType type) {
  static const auto kForms = [] {
    std::array<const NodeForm*, 256> forms{};
    for (const Syntax& syntax : allSyntax()) {
      for (const NodeForm& form : syntax.forms) forms[static_cast<std::size_t>(form.type)] = &form;
    }
    return forms;
  }();
  return kForms[static_cast<std::size_t>(type)];
}

}  // namespace cmarkly
