// Work for another thread. Each struct owns all that it reads, and `run` puts the results in place
// of the inputs.

#pragma once

#include <memory>
#include <vector>

#include "base/failure.h"
#include "base/text/text_store.h"
#include "pipeline/call.h"

namespace cmarkly {

using StoredText = std::variant<TextStore::Entry, Failure>;

// Documents to HTML.
struct BatchWork {
  std::unique_ptr<Call> call = std::make_unique<Call>();
  TextStore inputs;
  TextStore results;
  std::vector<StoredText> documents;
  // For each document, the count of its report's words and then those words. It stays empty unless
  // a draft is asked for.
  std::vector<std::int32_t> reports;

  void run();
};

// One document to its records and their pool.
struct ParseWork {
  std::unique_ptr<Call> call = std::make_unique<Call>();
  TextStore inputs;
  TextStore results;
  StoredText text;
  std::vector<std::int32_t> words;

  void run();
};

}  // namespace cmarkly
