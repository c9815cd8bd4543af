// The tree buffer reader, and every writer on trees that no parse makes. The input is 16 bytes of
// flags, a byte for the request, one that picks the format, one that picks the focus, and then the
// nodes.

#include "harness.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

// Most records are made to fit their type, or few trees would get past the reader.
void addRecord(Bytes& bytes, std::vector<std::int32_t>& words, std::u16string& pool) {
  const std::int32_t lastDepth =
      words.empty() ? 0 : words[words.size() - record::kSize + record::kDepth] % 1024;
  words.resize(words.size() + record::kSize);
  std::int32_t* own = &words[words.size() - record::kSize];
  const std::uint64_t shape = bytes.take();
  own[record::kHead] = static_cast<std::int32_t>(bytes.take() % 128);
  const NodeSpec& spec = specOf(static_cast<NodeType>(own[record::kHead]));
  own[record::kDepth] = words.size() == record::kSize
                            ? 0
                            : std::max(lastDepth + 1 - static_cast<std::int32_t>(shape % 8), 1);
  if (spec.integer != nullptr || knowsIndex(static_cast<NodeType>(own[record::kHead])))
    own[record::kInteger] = static_cast<std::int32_t>(bytes.take(shape / 8 % 5));
  for (std::size_t slot = 0; spec.choices[slot].name != nullptr; slot++) {
    own[record::kHead] |= static_cast<std::int32_t>(bytes.take() % spec.choices[slot].count)
                          << (8 * (slot + 1));
  }
  for (std::size_t slot = 0; spec.strings[slot] != nullptr; slot++) {
    const std::u16string text = toUtf16(wellFormed(bytes.takeText(bytes.take() % 32)));
    own[record::kStrings + 2 * slot] = static_cast<std::int32_t>(pool.size());
    own[record::kStrings + 2 * slot + 1] = static_cast<std::int32_t>(text.size());
    pool.append(text);
  }
  if (shape >= 240) {
    const std::size_t index = bytes.take() % record::kSize;
    own[index] = static_cast<std::int32_t>(bytes.take(4));
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Bytes bytes(data, size);
  const FlagSet flags = bytes.takeFlags();
  const message::Request request = requestOf(bytes.take());
  const std::uint64_t variant = bytes.take();
  const std::size_t focus = bytes.take();
  std::vector<std::int32_t> words;
  std::u16string pool;
  while (!bytes.rest().empty()) addRecord(bytes, words, pool);
  render(words, pool, focus < 128 ? 0 : focus % 16, static_cast<Format>(variant % kFormatCount),
         {variant >= 128 ? settingsWithValues(flags) : Settings(flags), request});
  return 0;
}
