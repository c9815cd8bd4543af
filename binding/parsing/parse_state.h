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
  // The thread's cached grammar. It cannot be replaced during this parse: another parse could only
  // start from JavaScript, which the core never calls.
  const Grammar& grammar;
  // Whether a `render` hook may be waiting for any node, such as a soft break.
  bool hasNodeHooks = false;
  Footnotes ownFootnotes;
  // Those above, or in a stream those of the segment.
  Footnotes& footnotes;
  // How many empty cells short table rows have needed so far.
  std::uint64_t paddingCells = 0;
  // With `partial`: whether the last line that was parsed has no ending yet.
  bool endsInLine = false;
  // With `partial`: the offset in the open block's content at which the part that is shown ends.
  bufsize_t openEnd = 0;
};

}  // namespace cmarkly
