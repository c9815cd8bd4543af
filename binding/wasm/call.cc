// How arguments get into the WebAssembly module, and results out of it.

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
struct ResultWords {
  const char* text;
  std::size_t textSize;
  const std::int32_t* words;
  std::size_t wordCount;
};

std::array<Argument, kWasmSlotCount> arguments;
// It outlives the work, since the documents of a batch share it.
std::optional<Call> call;
std::optional<Work> work;
ResultWords result;

Argument& argumentIn(Slot slot) { return arguments[static_cast<std::size_t>(slot)]; }

bool startsCharacter(char byte) { return !isContinuationByte(static_cast<std::uint8_t>(byte)); }
bool startsPair(char byte) { return static_cast<std::uint8_t>(byte) >= 0xF0; }

}  // namespace

Work& currentWork() { return *work; }  // NOLINT(bugprone-unchecked-optional-access)

std::string_view readText(Slot slot) {
  const Argument& argument = argumentIn(slot);
  return {reinterpret_cast<const char*>(argument.block.data()), argument.size};
}

static ListView<std::int32_t> readWords(Slot slot) {
  const std::string_view bytes = readText(slot);
  return {reinterpret_cast<const std::int32_t*>(bytes.data()), bytes.size() / sizeof(std::int32_t)};
}

Source readSource() {
  const Work& current = currentWork();
  const std::size_t size = argumentIn(Slot::Text).size;
  return adoptSource(size, current.inputKind == InputKind::String, current.call.settings,
                     *current.arena);
}

// In the arena, followed by padding.
static std::u16string_view readPool() {
  const std::string_view utf8 = readText(Slot::Pool);
  Buffer& buffer = currentWork().arena->utf16;
  buffer.reserve(utf8.size() * sizeof(char16_t));
  auto* units = reinterpret_cast<char16_t*>(buffer.data());
  const char16_t* end =
      kFastest.utf8ToUtf16(reinterpret_cast<const std::uint8_t*>(utf8.data()), utf8.size(), units);
  return {units, static_cast<std::size_t>(end - units)};
}

TreeInput readTree() {
  const std::u16string_view pool = readPool();
  const ListView<std::int32_t> records = readWords(Slot::Records);
  const ListView<std::int32_t> lines = readWords(Slot::Lines);
  const Work& current = currentWork();
  return {{records.begin(), records.size(), pool},
          current.focus,
          lines.begin(),
          lines.size(),
          current.treeSize};
}

void returnText(std::string_view utf8) {
  result.text = utf8.data();
  result.textSize = utf8.size();
}

void returnText(std::u16string_view utf16) {
  auto* bytes =
      static_cast<std::uint8_t*>(currentWork().arena->persistent.allocate(3 * utf16.size()));
  const std::uint8_t* end = kFastest.utf16ToUtf8(utf16.data(), utf16.size(), bytes);
  returnText({reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(end - bytes)});
}

void returnWords(ListView<std::int32_t> words) {
  result.words = words.begin();
  result.wordCount = words.size();
}

// Makes room for an argument and keeps what it has. The text goes straight into the arena.
CMARKLY_EXPORT("reserve") std::uint8_t* cmarklyReserve(Slot slot, std::size_t size) {
  if (slot == Slot::Text) {
    currentWork().arena->source.reserve(size);
    return currentWork().arena->source.data();
  }
  Block& block = argumentIn(slot).block;
  if (size > block.size() || block.data() == nullptr) block.resize(size);
  return block.data();
}

CMARKLY_EXPORT("commit") void cmarklyCommit(Slot slot, std::size_t size) {
  argumentIn(slot).size = size;
}

// Reads the settings and the request from their slots. They hold until it is called again.
CMARKLY_EXPORT("readCall") void cmarklyReadCall() {
  call.emplace().read({readWords(Slot::CallWords), readText(Slot::CallPool)});
}

CMARKLY_EXPORT("begin") void cmarklyBegin() {
  work.emplace(*call);  // NOLINT(bugprone-unchecked-optional-access)
}

// Comes before a text is copied. `length` counts units or bytes.
CMARKLY_EXPORT("expectText") void cmarklyExpectText(bool isString, double length) {
  checkInputLength(static_cast<std::size_t>(std::min(length, double{INT32_MAX})),
                   currentWork().call.settings);
  currentWork().inputKind = isString ? InputKind::String : InputKind::Bytes;
}

CMARKLY_EXPORT("expectTree") void cmarklyExpectTree(std::size_t focus, std::size_t size) {
  currentWork().inputKind = InputKind::Tree;
  currentWork().focus = focus;
  currentWork().treeSize = size;
}

CMARKLY_EXPORT("result") const ResultWords* cmarklyResult() { return &result; }

// Fails if the result's text is more than a string holds.
CMARKLY_EXPORT("checkString") void cmarklyCheckString() {
  const std::string_view text(result.text, result.textSize);
  checkStringLength(
      static_cast<std::size_t>(std::count_if(text.begin(), text.end(), startsCharacter) +
                               std::count_if(text.begin(), text.end(), startsPair)));
}

CMARKLY_EXPORT("end") void cmarklyEnd() { work.reset(); }

}  // namespace cmarkly
