// Text to every format under all options. The input is 16 bytes of flags, a byte that picks the
// format and whether options have values, and the text.

#include "harness.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

// Parses to records and renders those, as lib/ does.
std::optional<std::string> renderThroughTree(std::string_view text, Format format,
                                             const Settings& settings) {
  std::vector<std::int32_t> words;
  std::u16string pool = toUtf16(text);
  const auto sourceLength = static_cast<std::int32_t>(pool.size());
  const auto parse = [&](Arena& arena) {
    const Records records = parseToRecords(loadSource(text, settings, arena), settings, arena);
    words.assign(records.words, records.words + records.wordCount);
    pool.append(records.pool);
    return std::string_view();
  };
  if (!outputOf(settings, parse)) return std::nullopt;

  for (std::size_t at = 0; at < words.size(); at += record::kSize) {
    const std::int32_t start = words[at + record::kStart];
    const std::int32_t end = words[at + record::kEnd];
    require(0 <= start && start <= end && end <= sourceLength, "a range is inside the source");
  }
  pointIntoOnePool(words, sourceLength);
  return render(words, pool, 0, format, settings);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Bytes bytes(data, size);
  const FlagSet flags = bytes.takeFlags();
  const std::uint64_t variant = bytes.take();
  const auto format = static_cast<Format>(variant % kFormatCount);
  const Settings settings = variant >= 128 ? settingsWithValues(flags) : Settings(flags);
  const std::string text = wellFormed(bytes.rest());

  const auto direct = render(text, format, settings);
  if (direct && format == Format::Html && !settings.has(Flag::Unsafe)) {
    require(direct->find("<script") == direct->npos, "safe HTML has no script");
    require(direct->find(" href=\"javascript:") == direct->npos, "safe HTML has no script URL");
  }
  const auto throughTree = renderThroughTree(text, format, settings);
  if (direct && throughTree && !settings.has(Flag::SourcePositions)) {
    if (*direct != *throughTree) {
      std::fprintf(stderr, "Text gives\n%s\nIts tree gives\n%s\n", direct->c_str(),
                   throughTree->c_str());
    }
    require(*direct == *throughTree, "a tree renders as its text does");
  }
  return 0;
}
