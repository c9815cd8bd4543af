#pragma once

#include <cstring>
#include <string_view>

#include "base/memory/buffer.h"

namespace cmarkly {

// The buffer that every format's writer appends to. It enforces `maxOutputBytes`.
class Output {
 public:
  Output(Buffer& buffer, std::uint64_t limit, std::size_t expectedSize);

  std::size_t size() const { return static_cast<std::size_t>(next_ - buffer_.data()); }

  void put(char byte) { *extend(1) = static_cast<std::uint8_t>(byte); }
  void put(std::string_view text) {
    if (!text.empty()) std::memcpy(extend(text.size()), text.data(), text.size());
  }
  // The text so far, without a check of the limit. It lasts until the next write.
  std::string_view written() const {
    return {reinterpret_cast<const char*>(buffer_.data()), size()};
  }
  void putNumber(std::int64_t number);
  bool isAtLineStart() const { return next_ == buffer_.data() || next_[-1] == '\n'; }
  // Writes a line feed, unless the output is at the start of a line already.
  void startLine() {
    if (next_ != buffer_.data() && next_[-1] != '\n' && size() != heldAt_) put('\n');
  }
  // Makes `startLine` do nothing at the current offset, so that the next block shares this line.
  void holdLine() { heldAt_ = size(); }

  // For writing straight into the buffer. `reserve` returns room for `size` bytes and padding, and
  // `commit` takes the end of what was written there.
  std::uint8_t* reserve(std::size_t size) {
    if (size > static_cast<std::size_t>(end_ - next_)) grow(size);
    return next_;
  }
  void commit(std::uint8_t* end) { next_ = end; }
  // Removes all but the first `size` bytes.
  void truncate(std::size_t size) { next_ = buffer_.data() + size; }

  std::uint64_t limit() const { return limit_; }
  // Moves the limit by `bytes`, which may be negative. An error still names the original limit.
  void setAllowance(std::int64_t bytes) { allowance_ = bytes; }
  // Removes the limit, in order to append data that is not part of the user's output.
  void liftLimit() { allowance_ = INT64_MAX / 2; }

  // Checks the limit, and returns all that was written. The text is followed by padding.
  std::string_view finish() const;

 private:
  std::uint8_t* extend(std::size_t size) {
    std::uint8_t* start = reserve(size);
    next_ = start + size;
    return start;
  }
  void grow(std::size_t room);
  void checkLimit() const;

  Buffer& buffer_;
  std::uint64_t limit_;
  std::int64_t allowance_ = 0;
  std::uint8_t* next_;
  std::uint8_t* end_;
  std::size_t heldAt_ = 0;
};

}  // namespace cmarkly
