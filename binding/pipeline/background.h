// Work for another thread. Each struct owns all that it reads, and `run` puts the results in place
// of the inputs.

#pragma once

#include <vector>

#include "base/failure.h"
#include "base/settings.h"
#include "base/text/text_store.h"

namespace cmarkly {

using StoredText = std::variant<TextStore::Entry, Failure>;

// Documents to HTML.
struct BatchWork {
  OwnedSettings settings;
  TextStore inputs;
  TextStore results;
  std::vector<StoredText> documents;

  void run();
};

// One document to its records and their pool.
struct ParseWork {
  OwnedSettings settings;
  TextStore inputs;
  TextStore results;
  StoredText text;
  std::vector<std::int32_t> words;

  void run();
};

}  // namespace cmarkly
