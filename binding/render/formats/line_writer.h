#pragma once

#include <algorithm>
#include <string_view>

#include "base/memory/region.h"
#include "base/text/output.h"

namespace cmarkly {

// Writes lines that may have a prefix and be wrapped at a width. `endLine` and `blankLine` only
// request line ends, which are written when more output follows. So if one block asks for a blank
// line after it and the next for one before it, there is one blank line.
class LineWriter {
 public:
  LineWriter(const LineWriter&) = delete;
  LineWriter& operator=(const LineWriter&) = delete;

  // Writes markup without escaping it. It may hold line feeds.
  void raw(std::string_view markup);
  void number(std::int64_t value);
  // Writes markup on a line of its own.
  void line(std::string_view markup);
  void endLine() { requestLineEnds(1); }
  void blankLine() { requestLineEnds(2); }

  // Appends to the prefix that each later line starts with, such as a list's indent. It must be
  // ASCII.
  void pushPrefix(std::string_view prefix);
  void popPrefix(std::size_t size) {
    prefix_.resize(prefix_.size() - size);
    sharedPrefix_ = std::min(sharedPrefix_, prefix_.size());
  }

 protected:
  // A width of 0 means no wrapping.
  LineWriter(Output& out, Region& region, std::uint64_t width)
      : out_(out), width_(width), prefix_(region), pending_(region) {}
  ~LineWriter() = default;

  // Returns what must stand between two bytes so that they are not read as markup together, such as
  // `{}` between two hyphens in LaTeX. `after` is the first byte of some text. `before` is the last
  // byte written, or a line feed at the start of a line.
  virtual std::string_view separator(char before, char after) const = 0;

  // Writes text that is escaped already. It must not be empty or hold a line feed.
  void putEscaped(std::string_view text);
  // Writes a space, except at the start of a line. If `canBreak`, the line may be wrapped there.
  void putSpace(bool canBreak);
  // Writes the pending text. It ends the last line if `endsLine` is set or a line end was
  // requested.
  void finish(bool endsLine);

  // While this is on, a requested blank line is written as a line end only, as in a tight list.
  void setTight(bool tight) { tight_ = tight; }
  bool wraps() const { return width_ > 0; }
  bool isLineEmpty() const { return requestedLineEnds_ > 0 || lineEnds_ > 0; }
  bool isLineBlank() const { return isLineEmpty() || onlySpaces_; }
  // The last byte written that is not white space.
  char lastVisible() const { return lastVisible_; }

 private:
  void requestLineEnds(int count) { requestedLineEnds_ = std::max(requestedLineEnds_, count); }
  void putRequestedLineEnds();
  void putLineEnd();
  void putPrefix() { out_.put({prefix_.data(), prefix_.size()}); }
  void putPrefixOfBlankLine(std::size_t size, bool keepsIndent);
  void put(std::string_view text);
  void flushPending();
  void wrapIfTooLong();

  Output& out_;
  std::uint64_t width_;
  RegionVector<char> prefix_;
  // How much of the prefix the last text had too. A blank line before a quote is not in that quote.
  std::size_t sharedPrefix_ = 0;
  // The end of the line, from the last space at which it can be wrapped. It is held back until it
  // is known to fit.
  RegionVector<char> pending_;
  std::uint64_t column_ = 0;
  int requestedLineEnds_ = 0;
  // How many line feeds the output ends with, up to 2. Empty output counts as ending with 2.
  int lineEnds_ = 2;
  char last_ = '\n';
  char lastVisible_ = '\0';
  bool onlySpaces_ = true;
  bool tight_ = false;
};

}  // namespace cmarkly
