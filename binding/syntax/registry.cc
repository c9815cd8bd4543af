#include <array>

#include "syntax/spans.h"

namespace cmarkly {

Syntax alertSyntax();
Syntax cjkFriendlySyntax();
Syntax descriptionListSyntax();
Syntax emojiSyntax();
Syntax escapedCharacterSyntax();
Syntax emptyTaskSyntax();
Syntax explicitIdSyntax();
Syntax frontMatterSyntax();
Syntax mathSyntax();
Syntax multilineQuoteSyntax();
Syntax referenceSyntax();
Syntax relaxedAutolinkSyntax();
Syntax wikilinkSyntax();
void addSwitches(std::vector<Syntax>& all);

// Never destroyed, since the pool's threads may still be rendering while the process exits.
const std::vector<Syntax>& allSyntax() {
  static const auto* const kAll = [] {
    auto* all = new std::vector<Syntax>{
        frontMatterSyntax(),     emptyTaskSyntax(),       mathSyntax(),
        multilineQuoteSyntax(),  descriptionListSyntax(), alertSyntax(),
        explicitIdSyntax(),      wikilinkSyntax(),        escapedCharacterSyntax(),
        relaxedAutolinkSyntax(), cjkFriendlySyntax(),     emojiSyntax(),
        referenceSyntax(),
    };
    addSpanSyntax(*all);
    addSwitches(*all);
    return all;
  }();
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
