#pragma once

#include <array>

#include "core/settings.h"
#include "parsing/hooks.h"
#include "syntax/syntax.h"
#include "vector/routines.h"

namespace cmarkly {

// Some of `allSyntax()`, as bits, to keep a grammar cheap to copy.
class SyntaxSet {
 public:
  void add(std::size_t index) { bits_ |= std::uint64_t{1} << index; }

  template <typename Use>
  void forEach(Use use) const {
    for (std::size_t index = 0; (bits_ >> index) != 0; index++) {
      if (((bits_ >> index) & 1U) != 0) use(allSyntax()[index]);
    }
  }

 private:
  std::uint64_t bits_ = 0;
};

// The syntax that a set of flags switches on, in the forms that the parser reads. It never changes
// while a parser uses it.
class Grammar : public cmarkly_grammar {
 public:
  // The result lasts until this thread asks for another. Copy it to keep it longer.
  static const Grammar& of(const Settings& settings);

  bool has(Flag flag) const { return hasFlag(flags_, flag); }
  int cmarkOptions() const { return cmarkOptions_; }
  bool linksEmailAddresses() const { return hasAutolinks_; }
  // Whether the HTML is the same with a line feed in text as with a soft break.
  bool softBreaksAreText() const { return softBreaksAreText_; }
  // Makes the parser use this grammar, with lists allocated in the parser's memory.
  void attachTo(cmark_parser* parser) const;
  std::size_t findInlineStart(const std::uint8_t* data, std::size_t size) const {
    return search_(inlineStarts_, data, size);
  }

  // Those that are on and have each of these callbacks.
  SyntaxSet preambleReaders;
  SyntaxSet blockSettlers;
  SyntaxSet inlineSettlers;
  SyntaxSet textFinders;

 private:
  explicit Grammar(const Settings& settings);
  void addSyntax(const Syntax& syntax, std::size_t index);
  void addRole(std::string_view bytes, unsigned role);
  void addExtension(cmark_syntax_extension* extension);

  std::uint64_t flags_;
  int cmarkOptions_ = 0;
  bool hasAutolinks_;
  bool softBreaksAreText_;
  ByteSet inlineStarts_;
  Routines::SetSearch search_;
  std::array<cmark_syntax_extension*, 16> extensions_{};
  std::size_t extensionCount_ = 0;
};

}  // namespace cmarkly
