#pragma once

#include <array>

#include "base/settings.h"
#include "base/vector/routines.h"
#include "parsing/syntax_rules.h"
#include "tree/hooks.h"

namespace cmarkly {

// A subset of a `RuleList`, as bits, to keep a grammar cheap to copy.
class SyntaxSet {
 public:
  void add(const RuleList& rules, std::size_t index) {
    rules_ = &rules;
    bits_ |= std::uint64_t{1} << index;
  }

  template <typename Use>
  void forEach(Use use) const {
    std::size_t index = 0;
    for (std::uint64_t rest = bits_; rest != 0; rest >>= 1U, index++) {
      if ((rest & 1U) != 0) use((*rules_)[index]);
    }
  }

 private:
  const RuleList* rules_ = nullptr;
  std::uint64_t bits_ = 0;
};

// The syntax that a set of flags switches on, in the forms that the parser reads. It never changes
// while a parser uses it.
class Grammar : public cmarkly_grammar {
 public:
  // The result lasts until this thread asks for one with other flags.
  static const Grammar& of(const Settings& settings, const RuleList& rules);

  bool has(Flag flag) const { return flags_.has(flag); }
  int cmarkOptions() const { return cmarkOptions_; }
  bool linksEmailAddresses() const { return hasAutolinks_; }
  // Whether the HTML is the same with a line feed in text as with a soft break.
  bool softBreaksAreText() const { return softBreaksAreText_; }
  // Makes the parser use this grammar, with lists allocated in the parser's memory.
  void attachTo(cmark_parser* parser) const;
  std::size_t findInlineStart(const std::uint8_t* data, std::size_t size) const {
    return search_(inlineStarts_, data, size);
  }

  // For each callback, the enabled syntaxes that have it.
  SyntaxSet preambleReaders;
  SyntaxSet blockPostprocessors;
  SyntaxSet inlinePostprocessors;
  SyntaxSet textFinders;
  SyntaxSet openEndReaders;

 private:
  Grammar(const Settings& settings, const RuleList& rules);
  void addSyntax(std::size_t index);
  void addRole(std::string_view bytes, unsigned role);
  void addExtension(cmark_syntax_extension* extension);

  FlagSet flags_;
  const RuleList* rules_;
  int cmarkOptions_ = 0;
  bool hasAutolinks_;
  bool softBreaksAreText_;
  ByteSet inlineStarts_;
  Routines::SetSearch search_;
  std::array<cmark_syntax_extension*, 16> extensions_{};
  std::size_t extensionCount_ = 0;
};

}  // namespace cmarkly
