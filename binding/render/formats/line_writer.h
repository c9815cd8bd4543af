#pragma once

#include <algorithm>
#include <string_view>

#include "base/memory/region.h"
#include "base/text/output.h"

namespace cmarkly {

// Lays output out in lines, with a prefix and a width. Line ends are only asked for: they are
// written when something follows, so those that neighbouring blocks ask for do not add up.
class LineWriter {
 public:
  LineWriter(const LineWriter&) = delete;
  LineWriter& operator=(const LineWriter&) = delete;

  // Markup, which is not escaped. It may hold line feeds.
  void raw(std::string_view markup);
  void number(std::int64_t value);
  // Markup on a line of its own.
  void line(std::string_view markup);
  void endLine() { requestLineEnds(1); }
  void blankLine() { requestLineEnds(2); }

  // Adds to what later lines start with. `prefix` is ASCII.
  void pushPrefix(std::string_view prefix);
  void popPrefix(std::size_t size) { prefix_.resize(prefix_.size() - size); }

 protected:
  // A width of 0 means no wrapping.
  LineWriter(Output& out, Region& region, std::uint64_t width)
      : out_(out), width_(width), prefix_(region), pending_(region) {}
  ~LineWriter() = default;

  // What must stand between two bytes so that they do not make markup together. `after` starts a
  // piece of text, and `before` is a line feed at the start of a line.
  virtual std::string_view separator(char before, char after) const = 0;

  // Text that is escaped already, is not empty and has no line feed.
  void putEscaped(std::string_view text);
  // A space that is left out at the start of a line, and may become a line end if `canBreak`.
  void putSpace(bool canBreak);
  // Writes what is held back. The last line is ended if `endsLine`, or if that was asked for.
  void finish(bool endsLine);

  // While this is on, a blank line that is asked for is only a line end.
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
  void put(std::string_view text);
  void flushPending();
  void wrapIfTooLong();

  Output& out_;
  std::uint64_t width_;
  RegionVector<char> prefix_;
  // The line from the last space that it can break at, held back until it is known to fit.
  RegionVector<char> pending_;
  std::uint64_t column_ = 0;
  int requestedLineEnds_ = 0;
  // How many line feeds the output ends with, up to 2. Its start counts as a blank line.
  int lineEnds_ = 2;
  char last_ = '\n';
  char lastVisible_ = '\0';
  bool onlySpaces_ = true;
  bool tight_ = false;
};

}  // namespace cmarkly
