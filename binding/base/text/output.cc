// The rarer operations of the output buffer: growing it, and checking its limit.

#include "base/text/output.h"

#include <algorithm>
#include <charconv>

namespace cmarkly {

Output::Output(Buffer& buffer, std::uint64_t limit, std::size_t expectedSize)
    : buffer_(buffer), limit_(std::min<std::uint64_t>(limit, INT64_MAX)) {
  buffer.reserve(static_cast<std::size_t>(std::min<std::uint64_t>(expectedSize, limit)));
  next_ = buffer.data();
  end_ = next_ + buffer.capacity();
}

void Output::putNumber(std::int64_t number) {
  constexpr std::size_t kLongest = 20;
  char* digits = reinterpret_cast<char*>(reserve(kLongest));
  next_ += std::to_chars(digits, digits + kLongest, number).ptr - digits;
}

// The limit is checked here and in `finish`, not at each write. The buffer grows by half each time,
// so a writer gets at most about half the limit past it before it is stopped.
void Output::grow(std::size_t room) {
  checkLimit();
  const std::size_t written = size();
  buffer_.reserve(written + room);
  next_ = buffer_.data() + written;
  end_ = buffer_.data() + buffer_.capacity();
}

void Output::checkLimit() const {
  if (static_cast<std::int64_t>(size()) - allowance_ > static_cast<std::int64_t>(limit_))
    throw Failure{FailureKind::MaxOutputBytes, limit_};
}

std::string_view Output::finish() const {
  checkLimit();
  return {reinterpret_cast<const char*>(buffer_.data()), size()};
}

}  // namespace cmarkly
