// A fast path for inlines. Most blocks have only text, code spans, plain links and emphasis that is
// not nested. `SimpleInlineReader` passes those straight to a writer, in one pass and without
// nodes. At anything else it stops, and cmark-gfm parses the rest of the block.
// test/parse/fast-paths.test.ts holds it to cmark-gfm's results.

#pragma once

#include <optional>

#include "base/text/ascii.h"
#include "parsing/parse_state.h"
#include "tree/walk.h"

namespace cmarkly {

// A block's content, and the questions about it that do not depend on the writer. Each takes the
// offset of a construct's first byte.
class SimpleInlineText {
 public:
  struct CodeSpan {
    Chunk code;
    std::size_t end;
  };
  struct Link {
    // The offset of the `]` after its text.
    std::size_t textEnd;
    std::size_t end;
    Chunk url;
    Chunk title;
  };
  struct DelimiterRun {
    std::size_t size;
    bool canOpen;
    bool canClose;
  };

  SimpleInlineText(const cmark_parser* parser, const Node* block);

  // Whether no syntax may find anything of its own in the content.
  bool isFreeOfSyntax() const;
  // Nothing if the backticks are not closed.
  std::optional<CodeSpan> codeSpanAt(std::size_t start) const;
  // Only `[text](url)` and references that are defined, with plain text and code spans as the text.
  std::optional<Link> linkAt(std::size_t start) const;
  // A run of `*` or `_`. Nothing if a character beside it is not ASCII.
  std::optional<DelimiterRun> delimiterRunAt(std::size_t start) const;
  // Whether the `&` could start an entity.
  bool mayBeEntityAt(std::size_t start) const;

 protected:
  // Past the end, this is a line feed.
  char at(std::size_t offset) const {
    return offset < size_ ? static_cast<char>(content_.data[offset]) : '\n';
  }

  const cmark_parser* parser_;
  const Grammar& grammar_;
  // Without the white space at its end.
  Chunk content_;
  std::size_t size_;

 private:
  std::optional<std::size_t> linkTextEnd(std::size_t start) const;
  std::optional<Link> inlineLinkAt(std::size_t textEnd) const;
  std::optional<Link> referenceAt(std::size_t start, std::size_t textEnd) const;
};

// `Writer` has these methods:
// - `putPlainText(stops, data, size)` writes bytes up to the first stop, as `copyPlainText` in
//   routines.h defines it, and returns their count.
// - `putText(chunk)`, `putCharacter(c)`, `putCode(chunk)` and `putSoftBreak()`.
// - `putEmphasis(isStrong, visit)`, `openLink(url, title)` and `closeLink()`.
// - `keep()`, and `discard()`, which takes back all since the last `keep`. That never has a link.
template <typename Writer>
class SimpleInlineReader : SimpleInlineText {
 public:
  SimpleInlineReader(const cmark_parser* parser, const Node* block, Writer& writer)
      : SimpleInlineText(parser, block), writer_(writer) {}

  // Returns the offset from which cmark-gfm has to go on, or nothing if the block is written whole.
  std::optional<std::size_t> read() {
    if (grammar_.fastPaths.hasInlineSyntax && !isFreeOfSyntax()) return 0;
    const ByteSet& stops = grammar_.fastPaths.textStops;
    do {
      offset_ += writer_.putPlainText(stops, content_.data + offset_, size_ - offset_);
      if (offset_ == size_) {
        if (openRun_ == 0) return std::nullopt;
        break;
      }
    } while (takeMarkup());
    writer_.discard();
    return keptUpTo_;
  }

 private:
  // Each `take` method returns false if the markup is not simple.
  bool takeMarkup() {
    const char c = at(offset_);
    switch (c) {
      case '`':
        return takeCodeSpan();
      case '[':
        return takeLink();
      case '*':
      case '_':
        return takeDelimiterRun();
      case '\n':
        writer_.putSoftBreak();
        offset_++;
        return true;
      case '\\':
        // An escaped `@` still makes an e-mail address.
        if (cmark_ispunct(at(offset_ + 1)) == 0 || at(offset_ + 1) == '@') return false;
        offset_++;
        return takeCharacter();
      case '&':
        return !mayBeEntityAt(offset_) && takeCharacter();
      case 'w':
        return (at(offset_ + 1) != 'w' || at(offset_ + 2) != 'w') && takeCharacter();
      case ':':
        return at(offset_ + 2) != '/' && takeCharacter();
      case '\t':
        // White space at the end of a line is dropped, or makes a hard break.
        return !cmark_isspace(at(offset_ + 1)) && takeCharacter();
      default:
        return (c == '"' || c == '>') && takeCharacter();
    }
  }

  bool takeCharacter() {
    writer_.putCharacter(at(offset_++));
    return true;
  }

  // Moves past a node that is not text. Unless emphasis is open, nothing later can change how the
  // content up to there is parsed, so cmark-gfm can take over from there. It could not in the
  // middle of text: an autolink takes back the text before its `:` or `@`.
  bool endNodeAt(std::size_t end) {
    offset_ = end;
    if (openRun_ == 0) {
      keptUpTo_ = end;
      writer_.keep();
    }
    return true;
  }

  bool takeCodeSpan() {
    const auto span = codeSpanAt(offset_);
    if (!span) return false;
    writer_.putCode(span->code);
    return endNodeAt(span->end);
  }

  bool takeLink() {
    // Emphasis may yet have to be taken back, and a link cannot be: a hook may have heard of it.
    const auto link = openRun_ == 0 ? linkAt(offset_) : std::nullopt;
    if (!link) return false;
    writer_.openLink(link->url, link->title);
    std::size_t text = offset_ + 1;
    for (;;) {
      const std::size_t backtick = view(slice(content_, 0, link->textEnd)).find('`', text);
      writer_.putText(slice(content_, text, std::min(backtick, link->textEnd)));
      const auto span = backtick < link->textEnd ? codeSpanAt(backtick) : std::nullopt;
      if (!span) break;
      writer_.putCode(span->code);
      text = span->end;
    }
    writer_.closeLink();
    return endNodeAt(link->end);
  }

  // With no other run between them, `*` pairs with the next `*` that can close, and `**` with `**`.
  bool takeDelimiterRun() {
    const auto run = delimiterRunAt(offset_);
    if (!run) return false;
    const std::size_t end = offset_ + run->size;
    if (!run->canOpen && (!run->canClose || openRun_ == 0)) {
      // As in `snake_case` or `2 * 3`.
      while (offset_ < end) takeCharacter();
      return true;
    }
    if (openRun_ == 0) {
      if (run->size > 2) return false;
      openRun_ = run->size;
      openCharacter_ = at(offset_);
      writer_.putEmphasis(run->size == 2, Visit::Enter);
    } else {
      if (!run->canClose || run->size != openRun_ || at(offset_) != openCharacter_) return false;
      openRun_ = 0;
      writer_.putEmphasis(run->size == 2, Visit::Leave);
    }
    return endNodeAt(end);
  }

  Writer& writer_;
  std::size_t offset_ = 0;
  std::size_t keptUpTo_ = 0;
  // The size and the character of the run that opened the current emphasis. The size is 0 outside.
  std::size_t openRun_ = 0;
  char openCharacter_ = 0;
};

}  // namespace cmarkly
