#include "text/emoji.h"

#include <algorithm>

#include "emoji_table.h"

namespace cmarkly {

std::string_view findEmoji(std::string_view name) {
  const auto nameAt = [](std::uint32_t start) { return std::string_view(kEmojiTexts + start); };
  const auto* found =
      std::partition_point(std::begin(kEmojiStarts), std::end(kEmojiStarts),
                           [&](std::uint32_t start) { return nameAt(start) < name; });
  if (found == std::end(kEmojiStarts) || nameAt(*found) != name) return {};
  return kEmojiTexts + *found + name.size() + 1;
}

}  // namespace cmarkly
