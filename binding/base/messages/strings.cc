// The part of reading and writing messages that converts lengths and offsets: JavaScript counts
// UTF-16 units where the core counts UTF-8 bytes.

#include <algorithm>

#include "base/messages/reader.h"
#include "base/messages/writer.h"
#include "base/text/js_text.h"
#include "base/vector/routines.h"

namespace cmarkly {
namespace {

const std::uint8_t* bytesOf(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

// How many UTF-16 units the character has that starts with this byte, or 0 if none does.
std::size_t unitsAt(std::uint8_t byte) {
  if (byte >= 0xF0) return 2;
  return (byte & 0xC0U) == 0x80 ? 0 : 1;
}

}  // namespace

void MessageReader::field(std::string_view& text) {
  const std::size_t length = unsignedWord();
  if (length == 0) return;
  const std::uint8_t* bytes = bytesOf(pool_);
  std::size_t size = kFastest.findNonAscii(bytes, std::min(length, pool_.size()));
  for (std::size_t units = size; size < pool_.size(); size++) {
    units += unitsAt(bytes[size]);
    if (units > length) break;
  }
  text = pool_.substr(0, size);
  pool_.remove_prefix(size);
}

MessageWriter::MessageWriter(Output& out, Region& region) : out_(out), words_(region) {
  const std::string_view output = out.finish();
  // An offset is one word, and UTF-8 has at most three bytes for a unit.
  checkStringLength(output.size() / 3);
  out.liftLimit();
  constexpr std::size_t kUsualWords = 128;
  words_.reserve(kUsualWords);
  asciiEnd_ = kFastest.findNonAscii(bytesOf(output), output.size());
  words_.push_back(static_cast<std::int32_t>(unitsIn(0, output.size())));
}

void MessageWriter::field(std::string_view text) {
  if (text.empty()) return words_.push_back(0);
  const std::size_t start = out_.size();
  out_.put(text);
  words_.push_back(static_cast<std::int32_t>(unitsIn(start, out_.size())));
}

void MessageWriter::offset(std::size_t bytes) {
  lastUnit_ = bytes < lastByte_ ? lastUnit_ - unitsIn(bytes, lastByte_)
                                : lastUnit_ + unitsIn(lastByte_, bytes);
  lastByte_ = bytes;
  words_.push_back(static_cast<std::int32_t>(lastUnit_));
}

// Most text is mostly ASCII, so this skips that with vectors, and looks at the rest a run at a
// time.
std::size_t MessageWriter::unitsIn(std::size_t start, std::size_t end) const {
  constexpr std::size_t kRun = 32;
  std::size_t units = end - start;
  if (end <= asciiEnd_) return units;
  const std::uint8_t* bytes = bytesOf(out_.finish());
  for (start = std::max(start, asciiEnd_); start < end;) {
    start += kFastest.findNonAscii(bytes + start, end - start);
    for (const std::size_t runEnd = std::min(start + kRun, end); start < runEnd; start++)
      units += unitsAt(bytes[start]) - 1;
  }
  return units;
}

}  // namespace cmarkly
