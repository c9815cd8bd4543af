// Scanners for the `partial` option. cmark-gfm's own only tell whether a construct matches. These
// follow the same CommonMark grammar, and tell whether the text ends before it can fail to match.

#include "parsing/unfinished.h"

#include <algorithm>
#include <optional>

#include "base/text/ascii.h"
#include "shared_constants.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

// Reads from the front of a text. Once that has run out, every step does nothing.
class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  bool atEnd() const { return rest_.empty(); }
  std::string_view rest() const { return rest_; }

  template <typename Test>
  bool takeOne(Test test) {
    if (atEnd() || !test(rest_[0])) return false;
    rest_.remove_prefix(1);
    return true;
  }
  bool take(char wanted) {
    return takeOne([wanted](char c) { return c == wanted; });
  }
  template <typename Test>
  bool takeAll(Test test) {
    const std::size_t before = rest_.size();
    while (!atEnd() && test(rest_[0])) rest_.remove_prefix(1);
    return rest_.size() < before;
  }
  // Stops at one of `stops` that no backslash escapes.
  void takeUpTo(std::string_view stops) {
    while (!atEnd() && !isOneOf(rest_[0], stops)) {
      const bool escapes = rest_[0] == '\\' && rest_.size() > 1 && !isWhitespace(rest_[1]);
      rest_.remove_prefix(escapes ? 2 : 1);
    }
  }

 private:
  std::string_view rest_;
};

// Takes a link's destination, or as much of it as there is. Returns false if it is malformed
// already.
bool takeDestination(Scanner& text) {
  if (text.take('<')) {
    const bool isShort = text.rest().size() <= kLongestHeldBack || text.rest().find(' ') == kNone;
    text.takeUpTo("<>\n");
    return text.atEnd() ? isShort : text.take('>');
  }
  for (int depth = 0; depth <= kDeepestParentheses;) {
    text.takeUpTo("() \t\n");
    if (text.take('(')) {
      depth++;
    } else if (depth > 0 && text.take(')')) {
      depth--;
    } else {
      return depth == 0 || text.atEnd();
    }
  }
  return false;
}

// Whether the text runs out in a destination or a title, or right after one.
bool endsInTarget(Scanner text) {
  text.takeAll(isWhitespace);
  if (!takeDestination(text)) return false;
  if (!text.takeAll(isWhitespace) || text.atEnd()) return text.atEnd();
  const char opener = text.rest()[0];
  if (!isOneOf(opener, "\"'(") || text.rest().size() > kLongestHeldBack) return false;
  text.take(opener);
  text.takeUpTo(opener == '(' ? "()" : std::string_view(&opener, 1));
  text.take(opener == '(' ? ')' : opener);
  text.takeAll(isWhitespace);
  return text.atEnd();
}

// Whether people write this attribute without a value.
bool isBooleanAttribute(std::string_view name) {
  constexpr std::string_view kNames[] = {
      "allowfullscreen", "async",       "autofocus", "autoplay", "checked",  "controls",
      "defer",           "disabled",    "download",  "hidden",   "loop",     "multiple",
      "muted",           "nowrap",      "open",      "readonly", "required", "reversed",
      "selected",        "playsinline", "itemscope"};
  return startsWith(name, "data-") ||
         std::any_of(std::begin(kNames), std::end(kNames),
                     [name](std::string_view known) { return isAnyCaseOf(name, known); });
}

// Whether any word counts as an attribute without a value, or only those that HTML has.
enum class BareWords : bool { Any, OnlyKnown };

// Leaves the scanner at the end, or at the first byte that is no part of the attributes.
void takeAttributes(Scanner& text, BareWords bareWords) {
  bool isApart = text.takeAll(isWhitespace);
  while (isApart) {
    const std::string_view from = text.rest();
    if (!text.takeOne([](char c) { return isLetter(c) || isOneOf(c, "_:"); })) return;
    text.takeAll([](char c) { return isAlphanumeric(c) || isOneOf(c, "_.:-"); });
    const std::string_view name = from.substr(0, from.size() - text.rest().size());
    isApart = text.takeAll(isWhitespace);
    if (!text.take('=')) {
      if (bareWords == BareWords::OnlyKnown && !isBooleanAttribute(name)) return;
      continue;
    }
    text.takeAll(isWhitespace);
    const char quote = text.atEnd() ? ' ' : text.rest()[0];
    if (isOneOf(quote, "\"'")) {
      text.take(quote);
      text.takeAll([quote](char c) { return c != quote; });
      text.take(quote);
    } else {
      text.takeAll([](char c) { return !isWhitespace(c) && !isOneOf(c, "\"'=<>`"); });
    }
    isApart = text.takeAll(isWhitespace);
  }
}

