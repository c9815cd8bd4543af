#pragma once

#include <array>

#include "base/settings.h"
#include "base/vector/routines.h"
#include "parsing/syntax_rules.h"
#include "tree/hooks.h"

namespace cmarkly {

// A subset of the syntaxes in a `RuleList`. It is a set of bits, so that a grammar is cheap to
// copy.
class SyntaxSet {
 public:
  void add(const RuleList& rules, std::size_t index) {
    rules_ = &rules;
    bits_ |= std::uint64_t{1} << index;
  }

  bool isEmpty() const { return bits_ == 0; }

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

// Which fast paths give the same result as cmark-gfm under a grammar, and what they have to avoid.
struct FastPaths {
  // plain_lines.cc.
  bool plainLines = false;
  ByteSet syntaxBlockStarts;

  // simple_inlines.h.
  bool simpleInlines = false;
  // Whether a syntax has inlines of its own, which start at these bytes or are found in text.
  bool hasInlineSyntax = false;
  ByteSet syntaxInlineStarts;
  // The bytes that cannot be copied from a block's content to HTML without a look at them.
  ByteSet textStops;
};

// What the parser looks up about the syntax that a call has switched on: the role of each byte,
// cmark-gfm's extensions and the callbacks. It never changes while a parser uses it.
class Grammar : public cmarkly_grammar {
 public:
  // Each thread keeps its last grammar. The result is valid until the thread asks for another.
  static const Grammar& of(const Settings& settings, const RuleList& rules);

  bool has(Flag flag) const { return flags_.has(flag); }
  int cmarkOptions() const { return cmarkOptions_; }
  bool linksEmailAddresses() const { return hasAutolinks_; }
  // Whether a soft break may stay a line feed inside a text node, which saves two nodes for each
  // line. That holds if the HTML comes out the same and nothing needs to see the break.
  bool softBreaksAreText() const { return softBreaksAreText_; }
  // Makes the parser use this grammar.
  void attachTo(cmark_parser* parser) const;
  // The offset of the first byte at which an inline other than text could start, or `size`.
  std::size_t findInlineStart(const std::uint8_t* data, std::size_t size) const {
    return search_(inlineStarts_, data, size);
  }

  // For each callback, the enabled syntaxes that have it.
  SyntaxSet preambleReaders;
  SyntaxSet lineKeepers;
  SyntaxSet htmlBlockRefusers;
  SyntaxSet blockPostprocessors;
  SyntaxSet inlinePostprocessors;
  SyntaxSet textFinders;
  SyntaxSet openEndReaders;

  FastPaths fastPaths;

 private:
  Grammar(const Settings& settings, const RuleList& rules);
  void addSyntax(std::size_t index);
  void chooseFastPaths();
  void linkExtensions();
  void addRole(std::string_view bytes, unsigned role);
  void addExtension(cmark_syntax_extension* extension);

  FlagSet flags_;
  const RuleList* rules_;
  int cmarkOptions_ = 0;
  bool hasAutolinks_;
  bool softBreaksAreText_;
  ByteSet inlineStarts_;
  Routines::SetSearch search_;
  static constexpr std::size_t kMostExtensions = 16;
  std::array<cmark_syntax_extension*, kMostExtensions> extensions_{};
  std::size_t extensionCount_ = 0;
  // The extensions again, as the two linked lists that cmark-gfm reads.
  std::array<cmark_llist, 2 * kMostExtensions> links_{};
  cmark_llist* blockExtensions_ = nullptr;
  cmark_llist* inlineExtensions_ = nullptr;
};

// cmark-gfm's five extensions. They are made once for the process, and only read after that.
struct Extensions {
  cmark_syntax_extension* table;
  cmark_syntax_extension* strikethrough;
  cmark_syntax_extension* autolink;
  cmark_syntax_extension* tagfilter;
  cmark_syntax_extension* tasklist;
};

const Extensions& extensions();

}  // namespace cmarkly
