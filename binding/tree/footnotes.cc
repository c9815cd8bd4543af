#include "tree/footnotes.h"

#include <footnotes.h>

#include "tree/fields.h"
#include "tree/walk.h"

namespace cmarkly {

void Footnotes::define(Node* definition) {
  if (definitions_ == nullptr) definitions_ = cmark_footnote_map_new(definition->content.mem);
  cmark_footnote_create(definitions_, definition);
}

void Footnotes::sort() {
  if (hasDefinitions() && definitions_->size > 0) cmark_map_sort(definitions_);
}

Node* Footnotes::find(Chunk label) const {
  const auto* entry = reinterpret_cast<cmark_footnote*>(cmark_map_lookup(definitions_, &label));
  return entry != nullptr ? entry->node : nullptr;
}

void Footnotes::number(Node* root) {
  if (!hasDefinitions()) return;
  forEachNode(root, [this](Node* node) {
    Node* definition = is(node, NodeType::FootnoteReference) ? find(node->as.literal) : nullptr;
    if (definition == nullptr) return;
    if (definition->footnote.def_count == 0) {
      used_.push_back(definition);
      setFootnoteNumber(definition, static_cast<int>(used_.size()));
    }
    node->parent_footnote_def = definition;
    node->footnote.ref_ix = ++definition->footnote.def_count;
  });
}

}  // namespace cmarkly
