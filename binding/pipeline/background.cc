// Runs a job's documents on a thread of the pool, each in that thread's arena.

#include "pipeline/background.h"

#include "pipeline/render.h"

namespace cmarkly {
namespace {

// Replaces a stored input with the result of `work(source, arena)`, or with its failure.
template <typename Work>
void process(StoredText& text, const TextStore& inputs, const Settings& settings,
             TextStore& results, Work work) {
  const auto* input = std::get_if<TextStore::Entry>(&text);
  if (input == nullptr) return;
  const auto run = [&]() -> StoredText {
    const ArenaLease arena(settings.maxMemoryBytes());
    return results.add(work(loadSource(inputs.text(*input), settings, *arena), *arena));
  };
  text = attempt(run, [](const Failure& failure) { return failure; });
}

}  // namespace

void BatchWork::run() {
  const bool hasReports = call->request.draft.has_value();
  for (std::size_t index = 0; index < documents.size(); index++) {
    call->selectDocument(index);
    const std::size_t countAt = reports.size();
    if (hasReports) reports.push_back(0);
    process(documents[index], inputs, call->settings, results, [&](Source source, Arena& arena) {
      const Result result = renderText(source, Format::Html, *call, arena);
      if (!result.words.empty()) {
        reports.insert(reports.end(), result.words.begin(), result.words.end());
        reports[countAt] = static_cast<std::int32_t>(result.words.size());
      }
      return toJsText(result.text, arena.utf16);
    });
  }
}

void ParseWork::run() {
  process(text, inputs, call->settings, results, [&](Source source, Arena& arena) {
    const Records records = parseToRecords(source, *call, arena);
    words.assign(records.words, records.words + records.wordCount);
    return JsText(records.pool);
  });
}

}  // namespace cmarkly
