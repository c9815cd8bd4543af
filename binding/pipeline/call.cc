// Reads a call's settings and its request from the words and the pool that lib/ has packed.

#include "pipeline/call.h"

#include "base/memory/checks.h"
#include "base/vector/routines.h"

namespace cmarkly {

// NOLINTNEXTLINE(cppcoreguidelines-pro-type-member-init): a region's memory is not cleared.
Call::Call() {
  // What is read is in proportion to what JavaScript has written, so it needs no limit.
  budget_.reset(UINT64_MAX);
  // AddressSanitizer's build wants a block for each allocation.
  if (checks::kEnabled) return;
  region_.next = firstBytes_.data();
  region_.limit = firstBytes_.data() + firstBytes_.size() - kPadding;
}

void Call::read(ListView<std::int32_t> words, std::u16string_view pool) {
  if (pool.empty()) return read({words, {}});
  auto* bytes = static_cast<std::uint8_t*>(allocate(3 * pool.size()));
  const std::uint8_t* end = kFastest.utf16ToUtf8(pool.data(), pool.size(), bytes);
  read({words, {reinterpret_cast<const char*>(bytes), static_cast<std::size_t>(end - bytes)}});
}

void Call::read(const PackedMessage& message) {
  MessageReader reader(message, region_);
  std::array<std::int32_t, 4> flags{};
  for (std::int32_t& word : flags) reader.field(word);
  settings.setFlags(FlagSet::fromWords(flags.data()));
  if (reader.read<bool>()) reader.field(settings.values);
  if (!reader.isAtEnd()) reader.field(request);
}

void Call::selectDocument(std::size_t index) {
  if (index < request.idSuffixes.size()) settings.values.idSuffix = request.idSuffixes[index];
}

}  // namespace cmarkly
