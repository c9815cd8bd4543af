// Keeps the ids of headings unique, also over the segments of a stream.

#include "render/html/ids/heading_ids.h"

#include <string>

#include "base/failure.h"
#include "render/html/ids/slug.h"
#include "tree/stream.h"

namespace cmarkly {

int* HeadingIds::findRepeats(std::string_view id) {
  if (const auto found = repeats_.find(id); found != repeats_.end()) return &found->second;
  if (stream_ == nullptr) return nullptr;
  const auto* taken = stream_->read<message::HeadingIdFact>(Stream::From::Previous, id);
  if (taken == nullptr) return nullptr;
  return &repeats_.emplace(view(copyToChunk(id, persistent_)), taken->repeats).first->second;
}

void HeadingIds::share(std::string_view id, int repeats) const {
  if (stream_ != nullptr) stream_->write(message::HeadingIdFact{id, repeats});
}

Chunk HeadingIds::add(std::string_view id) {
  const Chunk kept = copyToChunk(id, persistent_);
  repeats_.emplace(view(kept), 0);
  share(id, 0);
  return kept;
}

void HeadingIds::reserve(std::string_view id) {
  if (findRepeats(id) == nullptr) add(id);
}

Chunk HeadingIds::takeGiven() {
  if (!given_ || nextGiven_ == given_->rawHeadings.size()) return {};
  return asChunk(given_->rawHeadings[nextGiven_++]);
}

Chunk HeadingIds::take(std::string_view wanted, const Text& text) {
  Text id(wanted, text.get_allocator());
  if (id.empty()) appendSlug(text, settings_, id);

  if (int* repeats = findRepeats(id)) {
    if (settings_.has(Flag::RefuseDuplicateIds))
      throw Failure{FailureKind::DuplicateId, 0, {id.begin(), id.end()}};
    const int skipped = settings_.has(Flag::NumberIdsFromTwo) ? 1 : 0;
    const std::size_t size = id.size();
    do {
      id.resize(size);
      id.append("-").append(std::to_string(++*repeats + skipped));
    } while (findRepeats(id) != nullptr);
    share(std::string_view(id).substr(0, size), *repeats);
  }
  return add(id);
}

}  // namespace cmarkly
