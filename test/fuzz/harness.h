// What the fuzzers and the native checks share.

#pragma once

#include <optional>
#include <string>

#include "base/vector/routines.h"
#include "drafts.h"
#include "pipeline/render.h"

namespace cmarkly::harness {

// Written apart from the addon's own check, so that it can test that too.
inline std::size_t wellFormedPrefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const auto lead = static_cast<std::uint8_t>(text[at]);
    const std::size_t size = lead < 0x80   ? 1
                             : lead < 0xC0 ? 0
                             : lead < 0xE0 ? 2
                             : lead < 0xF0 ? 3
                             : lead < 0xF8 ? 4
                                           : 0;
    if (size == 0 || at + size > text.size()) break;
    char32_t point = size == 1 ? lead : lead & (0x7FU >> size);
    for (std::size_t index = 1; index < size; index++) {
      if ((text[at + index] & 0xC0) != 0x80) return at;
      point = point << 6U | (text[at + index] & 0x3FU);
    }
    constexpr char32_t kLeast[] = {0, 0, 0x80, 0x800, 0x10000};
    if (point < kLeast[size] || point > 0x10FFFF || (point >= 0xD800 && point < 0xE000)) break;
    at += size;
  }
  return at;
}

// So that a mutation never wastes an input on its encoding.
inline std::string wellFormed(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t size = wellFormedPrefix(bytes);
    text.append(bytes.substr(0, size));
    if (size < bytes.size()) text.append("語");
    bytes.remove_prefix(std::min(size + 1, bytes.size()));
  }
  return text;
}

// Gives every option that has a value one that a caller could give.
inline Settings settingsWithValues(FlagSet flags) {
  Settings settings(flags);
  settings.set(Value::MaxDepth, "200");
  settings.set(Value::Width, "12");
  settings.set(Value::ExcerptBytes, "40");
  settings.set(Value::IdPrefix, "p\"-");
  settings.set(Value::IdSuffix, "c1");
  settings.set(Value::BaseUrl, "https://a.b");
  settings.set(Value::Repository, "o/r");
  settings.set(Value::CustomEmoji, "a\t<\t\nb\t\t/b.png\nsmile\té\t");
  return settings;
}

// An outline and a piece have fields that NULs separate, and are checked only for their encoding.
inline bool hasFields(Format format, const Settings& settings) {
  return format == Format::Outline || !settings.text(Value::Carried).empty();
}

// What becomes of a result that is no page: one with fields, or a request for the tree.
enum class NoPage : bool { Dropped, Kept };

// The text that `work(arena)` gives, which must be valid UTF-8, or nothing if it fails.
template <typename Work>
std::optional<std::string> outputOf(const Settings& settings, Work work, bool isFields = false,
                                    NoPage noPage = NoPage::Dropped) {
  const auto run = [&]() -> std::optional<std::string> {
    const ArenaLease arena(settings.maxMemoryBytes());
    const std::string_view result = work(*arena);
    require(wellFormedPrefix(result) == result.size(), "the output is valid UTF-8");
    const bool needsTree = result == std::string_view("\0", 1);
    if (needsTree || isFields) {
      return noPage == NoPage::Kept ? std::optional(std::string(result)) : std::nullopt;
    }
    std::string text = finishDraft(result, settings);
    require(text.find('\0') == text.npos, "the output has no NUL");
    return text;
  };
  return attempt(run, [](const Failure& /*failure*/) { return std::nullopt; });
}

inline std::optional<std::string> render(std::string_view text, Format format,
                                         const Settings& settings,
                                         NoPage noPage = NoPage::Dropped) {
  return outputOf(
      settings,
      [&](Arena& arena) {
        return renderText(loadSource(text, settings, arena), format, settings, arena);
      },
      hasFields(format, settings), noPage);
}

inline std::optional<std::string> render(const std::vector<std::int32_t>& words,
                                         std::u16string_view pool, std::size_t focus, Format format,
                                         const Settings& settings,
                                         NoPage noPage = NoPage::Dropped) {
  return outputOf(
      settings,
      [&](Arena& arena) {
        TreeInput tree{{words.data(), words.size(), copyToArena(pool, arena)}, focus};
        tree.measuredSize = words.size() + pool.size();
        std::string everyType;
        for (int id = 0; id < 256; id++) everyType += std::to_string(id) + ' ';
        Settings marking = settings;
        marking.set(Value::MarkedTypes, everyType);
        return renderTree(tree, format, marking, arena);
      },
      hasFields(format, settings), noPage);
}

// For a pool that is the source and then the parser's pool.
inline void pointIntoOnePool(std::vector<std::int32_t>& words, std::size_t sourceLength) {
  for (std::size_t at = 0; at < words.size(); at += record::kSize) {
    for (std::size_t slot = 0; slot < 3; slot++) {
      std::int32_t& offset = words[at + record::kStrings + 2 * slot];
      offset = offset < 0 ? ~offset : offset + static_cast<std::int32_t>(sourceLength);
    }
  }
}

// Takes numbers off the front of a fuzzer's input. Past its end they are 0.
class Bytes {
 public:
  Bytes(const std::uint8_t* data, std::size_t size)
      : rest_(reinterpret_cast<const char*>(data), size) {}

  std::uint64_t take(std::size_t size = 1) {
    std::uint64_t value = 0;
    for (const char byte : takeText(size)) value = value << 8U | static_cast<std::uint8_t>(byte);
    return value;
  }
  // A bit for every flag there can be, so that inputs keep their meaning when one is added.
  FlagSet takeFlags() {
    const std::uint64_t low = take(8);
    return {low, take(8)};
  }
  std::string_view takeText(std::size_t size) {
    const std::string_view text = rest_.substr(0, size);
    rest_.remove_prefix(text.size());
    return text;
  }
  std::string_view rest() const { return rest_; }

 private:
  std::string_view rest_;
};

constexpr std::size_t kFormatCount = static_cast<std::size_t>(Format::Outline) + 1;

}  // namespace cmarkly::harness
