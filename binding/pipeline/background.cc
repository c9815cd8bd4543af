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
  Settings view = settings.view();
  std::string_view suffixes = view.text(Value::IdSuffixes);
  for (StoredText& document : documents) {
    if (const std::size_t end = suffixes.find(' '); end != suffixes.npos) {
      view.set(Value::IdSuffix, suffixes.substr(0, end));
      suffixes.remove_prefix(end + 1);
    }
    process(document, inputs, view, results, [&view](Source source, Arena& arena) {
      return toJsText(renderText(source, Format::Html, view, arena), arena.utf16);
    });
  }
}

void ParseWork::run() {
  const Settings view = settings.view();
  process(text, inputs, view, results, [&](Source source, Arena& arena) {
    const Records records = parseToRecords(source, view, arena);
    words.assign(records.words, records.words + records.wordCount);
    return JsText(records.pool);
  });
}

}  // namespace cmarkly
