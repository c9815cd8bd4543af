// Text to every format under all options. The input is 16 bytes of flags, a byte for the request,
// a byte that picks the format and whether options have values, and the text. The flags include
// `partial` and each syntax, and the request may ask for the drafts that hooks and hast use.

#include "harness.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

// Parses to records and renders those, as lib/ does.
std::optional<std::string> renderThroughTree(std::string_view text, Format format,
                                             const Setup& setup) {
  std::vector<std::int32_t> words;
  std::u16string pool = toUtf16(text);
  const auto sourceLength = static_cast<std::int32_t>(pool.size());
  const auto parse = [&](const Call& call, Arena& arena) {
    const Records records = parseToRecords(loadSource(text, call.settings, arena), call, arena);
    words.assign(records.words, records.words + records.wordCount);
    pool.append(records.pool);
    return Result{};
  };
  if (!outputOf(setup, parse)) return std::nullopt;

  for (std::size_t at = 0; at < words.size(); at += record::kSize) {
    const std::int32_t start = words[at + record::kStart];
    const std::int32_t end = words[at + record::kEnd];
    require(0 <= start && start <= end && end <= sourceLength, "a range is inside the source");
  }
  pointIntoOnePool(words, sourceLength);
  return render(words, pool, 0, format, setup);
}

// As cmarkly/incremental does, with facts from earlier segments.
void renderAsSegment(std::string_view text, Setup setup) {
  using message::FactSource;
  static const std::array<message::GivenFact, 4> facts{{
      {FactSource::First, message::LinkDefinitionFact{"a", padded("/u"), padded("t")}},
      {FactSource::First, message::FootnoteLabelFact{"1", padded("1")}},
      {FactSource::Previous, message::FootnoteUsesFact{"1", 2, 3}},
      {FactSource::Previous, message::HeadingIdFact{"a", 1}},
  }};
  setup.request.segment = message::SegmentRequest{3, facts};
  render(text, Format::Html, setup);

  // And as the middle of a block that is cut at every line.
  static const std::array<message::OpenBlock, 4> fence{
      message::QuoteOpenBlock{1}, message::ListOpenBlock{1, false, '-', false},
      message::ItemOpenBlock{2, 2}, message::FenceOpenBlock{2, '`', 3, 1}};
  static const std::array<message::OpenBlock, 1> table{message::TableOpenBlock{1, "l-"}};
  static const std::array<message::OpenBlock, 1> list{message::ListOpenBlock{1, true, 0, true}};
  const std::array<ListView<message::OpenBlock>, 3> choices{fence, table, list};
  message::SegmentRequest& segment = *setup.request.segment;
  segment.continues = message::Continuation{choices[text.size() % 3], 2, false};
  if (text.size() % 2 == 0) segment.continuedBy = segment.continues;
  segment.innerCuts = message::InnerCuts{1, true};
  segment.splitsFootnotes = true;
  render(text, Format::Html, setup);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Bytes bytes(data, size);
  const FlagSet flags = bytes.takeFlags();
  const message::Request request = requestOf(bytes.take());
  const std::uint64_t variant = bytes.take();
  // HTML has far the most code, and is the only format with drafts.
  const auto format =
      variant % 2 == 0 ? Format::Html : static_cast<Format>(variant / 2 % kFormatCount);
  const Settings settings = variant >= 128 ? settingsWithValues(flags) : Settings(flags);
  const Setup setup{settings, request};
  const std::string text = wellFormed(bytes.rest());

  const auto direct = render(text, format, setup);
  if (direct && format == Format::Html && !settings.has(Flag::Unsafe)) {
    require(direct->find("<script") == direct->npos, "safe HTML has no script");
    require(direct->find(" href=\"javascript:") == direct->npos, "safe HTML has no script URL");
  }
  if (format == Format::Html) renderAsSegment(text, setup);
  const auto throughTree = renderThroughTree(text, format, setup);
  // lib/ finds the offsets of a tree's tasks and passes them in, which this harness does not.
  const bool hasOffsets = direct && settings.has(Flag::InteractiveTasks) &&
                          direct->find(" data-offset=\"") != direct->npos;
  if (direct && throughTree && format == Format::Excerpt) {
    // It stops at the end of a node, and a tree's text is cut into other nodes.
    const std::size_t size = std::min(direct->size(), throughTree->size());
    require(direct->compare(0, size, *throughTree, 0, size) == 0, "excerpts start alike");
  } else if (direct && throughTree && !settings.has(Flag::SourcePositions) && !hasOffsets) {
    if (*direct != *throughTree) {
      std::fprintf(stderr, "Text gives\n%s\nIts tree gives\n%s\n", direct->c_str(),
                   throughTree->c_str());
    }
    require(*direct == *throughTree, "a tree renders as its text does");
  }
  return 0;
}
