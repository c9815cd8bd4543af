#include "headings/heading_ids.h"

#include "core/failure.h"
#include "headings/slug.h"
#include "sanitize/link_policy.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// What a browser has as the heading's text, but with emoji as their shortcodes.
Text textOf(Node* heading) {
  Text text(regionOf(heading));
  const auto enter = [&text](const Node* node) {
    if (is(node, NodeType::Text) || is(node, NodeType::Code)) text.append(view(node->as.literal));
    const NodeForm* form = formOf(typeOf(node));
    if (form != nullptr && form->spell != nullptr) form->spell(node, text);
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
  if (settings_.has(Flag::GivenIds)) return heading->as.strings[0];
  Text id(view(heading->as.strings[0]), regionOf(heading));
  if (id.empty()) appendSlug(textOf(heading), settings_, id);

  if (const auto first = repeats_.find(std::string_view(id)); first != repeats_.end()) {
    if (settings_.has(Flag::RefuseDuplicateIds))
      throw Failure{FailureKind::DuplicateId, 0, {id.begin(), id.end()}};
    const int skipped = settings_.has(Flag::NumberIdsFromTwo) ? 1 : 0;
    do {
      id.resize(first->first.size());
      id.append("-").append(std::to_string(++first->second + skipped));
    } while (repeats_.count(std::string_view(id)) > 0);
  }
  const Chunk kept = copyToChunk(id, lasting_);
  repeats_.emplace(view(kept), 0);
  return kept;
}

}  // namespace cmarkly
