#include "render/html/ids/heading_ids.h"

#include "base/failure.h"
#include "render/html/ids/slug.h"
#include "render/link_policy.h"

namespace cmarkly {
namespace {

// The text that the id is made from. Images add nothing to it.
Text textOf(Node* heading, const TraitTable& traits) {
  Text text(regionOf(heading));
  const auto enter = [&](const Node* node) {
    if (is(node, NodeType::Text) || is(node, NodeType::Code)) text.append(view(node->as.literal));
    if (const auto append = traits.of(node).appendPlainText) append(node, text);
    return is(node, NodeType::Image) ? Next::Skip : Next::Children;
  };
  walk(heading, enter, [](Node* /*node*/) {});
  return text;
}

}  // namespace

std::string_view headingIdPrefix(const Settings& settings) {
  if (!settings.has(Flag::HeadingIds) || !settings.has(Flag::PrefixIds)) return {};
  return settings.text(Value::IdPrefix).empty() ? kUserContentPrefix
                                                : settings.text(Value::IdPrefix);
}

Chunk HeadingIds::next(Node* heading) {
  if (settings_.has(Flag::GivenIds)) return field::heading::id(heading);
  Text id(view(field::heading::id(heading)), regionOf(heading));
  if (id.empty()) appendSlug(textOf(heading, traits_), settings_, id);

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
