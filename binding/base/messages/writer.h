// Writes the messages that lib/ reads. lib/schema/message-codec.ts describes the wire format.

#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <type_traits>
#include <variant>

#include "base/list_view.h"
#include "base/memory/region.h"
#include "base/text/output.h"

namespace cmarkly {

// What a call gives back. It lasts as long as the arena's lease.
struct Result {
  // Valid UTF-8, followed by padding: the call's output, and then the pool of its message.
  std::string_view text;
  // None if there is no message. Otherwise the output's length in UTF-16 units, and the message.
  ListView<std::int32_t> words = {};
};

// Writes one message about the output so far. The message's strings, which must be valid UTF-8 and
// need no padding, are appended to that output, so that JavaScript has to make only one string.
class MessageWriter {
 public:
  // Throws if the output is over its limit. The message does not count against the limit.
  MessageWriter(Output& out, Region& region);

  template <typename Message>
  Result write(const Message& message) {
    field(message);
    return {out_.finish(), words_};
  }

  // The generated structs call these for each of their fields.

  void field(std::int32_t value) { words_.push_back(value); }
  void field(bool value) { words_.push_back(value ? 1 : 0); }
  void field(std::uint64_t value) {
    words_.push_back(static_cast<std::int32_t>(value));
    words_.push_back(static_cast<std::int32_t>(value >> 32U));
  }
  void field(std::string_view text);
  // Takes time for the distance from the last offset, so offsets should come in order.
  void offset(std::size_t bytes);

  template <typename Item>
  void field(const ListView<Item>& list) {
    words_.push_back(static_cast<std::int32_t>(list.size()));
    for (const Item& item : list) field(item);
  }

  template <typename Value>
  void field(const std::optional<Value>& value) {
    field(value.has_value());
    if (value) field(*value);
  }

  template <typename... Cases>
  void field(const std::variant<Cases...>& value) {
    words_.push_back(static_cast<std::int32_t>(value.index()));
    ((std::holds_alternative<Cases>(value) ? field(*std::get_if<Cases>(&value)) : void()), ...);
  }

  // An enum, or a generated struct.
  template <typename Value>
  void field(const Value& value) {
    if constexpr (std::is_enum_v<Value>) {
      words_.push_back(static_cast<std::int32_t>(value));
    } else {
      Value::eachField(value, *this);
    }
  }

 private:
  std::size_t unitsIn(std::size_t start, std::size_t end) const;

  Output& out_;
  // A region frees nothing, so the words outlive this vector.
  RegionVector<std::int32_t> words_;
  // Up to here the output is ASCII, where a byte is a UTF-16 unit.
  std::size_t asciiEnd_ = 0;
  // The last offset, in bytes and in UTF-16 units.
  std::size_t lastByte_ = 0;
  std::size_t lastUnit_ = 0;
};

}  // namespace cmarkly