// If the text starts a comment, a processing instruction or a CDATA section, returns what ends it.
std::optional<std::string_view> terminatorOf(std::string_view text) {
  if (startsWith(text, "<?")) return "?>";
  if (startsWith(text, "<!--")) return "-->";
  if (startsWith(text, "<![CDATA[")) return "]]>";
  return std::nullopt;
}

bool isUnfinishedAutolink(std::string_view text) {
  Scanner rest(text.substr(1));
  if (!rest.takeAll([](char c) { return isAlphanumeric(c) || isOneOf(c, "+.-_"); })) return false;
  if (!rest.take(':') && !rest.take('@')) return rest.atEnd() && isLetter(text[1]);
  rest.takeAll([](char c) { return !isWhitespace(c) && !isOneOf(c, "<>"); });
  return rest.atEnd();
}

bool isUnfinishedMarkup(std::string_view text, BareWords bareWords) {
  if (const auto end = terminatorOf(text)) return text.find(*end, 2) == std::string_view::npos;
  if (startsWith("<!--", text) || startsWith("<![CDATA[", text)) return true;
  if (startsWith(text, "<!") && isLetter(text[2])) return text.find_first_of("<>", 2) == text.npos;
  if (isUnfinishedAutolink(text)) return true;
  Scanner rest(text.substr(1));
  const bool isEndTag = rest.take('/');
  if (!rest.takeOne(isLetter)) return rest.atEnd();
  rest.takeAll([](char c) { return isAlphanumeric(c) || c == '-'; });
  if (isEndTag) {
    rest.takeAll(isWhitespace);
  } else {
    takeAttributes(rest, bareWords);
    rest.take('/');
  }
  return rest.atEnd();
}

}  // namespace

bool isUnfinishedEntity(std::string_view text) {
  constexpr std::size_t kLongest = 33;
  if (text.size() > kLongest) return false;
  Scanner rest(text.substr(1));
  rest.take('#');
  rest.takeAll(isAlphanumeric);
  return rest.atEnd();
}

bool isUnfinishedTag(std::string_view text) { return isUnfinishedMarkup(text, BareWords::Any); }

bool isUnfinishedInlineTag(std::string_view text) {
  const bool isRare =
      startsWith(text, "<?") || (startsWith(text, "<!") && !startsWith(text, "<!--"));
  if (isRare && text.size() > kLongestHeldBack) return false;
  return isUnfinishedMarkup(text, BareWords::OnlyKnown);
}

bool isUnfinishedLinkTarget(std::string_view text) {
  Scanner rest(text);
  if (rest.take('(')) return endsInTarget(rest);
  if (!rest.take('[')) return false;
  rest.takeUpTo("[]");
  return rest.atEnd() && text.size() <= kLongestHeldBack;
}

bool mayBecomeDefinition(std::string_view text) {
  Scanner rest(text);
  if (!rest.take('[') || rest.take(']')) return false;
  rest.takeUpTo("[]");
  return rest.take(']') && rest.take(':') && endsInTarget(rest);
}

std::size_t finishedHtmlSize(std::string_view html, bool endsInLine) {
  const std::string_view text = html.substr(0, html.size() - (endsInLine ? 1 : 0));
  for (std::size_t at = 0; (at = text.find_first_of("<&", at)) != text.npos; at++) {
    const std::string_view rest = text.substr(at);
    if (rest[0] == '&' ? isUnfinishedEntity(rest) : isUnfinishedTag(rest)) return at;
    if (const auto end = terminatorOf(rest)) at = text.find(*end, at + 2);
  }
  return html.size();
}

}  // namespace cmarkly
