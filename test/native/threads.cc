// Threads that start together, before anything is initialized, and render under differing options.

#include <thread>

#include "pipeline/background.h"
#include "sample.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

constexpr std::size_t kThreads = 4;
constexpr std::size_t kRounds = 300;

std::string renderRound(std::size_t round) {
  const std::uint64_t bits = (round + 1) * 0x9E3779B97F4A7C15ULL;
  const FlagSet flags = FlagSet(bits, bits * bits).without(Flag::RefuseDuplicateIds);
  const Setup setup{settingsWithValues(flags), requestOf(round)};
  BatchWork batch;
  setup.applyTo(*batch.call);
  batch.documents.assign(3, batch.inputs.add(kSample));
  ParseWork parse;
  setup.applyTo(*parse.call);
  parse.text = parse.inputs.add(kSample);
  // As in the addon, a job is made on one thread and run on another.
  std::thread([&] {
    batch.run();
    parse.run();
  }).join();
  // Some flags give a draft that is ASCII, and so comes as bytes.
  const std::string html =
      std::visit([](auto text) { return std::string(text.begin(), text.end()); },
                 batch.results.text(std::get<0>(batch.documents.back())));
  return html + std::to_string(parse.words.size()) +
         render(kSample, static_cast<Format>(round % kFormatCount), setup, NoPage::Kept).value();
}

}  // namespace

int main() {
  std::vector<std::string> results(kThreads * kRounds);
  std::vector<std::thread> threads;
  for (std::size_t first = 0; first < kThreads; first++) {
    threads.emplace_back([&results, first] {
      for (std::size_t round = first; round < results.size(); round += kThreads)
        results[round] = renderRound(round);
    });
  }
  for (std::thread& thread : threads) thread.join();
  for (std::size_t round = 0; round < results.size(); round++) {
    require(results[round] == renderRound(round), "threads do not disturb each other");
  }
  std::printf("%zu rounds on %zu threads agree with one thread\n", results.size(), kThreads);
}
