// Turns definitions into facts for the other segments of a text, and facts back into definitions.

#include "stream/definitions.h"

#include <footnotes.h>
#include <references.h>

#include <algorithm>

#include "tree/fields.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

using From = Stream::From;
using message::CounterFact;
using message::FootnoteLabelFact;
using message::FootnoteUsesFact;
using message::LinkDefinitionFact;

// A string of a request lies in its pool, which is padded as a node's strings must be.
Chunk chunkOf(std::string_view text) {
  return {reinterpret_cast<unsigned char*>(const_cast<char*>(text.data())),
          static_cast<bufsize_t>(text.size()), 0};
}

std::string_view normalized(cmark_mem* mem, Chunk label) {
  const unsigned char* key = normalize_map_label(mem, &label);
  return key != nullptr ? reinterpret_cast<const char*>(key) : "";
}

void applyUses(const FootnoteUsesFact* uses, Node* definition) {
  if (uses == nullptr) return;
  setFootnoteNumber(definition, uses->number);
  definition->footnote.def_count = uses->references;
}

}  // namespace

void shareLinkDefinitions(cmark_map* definitions, Stream& stream) {
  for (std::size_t index = 0; index < definitions->size; index++) {
    const auto* definition = reinterpret_cast<const cmark_reference*>(definitions->sorted[index]);
    stream.write(LinkDefinitionFact{reinterpret_cast<const char*>(definition->entry.label),
                                    view(definition->url), view(definition->title)});
  }
  definitions->stream = &stream;
}

SegmentFootnotes::SegmentFootnotes(Stream& stream, bool splitsFootnotes, Region& region)
    : Footnotes(region),
      stream_(stream),
      splitsFootnotes_(splitsFootnotes),
      region_(region),
      backLinks_(region),
      found_(region) {
  // A reference may be to another segment's definition, even if this one has none.
  expectNotes();
}

// Another segment's definition is represented by an empty node with the same label.
Node* SegmentFootnotes::find(Chunk label) const {
  if (label.len == 0 || cmarkly_label_is_too_long(&label)) return nullptr;
  const std::string_view key = normalized(&region_.mem, label);
  if (const auto known = found_.find(key); known != found_.end()) return known->second.definition;
  Node* definition = Footnotes::find(label);
  // This segment's own definition counts only if no earlier segment has one.
  if (definition == nullptr || stream_.read<FootnoteLabelFact>(From::Previous, key) != nullptr) {
    const auto* first = stream_.read<FootnoteLabelFact>(From::First, key);
    definition = first != nullptr ? newNode(&region_.mem, NodeType::FootnoteDefinition) : nullptr;
    if (first != nullptr) definition->as.literal = chunkOf(first->label);
  }
  if (definition != nullptr)
    applyUses(stream_.read<FootnoteUsesFact>(From::Previous, key), definition);
  const int referencesBefore = definition != nullptr ? definition->footnote.def_count : 0;
  found_.emplace(view(copyToChunk(key, region_)), Found{definition, referencesBefore});
  return definition;
}

int SegmentFootnotes::countOn(std::string_view name, int& counter) {
  if (counter == 0) {
    if (const auto* before = stream_.read<CounterFact>(From::Previous, name))
      counter = before->count;
  }
  stream_.write(CounterFact{name, ++counter});
  return counter;
}

void SegmentFootnotes::afterReference(const Node* definition) {
  stream_.write(FootnoteUsesFact{normalized(&region_.mem, definition->as.literal),
                                 footnoteNumber(definition), definition->footnote.def_count});
}

// Replaces the footnotes that this segment refers to with those that it defines and any segment
// refers to.
void SegmentFootnotes::afterNumbering() {
  if (definitions_ != nullptr && definitions_->sorted == nullptr) sort();
  for (const auto& [key, found] : found_) {
    if (!splitsFootnotes_ || found.definition == nullptr) continue;
    const BackLinks links{found.definition, std::max(found.referencesBefore + 1, 2),
                          found.definition->footnote.def_count};
    if (links.first <= links.last) backLinks_.push_back(links);
  }
  used_.clear();
  for (const Node* note : notes_) used_.push_back(note->parent_footnote_def);
  for (std::size_t index = 0; definitions_ != nullptr && index < definitions_->size; index++) {
    const auto* entry = reinterpret_cast<const cmark_footnote*>(definitions_->sorted[index]);
    const std::string_view key = reinterpret_cast<const char*>(entry->entry.label);
    Node* definition = entry->node;
    stream_.write(FootnoteLabelFact{key, view(definition->as.literal)});
    if (find(definition->as.literal) != definition) continue;
    applyUses(stream_.read<FootnoteUsesFact>(splitsFootnotes_ ? From::First : From::Last, key),
              definition);
    if (definition->footnote.def_count == 0) continue;
    if (splitsFootnotes_) definition->footnote.def_count = 1;
    used_.push_back(definition);
  }
}

}  // namespace cmarkly

using namespace cmarkly;

cmark_map_entry* cmarkly_find_in_stream(const cmark_map* definitions, const unsigned char* label) {
  const auto* fact =
      static_cast<Stream*>(definitions->stream)
          ->read<LinkDefinitionFact>(From::First, reinterpret_cast<const char*>(label));
  if (fact == nullptr) return nullptr;
  // The strings are not copied, since one long URL may be used many times.
  auto* definition = new (cmarkly_allocate(definitions->mem, sizeof(cmark_reference)))
      cmark_reference{{}, chunkOf(fact->url), chunkOf(fact->title)};
  return &definition->entry;
}
