// All that the parser, the writer and a syntax know about streaming. stream/ implements it.

#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "tree/footnotes.h"

namespace cmarkly {

// A streamed text is rendered in segments, each by a call of its own. To that call, this interface
// stands for the rest of the text.
class Stream {
 public:
  // A fact is something that one segment tells the others. It has a kind, a name and a value.
  enum class Fact : char {
    // Named by the normalized label.
    LinkDefinition = 'l',
    FootnoteLabel = 'f',
    FootnoteUses = 'u',
    // How many footnotes, or inline notes, have been numbered so far.
    Counter = 'c',
    // Named by an id: how many more headings have asked for it.
    HeadingRepeats = 'h',
    // Named by an id that the author wrote. It has no value.
    DeclaredId = 'd',
  };
  // Several segments may write the same fact. This says whose value is wanted: that of the first
  // of them, of the nearest one before this segment, or of the last.
  enum class From : char { First = '^', Previous = '<', Last = '$' };

  // Never sees what this call has written. If the answer changes later, the segment is rendered
  // again.
  virtual std::optional<std::string_view> read(From from, Fact fact, std::string_view name) = 0;
  // If a fact is written more than once, the last value counts.
  virtual void write(Fact fact, std::string_view name, std::string_view value) = 0;

  // Whether this is the first segment, which alone can have front matter.
  virtual bool startsText() const = 0;
  // The footnotes of this segment, which also finds those that other segments define.
  virtual Footnotes& footnotes() = 0;

  // The parser calls the first two around each line under `partial`, and the third once it has all
  // the blocks. `isWhole` is false for a last line that has no line ending yet.
  virtual void beforeLine(const cmark_parser* parser, std::string_view line, bool isWhole) = 0;
  virtual void afterLine(const cmark_parser* parser) = 0;
  virtual void afterBlocks(cmark_parser* parser) = 0;

  // Says that a syntax looked ahead: how the current line is parsed depends on the text up to
  // `offset`. `$$`, for one, opens a block only if another `$$` follows. The segment is not cut
  // before that offset.
  virtual void readAheadTo(std::size_t offset) = 0;
  // Says that text yet to come may join the block on `line`, so no later line may start a segment.
  virtual void withdrawCutsAfter(int line) = 0;

 protected:
  ~Stream() = default;
};

}  // namespace cmarkly
