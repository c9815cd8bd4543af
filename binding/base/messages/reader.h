// Reads the messages that lib/ sends. lib/schema/message-codec.ts describes the wire format.

#pragma once

#include <algorithm>
#include <cstdint>
#include <new>
#include <optional>
#include <string_view>
#include <type_traits>
#include <variant>

#include "base/list_view.h"
#include "base/memory/region.h"

namespace cmarkly {

// Messages as they cross. The pool is valid UTF-8, and is followed by padding.
struct PackedMessage {
  ListView<std::int32_t> words;
  std::string_view pool;
};

// Strings view the pool, and lists are put in the region. Past the last word everything reads as 0,
// so a message that is cut short cannot lead outside its memory.
class MessageReader {
 public:
  MessageReader(const PackedMessage& message, Region& region)
      : next_(message.words.begin()),
        end_(message.words.end()),
        pool_(message.pool),
        region_(region) {}

  template <typename Message>
  Message read() {
    Message message{};
    field(message);
    return message;
  }

  bool isAtEnd() const { return next_ == end_; }

  // The generated structs call these for each of their fields.

  void field(std::int32_t& value) { value = word(); }
  void field(bool& value) { value = word() != 0; }
  void field(std::uint64_t& value) {
    value = unsignedWord();
    value |= std::uint64_t{unsignedWord()} << 32U;
  }
  void field(std::string_view& text);
  void offset(std::size_t& value) { value = unsignedWord(); }

  template <typename Item>
  void field(ListView<Item>& list) {
    // Each item takes a word at least.
    const std::size_t claimed = unsignedWord();
    const std::size_t size = std::min(claimed, static_cast<std::size_t>(end_ - next_));
    if (size == 0) return;
    auto* items = static_cast<Item*>(region_.allocate(size * sizeof(Item)));
    for (std::size_t index = 0; index < size; index++) field(*new (items + index) Item{});
    list = {items, size};
  }

  template <typename Value>
  void field(std::optional<Value>& value) {
    if (word() != 0) value = read<Value>();
  }

  template <typename... Cases>
  void field(std::variant<Cases...>& value) {
    const std::int32_t chosen = word();
    std::int32_t index = 0;
    ((index++ == chosen ? field(value.template emplace<Cases>()) : void()), ...);
  }

  // An enum, or a generated struct.
  template <typename Value>
  void field(Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      value = static_cast<Value>(word());
    } else {
      Value::eachField(value, *this);
    }
  }

 private:
  std::int32_t word() { return next_ < end_ ? *next_++ : 0; }
  std::uint32_t unsignedWord() { return static_cast<std::uint32_t>(word()); }

  const std::int32_t* next_;
  const std::int32_t* end_;
  std::string_view pool_;
  Region& region_;
};

}  // namespace cmarkly
