#include "base/carry.h"

#include <algorithm>
#include <charconv>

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
template <typename String>
void appendField(String& out, std::string_view text) {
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

Carry::Carry(std::string_view given, Region& region)
    : region_(region),
      given_(region),
      asked_(region),
      reads_(region),
      writes_(region),
      report_(region),
      cuts_(region),
      footnotes_(region) {
  lineOffset_ = toNumber(takeField(given));
  while (!given.empty()) {
    const std::string_view key = takeField(given);
    given_.emplace(key, decode(takeField(given)));
  }
}

std::string_view Carry::decode(std::string_view text) {
  char* const bytes = static_cast<char*>(region_.allocate(text.size() + 1));
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '%' ? 3 : 1) {
    bytes[size++] =
        text[at] == '%' ? static_cast<char>(toNumber(text.substr(at + 1, 2), 16)) : text[at];
  }
  return {bytes, size};
}

std::optional<std::string_view> Carry::read(From from, Fact fact, std::string_view name) {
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

int Carry::readNumber(From from, Fact fact, std::string_view name, int fallback) {
  const auto value = read(from, fact, name);
  return value ? toNumber(*value) : fallback;
}

void Carry::write(Fact fact, std::string_view name, std::string_view value) {
  writes_.push_back(static_cast<char>(fact));
  appendField(writes_, name);
  appendField(writes_, value);
}

bool Carry::proposeCut(int line, std::size_t offset) {
  if (offset < readUpTo_) return false;
  cuts_.push_back({line, false});
  return true;
}

void Carry::readAheadTo(std::size_t offset) { readUpTo_ = std::max(readUpTo_, offset); }

void Carry::withdrawCutsAfter(int line) {
  while (!cuts_.empty() && cuts_.back().line > line) cuts_.pop_back();
}

Carry::Cut* Carry::findCut(int line) {
  while (nextCut_ < cuts_.size() && cuts_[nextCut_].line < line) nextCut_++;
  return nextCut_ < cuts_.size() && cuts_[nextCut_].line == line ? &cuts_[nextCut_++] : nullptr;
}

void Carry::endBody(bool isClosed, bool endsLine) {
  isClosed_ = isClosed && endsLine && !dependsOnRest_;
  endsLine_ = endsLine;
}

std::string_view Carry::report(std::size_t outputBytes) {
  const auto add = [this](std::size_t number, char end) {
    report_.append(std::to_string(number)).push_back(end);
  };
  const std::size_t separators = footnotes_.empty() ? 0 : footnotes_.size() + 2;
  report_.push_back('\x1E');
  add(outputBytes - frameBytes_ - separators * kSeparator.size(), '\n');
  add(frameBytes_, '\n');
  add(isClosed_ ? 1 : 0, '\n');
  add(endsLine_ ? 1 : 0, '\n');
  for (const Cut& cut : cuts_) {
    if (cut.isAccepted) add(static_cast<std::size_t>(cut.line), '\t');
  }
  report_.push_back('\n');
  for (const int number : footnotes_) add(static_cast<std::size_t>(number), '\t');
  return report_.append("\n").append(reads_).append("\n").append(writes_);
}

}  // namespace cmarkly
