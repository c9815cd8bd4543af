#include "wasm/call.h"

#include <algorithm>
#include <array>
#include <optional>

#include "base/text/utf8.h"
#include "base/vector/routines.h"

namespace cmarkly {
namespace {

struct Argument {
  Block block;
  std::size_t size = 0;
};

// JavaScript reads this as four words.
struct Result {
  const char* text;
  std::size_t textSize;
  const std::int32_t* words;
  std::size_t wordCount;
};

std::array<Argument, static_cast<std::size_t>(Slot::Count)> arguments;
std::optional<Call> call;
Result result;

Argument& argumentIn(Slot slot) { return arguments[static_cast<std::size_t>(slot)]; }

bool startsCharacter(char byte) { return !isContinuationByte(static_cast<std::uint8_t>(byte)); }
bool startsPair(char byte) { return static_cast<std::uint8_t>(byte) >= 0xF0; }

}  // namespace

Call& currentCall() { return *call; }  // NOLINT(bugprone-unchecked-optional-access)

std::string_view readText(Slot slot) {
  const Argument& argument = argumentIn(slot);
  return {reinterpret_cast<const char*>(argument.block.data()), argument.size};
}

WordArray readWords(Slot slot) {
  const std::string_view bytes = readText(slot);
  return {reinterpret_cast<const std::int32_t*>(bytes.data()), bytes.size() / sizeof(std::int32_t)};
}

Source readSource() {
  const Call& current = currentCall();
  const std::size_t size = argumentIn(Slot::Text).size;
  return adoptSource(size, current.inputKind == InputKind::String, current.settings,
                     *current.arena);
}

std::u16string_view readPool() {
  const std::string_view utf8 = readText(Slot::Pool);
  Buffer& buffer = currentCall().arena->utf16;
  buffer.reserve(utf8.size() * sizeof(char16_t));
  auto* units = reinterpret_cast<char16_t*>(buffer.data());
  const char16_t* end =
      kFastest.utf8ToUtf16(reinterpret_cast<const std::uint8_t*>(utf8.data()), utf8.size(), units);
  return {units, static_cast<std::size_t>(end - units)};
}

TreeInput readTree() {
  const std::u16string_view pool = readPool();
  const WordArray records = readWords(Slot::Records);
  const WordArray lines = readWords(Slot::Lines);
  const Call& call = currentCall();
  return {{records.data, records.size, pool}, call.focus, lines.data, lines.size, call.treeSize};
}

void returnText(std::string_view utf8) {
  result.text = utf8.data();
  result.textSize = utf8.size();
}

void returnText(std::u16string_view utf16) {
  auto* bytes =
      static_cast<std::uint8_t*>(currentCall().arena->persistent.allocate(3 * utf16.size()));
  const std::uint8_t* end = kFastest.utf16ToUtf8(utf16.data(), utf16.size(), bytes);
  returnText({reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(end - bytes)});
}

void returnWords(const std::int32_t* words, std::size_t count) {
  result.words = words;
  result.wordCount = count;
}

// Makes room for an argument and keeps what it has. The text goes straight into the arena.
CMARKLY_EXPORT("reserve") std::uint8_t* cmarklyReserve(Slot slot, std::size_t size) {
  if (slot == Slot::Text) {
    currentCall().arena->source.reserve(size);
    return currentCall().arena->source.data();
  }
  Block& block = argumentIn(slot).block;
  if (size > block.size() || block.data() == nullptr) block.grow(size);
  return block.data();
}

CMARKLY_EXPORT("commit") void cmarklyCommit(Slot slot, std::size_t size) {
  argumentIn(slot).size = size;
}

// The values stay in their slot from one call to the next.
CMARKLY_EXPORT("begin")
void cmarklyBegin(std::int32_t first, std::int32_t second, std::int32_t third,
                  std::int32_t fourth) {
  const std::array words{first, second, third, fourth};
  call.emplace(FlagSet::fromWords(words.data()), readText(Slot::Values));
}

// Comes before a text is copied. `length` counts units or bytes.
CMARKLY_EXPORT("expectText") void cmarklyExpectText(bool isString, double length) {
  checkInputLength(static_cast<std::size_t>(std::min(length, double{INT32_MAX})),
                   currentCall().settings);
  currentCall().inputKind = isString ? InputKind::String : InputKind::Bytes;
}

CMARKLY_EXPORT("expectTree") void cmarklyExpectTree(std::size_t focus, std::size_t size) {
  currentCall().inputKind = InputKind::Tree;
  currentCall().focus = focus;
  currentCall().treeSize = size;
}

CMARKLY_EXPORT("result") const Result* cmarklyResult() { return &result; }

// Fails if the result's text is more than a string holds.
CMARKLY_EXPORT("checkString") void cmarklyCheckString() {
  const std::string_view text(result.text, result.textSize);
  checkStringLength(
      static_cast<std::size_t>(std::count_if(text.begin(), text.end(), startsCharacter) +
                               std::count_if(text.begin(), text.end(), startsPair)));
}

CMARKLY_EXPORT("end") void cmarklyEnd() { call.reset(); }

}  // namespace cmarkly
