// Where words start and end around a reference, in any script.

#pragma once

#include "parsing/syntax_rules.h"

namespace cmarkly {

// A character of a run, and the number of bytes that it has there.
struct Character {
  char32_t point;
  std::size_t size;
};

// The character that is written at an offset of the run's own text. Past its end, the size is 0.
Character characterAt(const TextRun& run, std::size_t at);

// The size of the entity, such as `&eacute;`, that starts at an offset, or 0. Only the text of raw
// HTML has any, since Markdown's parser has made nodes of them.
std::size_t entitySizeAt(const TextRun& run, std::size_t at);

// Whether the character that a reader sees at an offset would belong to a word that ends there: a
// letter, a digit or a combining mark. Chinese, Japanese and the like have no spaces between their
// words, so their letters do not. The offset may be the run's size.
bool joinsWordAt(const TextRun& run, std::size_t at);

// The same for the character that ends at an offset.
bool joinsWordBefore(const TextRun& run, std::size_t at);

// Where the name that starts at an offset ends, by the rule of `names: 'unicode'`. The result is
// `start` if there is none, or if it is too long.
std::size_t endOfUnicodeName(const TextRun& run, std::size_t start);

}  // namespace cmarkly
