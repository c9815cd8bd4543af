#pragma once

#include <optional>

#include "base/memory/arena.h"
#include "base/settings.h"
#include "base/text/source.h"
#include "parsing/grammar.h"
#include "tree/footnotes.h"

namespace cmarkly {

// What one parse keeps beside cmark-gfm's own parser. The hooks reach it through `parser->host`.
struct ParseState : ParseContext {
  ParseState(const ParseContext& context, const RuleList& rules)
      : ParseContext(context),
        maxDepth(settings.maxDepth()),
        grammar(Grammar::of(settings, rules)),
        ownFootnotes(arena.persistent),
        footnotes(call.stream != nullptr ? call.stream->footnotes() : ownFootnotes) {}

  static ParseState& of(const cmark_parser* parser) {
    return static_cast<ParseState&>(ParseContext::of(parser));
  }

  const std::uint64_t maxDepth;
  // The thread's own. No other parse starts on it meanwhile, since the core calls no JavaScript.
  const Grammar& grammar;
  Footnotes ownFootnotes;
  // Those above, or in a stream those of the segment.
  Footnotes& footnotes;
  std::uint64_t paddingCells = 0;
  std::optional<bool> mayHoldAtSign;
  // Under `partial`: whether the last line that was parsed has no ending yet, and where in the open
  // block's content the part that is shown ends.
  bool endsInLine = false;
  bufsize_t openEnd = 0;
};

}  // namespace cmarkly
