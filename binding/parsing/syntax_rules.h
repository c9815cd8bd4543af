// The interface that a syntax implements for the parser.

#pragma once

#include <syntax_extension.h>

#include <optional>
#include <vector>

#include "base/call_context.h"
#include "base/text/source.h"
#include "tree/node.h"
#include "tree/stream.h"

namespace cmarkly {

// The part of a parse that a syntax may use.
struct ParseContext {
  static ParseContext& of(const cmark_parser* parser) {
    return *static_cast<ParseContext*>(parser->host);
  }

  // Call it if the current line means what it does because of the text up to `offset`.
  void readAheadTo(std::size_t offset) const {
    if (call.stream != nullptr) call.stream->readAheadTo(offset);
  }

  const Source source;
  CallContext& call;
  // The call's own two, which are used so often that they have short names.
  const Settings& settings;
  Arena& arena;
  // Whether to make the tree that users see: with exact ranges, merged text and padded rows.
  const bool exact;
};

// A stretch of text that reads just as it was written. An escape or an entity ends a run, so
// `\:smile:` matches no pattern.
struct TextRun {
  Chunk text;
  // The characters on either side, or a space where there is a node or nothing.
  char before;
  char after;
  bool isInLink;
  // Whether it starts right after the last match of the syntax that is asked.
  bool followsMatch;
  const Settings& settings;
  cmark_mem* mem;
  // The text of the nodes on either side, for a syntax that needs more of it than one byte.
  std::string_view textBefore = {};
  std::string_view textAfter = {};

  // Index -1 gives `before`, and the size gives `after`.
  char at(std::size_t index) const {
    if (index < view(text).size()) return view(text)[index];
    return index == view(text).size() ? after : before;
  }

  // Whether the word around a match is a URL or an e-mail address.
  bool isInAddress(std::size_t start, std::size_t end) const;
};

// A match in a run, and the node that replaces that part of the text.
struct TextMatch {
  std::size_t start;
  std::size_t end;
  Node* node;
};

// How a syntax is parsed. Every member but the flag is optional, and none is used while the flag is
// off. They are listed in the order in which the parser uses them.
struct SyntaxRules {
  Flag flag{};
  // A flag that turns it off, as `disable: ['link']` does for a syntax that makes links.
  std::optional<Flag> unless;
  // The `cmarkly_variant` that it switches on in cmark-gfm's own rules.
  unsigned variant = 0;

  // Reads something at the top of the document, such as front matter. Returns the offset at which
  // the Markdown starts.
  std::size_t (*readPreamble)(cmark_parser* parser, const ParseContext& context) = nullptr;

  // cmark-gfm's own callbacks for an extension, and the bytes that they are tried at.
  std::string_view blockStarts;
  cmark_open_block_func openBlock = nullptr;
  cmark_match_block_func continueBlock = nullptr;

  // Called before each line that follows a line of a paragraph, while the parser still stands at
  // that one. If it returns true, the line joins the paragraph, whatever it starts with.
  bool (*keepsLine)(const cmark_parser* parser, std::size_t lineStart) = nullptr;
  // Whether a line, given from its `<` on, must not start an HTML block.
  bool (*refusesHtmlBlock)(const ParseContext& context, std::string_view line) = nullptr;

  // Sees each block after the block phase, before its children.
  void (*postprocessBlock)(const ParseContext& context, Node* block) = nullptr;

  std::string_view inlineStarts;
  cmark_match_inline_func matchInline = nullptr;
  // A character whose runs pair up as those of `*` do.
  std::string_view delimiter;

  // This and the next are only called with the `partial` option. This one says whether to hold back
  // a last line that has no ending yet. A line of nothing but `blockStarts` is held back anyway.
  bool (*isUnfinishedLine)(std::string_view line) = nullptr;
  // Called before each inline of the open block. If `rest` is the start of the syntax's construct,
  // it returns a node for all of `rest`, or null to show nothing yet. Otherwise it returns no
  // value. `endsInWord` is false if white space follows `rest`.
  std::optional<Node*> (*readUnfinished)(cmark_parser* parser, Node* block, const Chunk& rest,
                                         bool endsInWord) = nullptr;

  // Sees a block once its inlines are parsed. If the syntax has `inlineStarts`, a block without any
  // of those bytes may be left out.
  void (*postprocessInlines)(const ParseContext& context, Node* block) = nullptr;

  // A syntax that is found in plain text has both of these. `hasTextClue` is a quick test of a
  // block's whole content, which is followed by padding. If it passes, `findInText` is called for
  // each run of text in the block, and returns the first match.
  bool (*hasTextClue)(std::string_view text, const Settings& settings) = nullptr;
  std::optional<TextMatch> (*findInText)(const TextRun& run) = nullptr;
};

// The rules of every syntax, in the order in which they are tried.
class RuleList {
 public:
  // A `SyntaxSet` has a bit for each.
  static constexpr std::size_t kCapacity = 64;

  void add(const SyntaxRules& rules);
  std::size_t size() const { return entries_.size(); }
  const SyntaxRules& operator[](std::size_t index) const { return entries_[index].rules; }
  // The same callbacks as a cmark-gfm extension. cmark-gfm only reads it.
  cmark_syntax_extension* extension(std::size_t index) const { return &entries_[index].extension; }

 private:
  struct Entry {
    SyntaxRules rules;
    mutable cmark_syntax_extension extension;
  };

  std::vector<Entry> entries_;
};

}  // namespace cmarkly
