// All that the parser, the writer and a syntax know about streaming. stream/ implements it.

#pragma once

#include <cstddef>
#include <string_view>
#include <variant>

#include "messages.h"
#include "tree/footnotes.h"

namespace cmarkly {

// A streamed text is rendered in segments, each by a call of its own. To that call, this interface
// stands for the rest of the text.
class Stream {
 public:
  using From = message::FactSource;

  // A fact that another segment has written, or null. `Fact` is one of the cases of
  // `message::Fact`. If the answer changes later, this segment is rendered again.
  template <typename Fact>
  const Fact* read(From from, std::string_view name) {
    return std::get_if<Fact>(find({from, kindOf(Fact{}), name}));
  }
  // Tells the other segments a fact. If it is written more than once, the last counts. Its name is
  // copied, and its other strings must last for the call.
  virtual void write(const message::Fact& fact) = 0;

  // Whether this is the first segment, which alone can have front matter.
  virtual bool startsText() const = 0;
  // The footnotes of this segment, which also finds those that other segments define.
  virtual Footnotes& footnotes() = 0;

  // The parser calls these in order, and the middle two around each line under `partial`. `isWhole`
  // is false for a last line that has no line ending yet.
  virtual void beforeBlocks(cmark_parser* parser) = 0;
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

  static message::FactKind kindOf(const message::Fact& fact) {
    return static_cast<message::FactKind>(fact.index());
  }
  virtual const message::Fact* find(const message::FactRead& read) = 0;
};

}  // namespace cmarkly
