#pragma once

#include "core/settings.h"
#include "memory/arena.h"
#include "parsing/grammar.h"
#include "text/source.h"
#include "tree/footnotes.h"

namespace cmarkly {

// What one parse keeps beside cmark-gfm's own parser. The hooks reach it through `parser->host`.
struct ParseState {
  ParseState(Source source, const Settings& settings, Arena& arena, bool exact)
      : source(source),
        settings(settings),
        arena(arena),
        exact(exact),
        maxDepth(settings.maxDepth()),
        grammar(Grammar::of(settings)),
        footnotes(arena.lasting) {}

  static ParseState& of(const cmark_parser* parser) {
    return *static_cast<ParseState*>(parser->host);
  }

  const Source source;
  const Settings& settings;
  Arena& arena;
  // Whether to make the tree that users see: with exact ranges, merged text and padded rows.
  const bool exact;
  const std::uint64_t maxDepth;
  // A copy, because a hook may parse with another grammar before this parse is over.
  const Grammar grammar;
  Footnotes footnotes;
  std::uint64_t paddingCells = 0;
};

}  // namespace cmarkly
