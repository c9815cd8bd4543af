// Fails each allocation of a call in turn. The call must fail cleanly, and the next must be right.

#include "base/memory/checks.h"
#include "pipeline/background.h"
#include "sample.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

// `call` gives its result, or nothing if it failed. Returns how many allocations it makes.
template <typename Work>
long failEach(Work call) {
  const auto expected = call();
  require(expected.has_value(), "the call works");
  for (long count = 0;; count++) {
    checks::failAllocationAfter(count);
    const auto result = call();
    checks::failAllocationAfter(-1);
    require(call() == expected, "the next call is right");
    if (!result) continue;
    require(result == expected && count > 0, "a call that gets its memory is right");
    return count;
  }
}

ParseWork parseInBackground() {
  ParseWork work;
  work.call->settings.setFlags(kManyFlags);
  attempt([&] { work.text = work.inputs.add(kSample); },
          [&](const Failure& failure) { work.text = failure; });
  work.run();
  return work;
}

}  // namespace

int main() {
  const Setup setup{settingsWithValues(kManyFlags), requestOf(kWholeDraft)};
  const Setup lazy{
      settingsWithValues(kManyFlags.without(Flag::SourcePositions).without(Flag::Footnotes))};
  long failures = failEach([&] { return render(kSample, Format::Html, lazy, NoPage::Kept); });
  failures += failEach([] {
    const ParseWork work = parseInBackground();
    return std::holds_alternative<Failure>(work.text) ? std::nullopt : std::optional(work.words);
  });

  ParseWork tree = parseInBackground();
  const std::u16string source = toUtf16(kSample);
  pointIntoOnePool(tree.words, source.size());
  const auto pool = source + std::u16string(std::get<0>(tree.results.text(std::get<0>(tree.text))));
  for (std::size_t index = 0; index < kFormatCount; index++) {
    const auto format = static_cast<Format>(index);
    failures += failEach([&] { return render(kSample, format, setup, NoPage::Kept); });
    failures += failEach([&] { return render(tree.words, pool, 0, format, setup, NoPage::Kept); });
  }
  std::printf("%ld allocations failed cleanly\n", failures);
}
