// Reads the facts that a segment is given, and reports those that it read and wrote.
// lib/tools/incremental/report.ts has the formats of the strings.

#include "stream/segment.h"

#include <algorithm>
#include <charconv>
#include <string>

namespace cmarkly {
namespace {

std::string_view takeField(std::string_view& text) {
  const std::string_view field = text.substr(0, text.find('\t'));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

int toNumber(std::string_view digits, int base = 10) {
  int number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
  return number;
}

// Names and values cross as printable ASCII, so that any bytes come back as they were.
void appendField(Text& out, std::string_view text) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    if (byte >= ' ' && byte < 0x7F && byte != '%') {
      out.push_back(character);
    } else {
      out.append({'%', kDigits[byte >> 4U], kDigits[byte & 15U]});
    }
  }
  out.push_back('\t');
}

}  // namespace

Segment::Segment(std::string_view given, Region& region)
    : region_(region),
      given_(region),
      asked_(region),
      reads_(region),
      writes_(region),
      cuts_(region),
      footnotes_(*this, region) {
  lineOffset_ = toNumber(takeField(given));
  while (!given.empty()) {
    const std::string_view key = takeField(given);
    given_.emplace(key, decode(takeField(given)));
  }
}

std::string_view Segment::decode(std::string_view text) {
  char* const bytes = static_cast<char*>(region_.allocate(text.size() + 1));
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '%' ? 3 : 1) {
    bytes[size++] =
        text[at] == '%' ? static_cast<char>(toNumber(text.substr(at + 1, 2), 16)) : text[at];
  }
  return {bytes, size};
}

std::optional<std::string_view> Segment::read(From from, Fact fact, std::string_view name) {
  const std::size_t start = reads_.size();
  reads_.append({static_cast<char>(from), static_cast<char>(fact)});
  appendField(reads_, name);
  const std::string_view key = std::string_view(reads_).substr(start, reads_.size() - 1 - start);
  const auto found = given_.find(key);
  if (asked_.count(key) > 0) {
    reads_.resize(start);
  } else {
    auto* const copy = static_cast<char*>(region_.allocate(key.size()));
    asked_.insert(std::string_view(copy, key.copy(copy, key.size())));
  }
  if (found == given_.end()) return std::nullopt;
  return found->second;
}

void Segment::write(Fact fact, std::string_view name, std::string_view value) {
  writes_.push_back(static_cast<char>(fact));
  appendField(writes_, name);
  appendField(writes_, value);
}

void Segment::afterBlocks(cmark_parser* parser) {
  shareLinkDefinitions(parser->refmap, *this, region_);
}

Text Segment::report(const SegmentLayout& layout, std::size_t outputBytes) const {
  Text report(region_);
  const auto add = [&report](std::size_t number, char end) {
    report.append(std::to_string(number)).push_back(end);
  };
  const std::size_t footnotes = layout.footnoteNumbers.size();
  const std::size_t separators = footnotes == 0 ? 0 : footnotes + 2;
  report.push_back('\x1E');
  add(outputBytes - layout.frameBytes - separators * kSeparator.size(), '\n');
  add(layout.frameBytes, '\n');
  add(layout.isClosed ? 1 : 0, '\n');
  add(layout.endsLine ? 1 : 0, '\n');
  for (const int line : layout.cuts) add(static_cast<std::size_t>(line), '\t');
  report.push_back('\n');
  for (const int number : layout.footnoteNumbers) add(static_cast<std::size_t>(number), '\t');
  report.append("\n").append(reads_).append("\n").append(writes_);
  return report;
}

}  // namespace cmarkly
