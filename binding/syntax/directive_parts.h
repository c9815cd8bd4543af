// What follows a directive's colons: `name[label]{attributes}`, by the rules of
// micromark-extension-directive.

#pragma once

#include <optional>

#include "tree/node.h"

namespace cmarkly {

struct DirectiveParts {
  Chunk name{};
  // Without its brackets.
  std::optional<Chunk> label;
  // An object in JSON, exactly as `JSON.stringify` writes it. Empty if there are none.
  Chunk attributes{};
  // Where the last part ends.
  std::size_t end = 0;
};

enum class DirectiveKind : bool { Block, Text };

// `text` starts at the name. A label or attributes that are malformed are left unread.
std::optional<DirectiveParts> readDirective(cmark_mem* mem, const Chunk& text, DirectiveKind kind);

// `name Title {attributes}`, as VitePress has it. `line` has no white space at its end.
std::optional<DirectiveParts> readTitledDirective(cmark_mem* mem, const Chunk& line);

}  // namespace cmarkly
