#include "render/html/ids/heading_ids.h"

#include "base/failure.h"
#include "render/html/ids/slug.h"
#include "render/link_policy.h"

namespace cmarkly {

std::string_view headingIdPrefix(const Settings& settings) {
  if (!settings.has(Flag::HeadingIds) || !settings.has(Flag::PrefixIds)) return {};
  return settings.text(Value::IdPrefix).empty() ? kUserContentPrefix
                                                : settings.text(Value::IdPrefix);
}

void HeadingIds::reserve(std::string_view id) {
  repeats_.emplace(view(copyToChunk(id, persistent_)), 0);
}

Chunk HeadingIds::takeGiven() {
  const std::string_view id = givenRawIds_.substr(0, givenRawIds_.find('\n'));
  givenRawIds_.remove_prefix(std::min(id.size() + 1, givenRawIds_.size()));
  return copyToChunk(id, persistent_);
}

Chunk HeadingIds::take(std::string_view wanted, const Text& text) {
  Text id(wanted, text.get_allocator());
  if (id.empty()) appendSlug(text, settings_, id);

  if (const auto first = repeats_.find(std::string_view(id)); first != repeats_.end()) {
    if (settings_.has(Flag::RefuseDuplicateIds))
      throw Failure{FailureKind::DuplicateId, 0, {id.begin(), id.end()}};
    const int skipped = settings_.has(Flag::NumberIdsFromTwo) ? 1 : 0;
    do {
      id.resize(first->first.size());
      id.append("-").append(std::to_string(++first->second + skipped));
    } while (repeats_.count(std::string_view(id)) > 0);
  }
  const Chunk kept = copyToChunk(id, persistent_);
  repeats_.emplace(view(kept), 0);
  return kept;
}

}  // namespace cmarkly
