// Reads a directive's name, label and attributes, and writes the attributes as JSON.

#include "syntax/directive_parts.h"

#include <utf8.h>

#include <algorithm>
#include <tuple>

#include "base/text/ascii.h"
#include "render/html/sanitizer/entities.h"
#include "syntax/bracketed.h"
#include "tree/text.h"
#include "unicode_tables.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

// JavaScript's white space, which is wider than cmark-gfm's.
bool isSpace(std::int32_t point) {
  return cmark_utf8proc_is_space(point) != 0 || point == '\v' || point == 0x2028 ||
         point == 0x2029 || point == 0xFEFF;
}

// A name has no white space, and no punctuation or symbols but those that are allowed.
std::size_t endOfName(const Chunk& text, std::size_t start, std::string_view allowedFirst,
                      std::string_view allowedLater) {
  std::size_t at = start;
  while (at < view(text).size()) {
    std::int32_t point = 0;
    const int size =
        cmark_utf8proc_iterate(text.data + at, text.len - static_cast<bufsize_t>(at), &point);
    const bool isSign = kPunctuationAndSymbols.contains(static_cast<char32_t>(point));
    if (size <= 0 || isSpace(point)) break;
    if (isSign && !isOneOf(view(text)[at], at == start ? allowedFirst : allowedLater)) break;
    at += static_cast<std::size_t>(size);
  }
  return at;
}

struct Attribute {
  std::string_view name;
  // As it is written.
  std::string_view value;
  // Its position among the directive's attributes.
  std::size_t index;
};

class AttributeReader {
 public:
  AttributeReader(const Chunk& text, DirectiveKind kind, Region& region)
      : text_(text), isInText_(kind == DirectiveKind::Text), list_(region) {}

  // Reads from the `{` at `open`, and returns where the closing brace ends, or `kNone`.
  std::size_t read(std::size_t open) {
    // The first pass only checks. Failed searches may overlap, and the region never frees, so
    // keeping what they found would take quadratic memory.
    if (scan(open) == kNone) return kNone;
    keeps_ = true;
    return scan(open);
  }

  RegionVector<Attribute>& list() { return list_; }

 private:
  // In a line of text, each `{` may start a search of its own. A search gives up after this many,
  // so that the total time stays linear.
  static constexpr int kMostBraces = 32;

  std::size_t scan(std::size_t open) {
    braces_ = 0;
    for (at_ = open + 1;;) {
      skipWhitespace();
      if (peek() == '}') return at_ + 1;
      if (!(isOneOf(peek(), "#.") ? readShortcut() : readPair())) return kNone;
    }
  }

  char peek() const { return at_ < view(text_).size() ? view(text_)[at_] : '\0'; }

  void skipWhitespace() {
    while (isWhitespace(peek())) at_++;
  }

  std::string_view takeUntil(std::string_view stops) {
    const std::size_t start = at_;
    for (; peek() != '\0' && !isOneOf(peek(), stops); at_++) {
      if (peek() == '{' && isInText_ && ++braces_ > kMostBraces) at_ = view(text_).size() - 1;
    }
    return view(text_).substr(start, at_ - start);
  }

  void add(std::string_view name, std::string_view value) {
    if (keeps_) list_.push_back({name, value, list_.size()});
  }

  bool readShortcut() {
    const std::string_view name = view(text_)[at_++] == '#' ? "id" : "class";
    const std::string_view value = takeUntil("\"'<=>`#.} \t\n");
    add(name, value);
    return !value.empty() && isOneOf(peek(), "#.} \t\n");
  }

  bool readPair() {
    const std::size_t start = at_;
    at_ = endOfName(text_, start, "-_", "-_.:");
    if (at_ == start) return false;
    const std::string_view name = view(text_).substr(start, at_ - start);
    skipWhitespace();
    if (peek() != '=') {
      add(name, {});
      return true;
    }
    at_++;
    skipWhitespace();
    const char quote = peek();
    if (isOneOf(quote, "\"'")) {
      at_++;
      add(name, takeUntil({&quote, 1}));
      if (peek() != quote) return false;
      at_++;
    } else {
      const std::string_view value = takeUntil("\"'<=>`} \t\n");
      if (value.empty()) return false;
      add(name, value);
    }
    return isOneOf(peek(), "} \t\n");
  }

  Chunk text_;
  bool isInText_;
  RegionVector<Attribute> list_;
  std::size_t at_ = 0;
  int braces_ = 0;
  bool keeps_ = false;
};

void appendJsonString(Text& json, std::string_view text) {
  constexpr std::string_view kShort = "\"\\\b\f\n\r\t";
  constexpr std::string_view kDigits = "0123456789abcdef";
  json += '"';
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (const std::size_t index = kShort.find(c); index != kNone) {
      json.append({'\\', std::string_view("\"\\bfnrt")[index]});
    } else if (byte < ' ') {
      json.append("\\u00").append({kDigits[byte >> 4U], kDigits[byte & 15U]});
    } else {
      json += c;
    }
  }
  json += '"';
}

