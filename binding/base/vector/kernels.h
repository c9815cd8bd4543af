// The vector routines, written once for any instruction set `V`.
//
// `V` has a register type `Bytes` with `kWidth` lanes of one byte. Its tests, such as `is` and
// `inSet`, return a register that marks the lanes that passed. `first` gives the index of the first
// such lane, or `kWidth` if there is none. `narrowMixed` and `widenMixed` convert a stretch of text
// that is not all ASCII, to UTF-8 and to UTF-16.

#pragma once

#include "base/vector/routines.h"
#include "base/vector/scalar_steps.h"

namespace cmarkly {

template <typename V>
struct Kernels {
  using Bytes = typename V::Bytes;

  static std::size_t atMost(std::size_t value, std::size_t limit) {
    return value < limit ? value : limit;
  }

  template <typename Test>
  static std::size_t find(const std::uint8_t* data, std::size_t size, Test test) {
    for (std::size_t index = 0; index < size; index += V::kWidth) {
      const std::size_t lane = V::first(test(data + index));
      if (lane < V::kWidth) return atMost(index + lane, size);
    }
    return size;
  }

  // These are not lambdas, because compilers disagree on which instruction set a lambda inherits.
  struct InSet {
    const ByteSet& set;
    Bytes operator()(const std::uint8_t* at) const { return V::inSet(V::load(at), set); }
  };
  struct InSetOrAutolink {
    const ByteSet& set;
    Bytes operator()(const std::uint8_t* at) const {
      const Bytes bytes = V::load(at);
      const Bytes www = V::both(V::is(bytes, 'w'), V::is(V::load(at + 3), '.'));
      const Bytes scheme = V::both(V::is(bytes, ':'), V::is(V::load(at + 1), '/'));
      return V::either(V::inSet(bytes, set), V::either(www, scheme));
    }
  };
  struct InSetOrNumber {
    const ByteSet& set;
    static Bytes isHex(const std::uint8_t* at) { return V::inSet(V::load(at), kHexDigits); }
    Bytes operator()(const std::uint8_t* at) const {
      const Bytes bytes = V::load(at);
      const Bytes dashed = V::both(V::is(bytes, '-'), V::inSet(V::load(at + 1), kDigits));
      const Bytes ends = V::both(V::both(isHex(at), isHex(at + 1)), isHex(at + 6));
      const Bytes hex =
          V::both(ends, V::both(isHex(at + 2), V::both(isHex(at + 3), isHex(at + 4))));
      return V::either(V::inSet(bytes, set), V::either(dashed, hex));
    }
  };
  struct LineEnd {
    Bytes operator()(const std::uint8_t* at) const {
      return V::either(V::is(V::load(at), '\n'), V::is(V::load(at), '\r'));
    }
  };
  struct NonAscii {
    Bytes operator()(const std::uint8_t* at) const { return V::belowOrNonAscii(V::load(at), 0); }
  };
  struct UrlEscape {
    Bytes operator()(const std::uint8_t* at) const {
      return V::either(V::belowOrNonAscii(V::load(at), '!'), V::inSet(V::load(at), kUrlSpecials));
    }
  };

  static std::size_t findInSet(const ByteSet& set, const std::uint8_t* data, std::size_t size) {
    return find(data, size, InSet{set});
  }
  static std::size_t findInSetOrAutolink(const ByteSet& set, const std::uint8_t* data,
                                         std::size_t size) {
    return find(data, size, InSetOrAutolink{set});
  }
  static std::size_t findInSetOrNumber(const ByteSet& set, const std::uint8_t* data,
                                       std::size_t size) {
    return find(data, size, InSetOrNumber{set});
  }
  template <typename Test>
  static std::size_t findWith(const std::uint8_t* data, std::size_t size) {
    return find(data, size, Test{});
  }

  static std::size_t listLineEnds(const std::uint8_t* data, std::size_t size, std::uint16_t* ends) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at += find(data + at, size - at, LineEnd{})) < size; at++)
      ends[count++] = static_cast<std::uint16_t>(at);
    return count;
  }

  static std::size_t copyPlainText(const ByteSet& set, const std::uint8_t* data, std::size_t size,
                                   std::uint8_t* out) {
    for (std::size_t index = 0; index < size; index += V::kWidth) {
      const std::uint8_t* at = data + index;
      const Bytes endsLine = V::both(V::is(V::load(at), ' '), V::is(V::load(at + 1), '\n'));
      const std::size_t lane = V::first(V::either(InSetOrAutolink{set}(at), endsLine));
      V::store(out + index, V::load(at));
      if (lane < V::kWidth) return atMost(index + lane, size);
    }
    return size;
  }

  // Each of the next three functions stores a whole register as if every byte were plain. It then
  // advances only to the first byte that is not, and overwrites the rest from there.

  static std::uint8_t* escapeHtml(const std::uint8_t* data, std::size_t size, std::uint8_t* out) {
    for (const std::uint8_t* end = data + size;;) {
      const Bytes bytes = V::load(data);
      V::store(out, bytes);
      const std::size_t plain = V::first(V::inSet(bytes, kHtmlSpecials));
      if (plain >= static_cast<std::size_t>(end - data)) return out + (end - data);
      if (plain == V::kWidth) {
        data += V::kWidth;
        out += V::kWidth;
      } else {
        out = putHtmlEntity(data[plain], out + plain);
        data += plain + 1;
      }
    }
  }

  static std::uint8_t* utf16ToUtf8(const char16_t* data, std::size_t size, std::uint8_t* out) {
    for (const char16_t* end = data + size;;) {
      const Bytes bytes = V::loadNarrowed(data);
      V::store(out, bytes);
      const std::size_t ascii = V::first(V::belowOrNonAscii(bytes, 1));
      if (ascii >= static_cast<std::size_t>(end - data)) return out + (end - data);
      if (ascii == V::kWidth) {
        data += V::kWidth;
        out += V::kWidth;
      } else {
        data += ascii;
        out += ascii;
        V::narrowMixed(data, end, out);
      }
    }
  }

  static char16_t* utf8ToUtf16(const std::uint8_t* data, std::size_t size, char16_t* out) {
    for (const std::uint8_t* end = data + size; data < end;) {
      const Bytes bytes = V::load(data);
      V::storeWidened(out, bytes);
      const std::size_t ascii = V::first(V::belowOrNonAscii(bytes, 0));
      if (ascii >= static_cast<std::size_t>(end - data)) return out + (end - data);
      if (ascii == V::kWidth) {
        data += V::kWidth;
        out += V::kWidth;
      } else {
        data += ascii;
        out += ascii;
        V::widenMixed(data, end, out);
      }
    }
    return out;
  }

  static constexpr Routines routines(const char* name) {
    return {
        name,         findInSet,          findInSetOrAutolink, findInSetOrNumber, findWith<LineEnd>,
        listLineEnds, findWith<NonAscii>, findWith<UrlEscape>, copyPlainText,     escapeHtml,
        utf16ToUtf8,  utf8ToUtf16};
  }
};

}  // namespace cmarkly
