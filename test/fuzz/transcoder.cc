// Any bytes as UTF-8 and as UTF-16, through every instruction set that this CPU has.

#include "base/text/utf16_offsets.h"
#include "harness.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

const Settings kSettings(FlagSet{});

std::u16string withReplacements(std::u16string units) {
  for (std::size_t at = 0; at < units.size(); at++) {
    const bool isPair = (units[at] & 0xFC00) == 0xD800 && (units[at + 1] & 0xFC00) == 0xDC00;
    if (isPair) {
      at++;
    } else if (units[at] == 0 || (units[at] & 0xF800) == 0xD800) {
      units[at] = 0xFFFD;
    }
  }
  return units;
}

void checkEveryLevel(std::u16string_view units, std::string_view utf8, const std::u16string& back) {
  static const std::vector<Routines> kLevels = availableRoutines();
  Block narrow(3 * units.size());
  Block wide(2 * utf8.size());
  auto* wideUnits = reinterpret_cast<char16_t*>(wide.data());
  for (const Routines& level : kLevels) {
    const std::uint8_t* end = level.utf16ToUtf8(units.data(), units.size(), narrow.data());
    require(std::string_view(reinterpret_cast<char*>(narrow.data()), end - narrow.data()) == utf8,
            "all levels narrow alike");
    const char16_t* wideEnd = level.utf8ToUtf16(narrow.data(), utf8.size(), wideUnits);
    require(std::u16string_view(wideUnits, wideEnd - wideUnits) == back, "all levels widen alike");
  }
}

void checkUtf16(const std::u16string& given) {
  const auto load = [&] {
    const ArenaLease lease(kSettings.maxMemoryBytes());
    Arena& arena = *lease;
    const std::u16string_view units = copyToArena(given, arena);
    const std::string_view utf8 = loadSource(units, kSettings, arena).text();
    checkEveryLevel(units, utf8, withReplacements(given));
    const Utf16Offsets offsets(utf8, arena.persistent);
    require(static_cast<std::size_t>(offsets.at(utf8.size())) == given.size(),
            "offsets count units");
    require(wellFormedPrefix(utf8) == utf8.size(), "the text is valid UTF-8");
    require(utf8.find('\0') == utf8.npos, "the text has no NUL");
  };
  attempt(load, [](const Failure& /*failure*/) { require(false, "any UTF-16 loads"); });
}

void checkUtf8(std::string_view bytes) {
  const std::size_t valid = wellFormedPrefix(bytes);
  const auto load = [&] {
    const ArenaLease arena(kSettings.maxMemoryBytes());
    const std::string_view text = loadSource(bytes, kSettings, *arena).text();
    require(valid == bytes.size(), "malformed bytes are refused");
    require(toUtf16(text) == withReplacements(toUtf16(bytes)), "only NUL is replaced");
  };
  attempt(load, [&](const Failure& failure) {
    require(failure.detail == valid && valid < bytes.size(), "the first bad byte is named");
  });
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  checkUtf8(bytes);
  checkUtf16(toUtf16(wellFormed(bytes)));
  std::u16string units;
  for (Bytes pairs(data, size); !pairs.rest().empty();)
    units.push_back(static_cast<char16_t>(pairs.take(2)));
  checkUtf16(units);
  return 0;
}
