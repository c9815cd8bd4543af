// Footnotes in a piece of a text, whose definitions and references may lie in other pieces.

#include <footnotes.h>

#include <charconv>

#include "tree/fields.h"
#include "tree/footnotes.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

using Fact = Carry::Fact;
using From = Carry::From;

std::string_view keyOf(cmark_mem* mem, Chunk label) {
  const unsigned char* key = normalize_map_label(mem, &label);
  return key != nullptr ? reinterpret_cast<const char*>(key) : "";
}

// The value is the footnote's number and its count of references, with a space between.
void readUses(std::optional<std::string_view> value, Node* definition) {
  if (!value) return;
  int number = 0;
  const char* end = value->data() + value->size();
  const char* space = std::from_chars(value->data(), end, number).ptr;
  std::from_chars(space + 1, end, definition->footnote.def_count);
  setFootnoteNumber(definition, number);
}

}  // namespace

// `own` is this piece's definition of the label. A stand-in takes the place of another piece's.
Node* Footnotes::findCarried(Chunk label, Node* own) const {
  if (label.len == 0 || cmarkly_label_is_too_long(&label)) return nullptr;
  Region& region = used_.get_allocator().region();
  const std::string_view key = keyOf(&region.mem, label);
  if (const auto known = carried_.find(key); known != carried_.end()) return known->second;
  Node* definition = own;
  if (own == nullptr || carry_->read(From::Previous, Fact::FootnoteLabel, key)) {
    const auto written = carry_->read(From::First, Fact::FootnoteLabel, key);
    definition = written ? newNode(&region.mem, NodeType::FootnoteDefinition) : nullptr;
    if (written) definition->as.literal = copyToChunk(*written, region);
  }
  if (definition != nullptr)
    readUses(carry_->read(From::Previous, Fact::FootnoteUses, key), definition);
  return carried_[view(copyToChunk(key, region))] = definition;
}

int Footnotes::countOn(std::string_view name, int& counter) const {
  if (carry_ == nullptr) return ++counter;
  if (counter == 0) counter = carry_->readNumber(From::Previous, Fact::Counter, name, 0);
  carry_->write(Fact::Counter, name, std::to_string(++counter));
  return counter;
}

void Footnotes::shareUse(const Node* definition) const {
  carry_->write(Fact::FootnoteUses, keyOf(definition->content.mem, definition->as.literal),
                std::to_string(footnoteNumber(definition)) + " " +
                    std::to_string(definition->footnote.def_count));
}

// A piece writes the footnotes that it defines, whichever pieces use them.
void Footnotes::shareDefinitions() {
  if (definitions_ != nullptr && definitions_->sorted == nullptr) sort();
  used_.clear();
  for (const Node* note : notes_) used_.push_back(note->parent_footnote_def);
  for (std::size_t index = 0; definitions_ != nullptr && index < definitions_->size; index++) {
    const auto* entry = reinterpret_cast<const cmark_footnote*>(definitions_->sorted[index]);
    const std::string_view key = reinterpret_cast<const char*>(entry->entry.label);
    Node* definition = entry->node;
    carry_->write(Fact::FootnoteLabel, key, view(definition->as.literal));
    if (find(definition->as.literal) != definition) continue;
    readUses(carry_->read(From::Last, Fact::FootnoteUses, key), definition);
    if (definition->footnote.def_count > 0) used_.push_back(definition);
  }
}

}  // namespace cmarkly
