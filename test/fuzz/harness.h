// What the fuzzers and the native checks share.

#pragma once

#include <map>
#include <mutex>
#include <numeric>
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

// A copy that is followed by padding, as the core needs its strings to be, and that is never freed.
inline std::string_view padded(std::string_view text) {
  static std::mutex mutex;
  static auto* const copies = new std::map<std::string, Block, std::less<>>;
  const std::lock_guard lock(mutex);
  const auto [entry, isNew] = copies->try_emplace(std::string(text));
  if (isNew) {
    entry->second.resize(text.size());
    std::copy(text.begin(), text.end(), entry->second.data());
  }
  return {reinterpret_cast<const char*>(entry->second.data()), text.size()};
}

// Gives every option that has a value one that a caller could give.
inline Settings settingsWithValues(FlagSet flags) {
  static const std::array emoji{message::CustomEmoji{padded("a"), padded("<"), {}},
                                message::CustomEmoji{padded("b"), {}, padded("/b.png")},
                                message::CustomEmoji{padded("smile"), padded("é"), {}}};
  Settings settings(flags);
  message::Values& values = settings.values;
  values.maxDepth = 200;
  values.width = 12;
  values.idPrefix = padded("p\"-");
  values.idSuffix = padded("c1");
  values.baseUrl = padded("https://a.b");
  values.repository = padded("o/r");
  values.customEmoji = emoji;
  static const std::array kinds{message::CustomKind{padded("a"), padded("/a/{prefix}{id}")},
                                message::CustomKind{padded("b"), padded("https://c.d/?{id}")}};
  static const std::array prefixes{message::CustomPrefix{padded("#"), true, padded("a")},
                                   message::CustomPrefix{padded("&"), false, padded("b")},
                                   message::CustomPrefix{padded("&"), true, padded("a")},
                                   message::CustomPrefix{padded("P-"), false, padded("b")},
                                   message::CustomPrefix{padded("a b"), false, padded("b")},
                                   message::CustomPrefix{padded("é"), true, padded("a")}};
  static const std::array<std::int32_t, 3> sizes{1, 2, 3};
  values.customKinds = kinds;
  // Any flag will do to choose between the search by vectors and the one by bytes.
  values.customPrefixes =
      message::CustomPrefixes{prefixes, sizes, padded("#&0123456789"), flags.has(Flag::Smart)};
  static const std::array hosts{message::HostPattern{padded(".a.b"), true, {}},
                                message::HostPattern{padded("c"), false, 80}};
  static const std::array attributes{message::SiteAttribute{padded("rel"), padded("a \"")}};
  const message::BaseUrl base{{}, padded("/d/e")};
  values.links = message::LinkValues{base, hosts, attributes, {}};
  // Half of all inputs keep their images, whatever the host.
  values.images = message::ImageValues{base, {}, attributes};
  if (flags.has(Flag::Nofollow)) values.images->hosts = hosts;
  return settings;
}

// Each bit of `bits` asks for one more thing, as lib/ does for hooks and for hast.
inline message::Request requestOf(std::uint64_t bits) {
  static const auto everyType = [] {
    std::array<std::int32_t, 256> ids{};
    std::iota(ids.begin(), ids.end(), 0);
    return ids;
  }();
  const auto has = [bits](unsigned bit) { return (bits >> bit & 1U) != 0; };
  message::Request request;
  request.excerptBytes = 40;
  if (has(0)) request.givenIds.emplace();
  if (!has(1)) return request;
  message::DraftRequest& draft = request.draft.emplace();
  draft.code = has(2);
  draft.urls = has(3);
  draft.offers = has(4);
  if (has(5)) draft.hookedTypes = everyType;
  draft.hooksHeadings = has(6);
  draft.blockTags = has(7);
  draft.contents = has(7) && !has(6);
  return request;
}

// What becomes of a result that is no page: an outline, a segment, or a request for the tree.
enum class NoPage : bool { Dropped, Kept };

// The text that `work(call, arena)` gives, which must be valid UTF-8, or nothing if it fails.
template <typename Work>
std::optional<std::string> outputOf(const Setup& setup, Work work, bool isPage = true,
                                    NoPage noPage = NoPage::Dropped) {
  const auto run = [&]() -> std::optional<std::string> {
    Call call;
    setup.applyTo(call);
    const ArenaLease arena(call.settings.maxMemoryBytes());
    const Result result = work(call, *arena);
    require(wellFormedPrefix(result.text) == result.text.size(), "the output is valid UTF-8");
    std::string text(result.text);
    if (!result.words.empty()) {
      const Reply<message::Report> reply(result, arena->persistent);
      isPage = isPage && !reply.message.needsTree;
      if (isPage) text = finishDraft(reply, setup);
    }
    if (!isPage) return noPage == NoPage::Kept ? std::optional(text) : std::nullopt;
    require(text.find('\0') == text.npos, "the output has no NUL");
    return text;
  };
  return attempt(run, [](const Failure& /*failure*/) { return std::nullopt; });
}

inline bool givesPage(Format format, const Setup& setup) {
  return format != Format::Outline && !setup.request.segment;
}

inline std::optional<std::string> render(std::string_view text, Format format, const Setup& setup,
                                         NoPage noPage = NoPage::Dropped) {
  return outputOf(
      setup,
      [&](const Call& call, Arena& arena) {
        return renderText(loadSource(text, call.settings, arena), format, call, arena);
      },
      givesPage(format, setup), noPage);
}

inline std::optional<std::string> render(const std::vector<std::int32_t>& words,
                                         std::u16string_view pool, std::size_t focus, Format format,
                                         const Setup& setup, NoPage noPage = NoPage::Dropped) {
  return outputOf(
      setup,
      [&](const Call& call, Arena& arena) {
        TreeInput tree{{words.data(), words.size(), copyToArena(pool, arena)}, focus};
        tree.measuredSize = words.size() + pool.size();
        return renderTree(tree, format, call, arena);
      },
      givesPage(format, setup), noPage);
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
