#include "parsing/extensions.h"

#include <syntax_extension.h>

#include <array>

#include "syntax/syntax.h"

extern "C" {
#include "autolink.h"
#include "strikethrough.h"
#include "table.h"
#include "tagfilter.h"
#include "tasklist.h"
}

namespace cmarkly {

const Extensions& extensions() {
  // Making one numbers its node types, which lib/schema/nodes.ts lists in this same order.
  static const Extensions kExtensions{
      create_table_extension(),     create_strikethrough_extension(), create_autolink_extension(),
      create_tagfilter_extension(), create_tasklist_extension(),
  };
  return kExtensions;
}

cmark_syntax_extension* extensionFor(std::size_t syntaxIndex) {
  static auto all = [] {
    std::array<cmark_syntax_extension, 64> made{};
    for (std::size_t index = 0; index < allSyntax().size(); index++) {
      const Syntax& syntax = allSyntax()[index];
      made.at(index).try_opening_block = syntax.openBlock;
      made.at(index).last_block_matches = syntax.continueBlock;
      made.at(index).match_inline = syntax.matchInline;
    }
    return made;
  }();
  return &all[syntaxIndex];
}

}  // namespace cmarkly