// JavaScript puts the keys that could index an array first, in their numbers' order.
bool isArrayIndex(std::string_view name) {
  constexpr std::string_view kLargest = "4294967294";
  if (!std::all_of(name.begin(), name.end(), isDigit)) return false;
  if (name.size() > 1 && name[0] == '0') return false;
  return name.size() < kLargest.size() || (name.size() == kLargest.size() && name <= kLargest);
}

// A repeated name keeps its first position and its last value, but classes add up:
// `{a=1 .x a=2 .y}` gives `{"a":"2","class":"x y"}`.
Chunk toJson(RegionVector<Attribute>& list, Region& region) {
  if (list.empty()) return {};
  std::sort(list.begin(), list.end(), [](const Attribute& a, const Attribute& b) {
    return std::tie(a.name, a.index) < std::tie(b.name, b.index);
  });
  RegionVector<const Attribute*> firsts(region);
  for (const Attribute& attribute : list) {
    if (firsts.empty() || firsts.back()->name != attribute.name) firsts.push_back(&attribute);
  }
  const auto rank = [](const Attribute* attribute) {
    const bool isIndex = isArrayIndex(attribute->name);
    return std::tuple(!isIndex, isIndex ? attribute->name.size() : attribute->index,
                      attribute->name);
  };
  std::sort(firsts.begin(), firsts.end(),
            [&rank](const Attribute* a, const Attribute* b) { return rank(a) < rank(b); });

  Text json(region);
  Text value(region);
  Scratch decoded(region);
  const Attribute* const end = list.data() + list.size();
  for (const Attribute* first : firsts) {
    value.clear();
    for (const Attribute* same = first; same != end && same->name == first->name; same++) {
      if (same->name != "class") value.clear();
      if (!value.empty()) value += ' ';
      if (!same->value.empty())
        value += decodeEntities(same->value, TextContext::Attribute, decoded);
    }
    json += json.empty() ? '{' : ',';
    appendJsonString(json, first->name);
    json += ':';
    appendJsonString(json, value);
  }
  return copyToChunk(json += '}', region);
}

std::optional<DirectiveParts> readName(const Chunk& text) {
  DirectiveParts parts;
  parts.end = endOfName(text, 0, "", "-_");
  if (parts.end == 0 || isOneOf(view(text)[parts.end - 1], "-_")) return std::nullopt;
  parts.name = slice(text, 0, parts.end);
  return parts;
}

}  // namespace

std::optional<DirectiveParts> readDirective(cmark_mem* mem, const Chunk& text, DirectiveKind kind) {
  std::optional<DirectiveParts> parts = readName(text);
  if (!parts) return std::nullopt;
  const auto isAt = [&](std::string_view mark) {
    return startsWith(view(text).substr(parts->end), mark);
  };
  // `:name:` is an emoji's shortcode.
  if (isAt(":")) return std::nullopt;
  if (isAt("[")) {
    const std::size_t close = findClosingBracket(view(text), parts->end, CodeSpans::Ignored);
    if (close == kNone) return parts;
    parts->label = slice(text, parts->end + 1, close);
    parts->end = close + 1;
  }
  if (isAt("{")) {
    AttributeReader reader(text, kind, regionOf(mem));
    const std::size_t end = reader.read(parts->end);
    if (end == kNone) return parts;
    parts->attributes = toJson(reader.list(), regionOf(mem));
    parts->end = end;
  }
  return parts;
}

std::optional<DirectiveParts> readTitledDirective(cmark_mem* mem, const Chunk& line) {
  const std::string_view text = view(line);
  std::optional<DirectiveParts> parts = readName(line);
  if (!parts || parts->end == text.size() || !isSpaceOrTab(text[parts->end])) return std::nullopt;
  Chunk title = slice(line, parts->end, text.size());
  // The attributes start at a late ` {`, but not always the last, which may be inside a value.
  constexpr int kMostTries = 4;
  std::size_t brace = text.size();
  for (int tries = 0; tries < kMostTries && (brace = text.rfind(" {", brace - 1)) != kNone;
       tries++) {
    AttributeReader reader(line, DirectiveKind::Block, regionOf(mem));
    if (reader.read(brace + 1) != text.size()) continue;
    parts->attributes = toJson(reader.list(), regionOf(mem));
    title = slice(line, parts->end, brace);
    break;
  }
  cmark_chunk_trim(&title);
  if (title.len > 0) parts->label = title;
  parts->end = text.size();
  return parts;
}

}  // namespace cmarkly
