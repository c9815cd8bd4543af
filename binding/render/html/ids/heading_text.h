// The text of a heading, in Markdown or in raw HTML. Ids and tables of contents are made from it.

#pragma once

#include "render/html/sanitizer/sanitizer.h"
#include "render/html/sanitizer/visible_text.h"

namespace cmarkly {

class HeadingText {
 public:
  HeadingText(const Document& document, const Settings& settings, const TraitTable& traits,
              const RuleList& rules)
      : document_(document), settings_(settings), traits_(traits), rules_(rules) {}

  // `scripts` is null unless raw HTML is sanitized. Raw HTML then adds nothing, unless it is
  // escaped and so shown as text.
  Text of(Node* heading, const ScriptRule* scripts, Spelling spelling) const;
  Text of(const RawHeading& heading, Spelling spelling) const;

 private:
  const Document& document_;
  const Settings& settings_;
  const TraitTable& traits_;
  const RuleList& rules_;
};

}  // namespace cmarkly
