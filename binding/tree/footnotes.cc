// Matches footnote references with their definitions, and numbers them.

#include "tree/footnotes.h"

#include <footnotes.h>

#include <string>

#include "tree/fields.h"
#include "tree/text.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

Node* newUnrecordedNode(const Node* neighbour, NodeType type) {
  Node* node = newNode(neighbour->content.mem, type);
  node->start = kNoRecord;
  return node;
}

}  // namespace

void Footnotes::define(Node* definition) {
  if (definitions_ == nullptr) definitions_ = cmark_footnote_map_new(definition->content.mem);
  cmark_footnote_create(definitions_, definition);
}

void Footnotes::sort() {
  if (definitions_ != nullptr && definitions_->size > 0) cmark_map_sort(definitions_);
}

Node* Footnotes::find(Chunk label) const {
  const auto* entry = reinterpret_cast<cmark_footnote*>(cmark_map_lookup(definitions_, &label));
  return entry != nullptr ? entry->node : nullptr;
}

// Makes a definition for an inline note such as `^[text]`. Ids are made from labels, so it gets a
// label that the document does not use.
Node* Footnotes::defineNote(Node* note) {
  Node* definition = newUnrecordedNode(note, NodeType::FootnoteDefinition);
  do {
    const std::string label = "inline-" + std::to_string(countOn("note", lastNoteLabel_));
    definition->as.literal = copyToChunk(label, regionOf(note));
  } while (find(definition->as.literal) != nullptr);
  notes_.push_back(note);
  return definition;
}

void Footnotes::moveNotes() const {
  for (Node* note : notes_) {
    Node* paragraph = newUnrecordedNode(note, NodeType::Paragraph);
    insertChild(note->parent_footnote_def, paragraph);
    while (Node* child = note->first_child) {
      cmark_node_unlink(child);
      insertChild(paragraph, child);
    }
    Node* reference = newUnrecordedNode(note, NodeType::FootnoteReference);
    reference->as.literal = note->parent_footnote_def->as.literal;
    reference->parent_footnote_def = note->parent_footnote_def;
    reference->footnote.ref_ix = 1;
    insertChild(note, reference);
  }
}

void Footnotes::number(Node* root) {
  if (!mayHaveAny()) return;
  forEachNode(root, [this](Node* node) {
    Node* definition = is(node, NodeType::FootnoteReference) ? find(node->as.literal) : nullptr;
    if (specOf(typeOf(node)).isNote) definition = defineNote(node);
    if (definition == nullptr) return;
    if (definition->footnote.def_count == 0) {
      used_.push_back(definition);
      setFootnoteNumber(definition, countOn("footnote", lastNumber_));
    }
    node->parent_footnote_def = definition;
    node->footnote.ref_ix = ++definition->footnote.def_count;
    afterReference(definition);
  });
  afterNumbering();
}

}  // namespace cmarkly
