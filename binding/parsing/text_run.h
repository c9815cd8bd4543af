#pragma once

#include "core/settings.h"
#include "tree/node.h"

namespace cmarkly {

// Text that stands in the source just as it reads. An escape or an entity ends it, so either keeps
// a pattern from matching.
struct TextRun {
  Chunk text;
  // The characters on either side, or a space where there is a node or nothing.
  char before;
  char after;
  bool isInLink;
  const Settings& settings;
  cmark_mem* mem;

  // Also at -1 and at the end.
  char at(std::size_t index) const {
    if (index < view(text).size()) return view(text)[index];
    return index == view(text).size() ? after : before;
  }

  // Whether the word around a match is a URL or an e-mail address.
  bool isInAddress(std::size_t start, std::size_t end) const;
};

// A node to put in place of a part of a run.
struct TextMatch {
  std::size_t start;
  std::size_t end;
  Node* node;
};

}  // namespace cmarkly
