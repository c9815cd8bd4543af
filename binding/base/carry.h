// What crosses between the pieces of a text that is rendered a piece at a time.
// lib/tools/incremental/report.ts has the formats of the strings.

#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "base/memory/region.h"

namespace cmarkly {

// A piece writes facts, such as a definition, and reads those of other pieces. lib/ keeps them
// without knowing what they mean, and renders a piece again when a fact that it read has changed.
class Carry {
 public:
  // Which of the pieces that wrote a fact is asked.
  enum class From : char { First = '^', Previous = '<', Last = '$' };
  enum class Fact : char {
    LinkDefinition = 'l',
    FootnoteLabel = 'f',
    FootnoteUses = 'u',
    Counter = 'c',
    HeadingRepeats = 'h',
    DeclaredId = 'd',
  };
  // A line at which a new piece can start, as far as the parser goes.
  struct Cut {
    int line;
    bool isAccepted;
  };

  // Parts a piece's footnotes from its HTML and from each other. No HTML has a NUL.
  static constexpr std::string_view kSeparator{"\0\n", 2};

  Carry(std::string_view given, Region& region);

  // How many lines come before the piece.
  int lineOffset() const { return lineOffset_; }

  // It never sees this call's own writes.
  std::optional<std::string_view> read(From from, Fact fact, std::string_view name);
  int readNumber(From from, Fact fact, std::string_view name, int fallback);
  // Of several values for one fact, the last counts.
  void write(Fact fact, std::string_view name, std::string_view value);

  // For the parser.

  // Notes a cut, unless an earlier line depends on text past `offset`. Returns whether it did.
  bool proposeCut(int line, std::size_t offset);
  // The current line means what it does because of the text up to `offset`.
  void readAheadTo(std::size_t offset);
  // The text that follows may still join what is on this line.
  void withdrawCutsAfter(int line);

  // For the writer.

  // The cut at a line, if there is one. Ask for the lines in order.
  Cut* findCut(int line);
  // What has been written would be different if the right text followed.
  void dependOnRest() { dependsOnRest_ = true; }
  bool dependsOnRest() const { return dependsOnRest_; }
  void endBody(bool isClosed, bool endsLine);
  void addFootnote(int number) { footnotes_.push_back(number); }
  // Counts what is not this piece's own share of the whole output.
  void addFrame(std::size_t bytes) { frameBytes_ += bytes; }

  std::string_view report(std::size_t outputBytes);

 private:
  using String = std::basic_string<char, std::char_traits<char>, RegionAllocator<char>>;
  using Entry = std::pair<const std::string_view, std::string_view>;

  std::string_view decode(std::string_view text);

  Region& region_;
  std::map<std::string_view, std::string_view, std::less<>, RegionAllocator<Entry>> given_;
  // The keys in `reads_`, which names each once.
  std::set<std::string_view, std::less<>, RegionAllocator<std::string_view>> asked_;
  String reads_;
  String writes_;
  String report_;
  RegionVector<Cut> cuts_;
  RegionVector<int> footnotes_;
  std::size_t nextCut_ = 0;
  std::size_t readUpTo_ = 0;
  std::size_t frameBytes_ = 0;
  int lineOffset_ = 0;
  bool dependsOnRest_ = false;
  bool isClosed_ = true;
  bool endsLine_ = true;
};

}  // namespace cmarkly
