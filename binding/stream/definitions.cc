// Turns definitions into facts for the other segments of a text, and facts back into definitions.

#include "stream/definitions.h"

#include <footnotes.h>
#include <references.h>

#include <algorithm>
#include <charconv>
#include <string>

#include "tree/fields.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

using Fact = Stream::Fact;
using From = Stream::From;

// Takes a number, and the space after it, off the front of a fact's value.
int takeNumber(std::string_view& value) {
  int number = 0;
  const char* end = std::from_chars(value.data(), value.data() + value.size(), number).ptr;
  value.remove_prefix(std::min<std::size_t>(end - value.data() + 1, value.size()));
  return number;
}

std::string_view normalized(cmark_mem* mem, Chunk label) {
  const unsigned char* key = normalize_map_label(mem, &label);
  return key != nullptr ? reinterpret_cast<const char*>(key) : "";
}

// The value is the footnote's number and its count of references so far, as in `3 2`.
void readUses(std::optional<std::string_view> value, Node* definition) {
  if (!value) return;
  setFootnoteNumber(definition, takeNumber(*value));
  definition->footnote.def_count = takeNumber(*value);
}

}  // namespace

// The value is the URL's size, a space, the URL and the title. With a separator in place of the
// size, each use of a long URL would have to search for its end.
void shareLinkDefinitions(cmark_map* definitions, Stream& stream, Region& region) {
  for (std::size_t index = 0; index < definitions->size; index++) {
    const auto* definition = reinterpret_cast<const cmark_reference*>(definitions->sorted[index]);
    Text value(std::to_string(definition->url.len), region);
    value.append(" ").append(view(definition->url)).append(view(definition->title));
    stream.write(Fact::LinkDefinition, reinterpret_cast<const char*>(definition->entry.label),
                 value);
  }
  definitions->stream = &stream;
}

SegmentFootnotes::SegmentFootnotes(Stream& stream, Region& region)
    : Footnotes(region), stream_(stream), region_(region), found_(region) {
  // A reference may be to another segment's definition, even if this one has none.
  expectNotes();
}

// Another segment's definition is represented by an empty node with the same label.
Node* SegmentFootnotes::find(Chunk label) const {
  if (label.len == 0 || cmarkly_label_is_too_long(&label)) return nullptr;
  const std::string_view key = normalized(&region_.mem, label);
  if (const auto known = found_.find(key); known != found_.end()) return known->second;
  Node* definition = Footnotes::find(label);
  // This segment's own definition counts only if no earlier segment has one.
  if (definition == nullptr || stream_.read(From::Previous, Fact::FootnoteLabel, key)) {
    const auto written = stream_.read(From::First, Fact::FootnoteLabel, key);
    definition = written ? newNode(&region_.mem, NodeType::FootnoteDefinition) : nullptr;
    if (written) definition->as.literal = copyToChunk(*written, region_);
  }
  if (definition != nullptr)
    readUses(stream_.read(From::Previous, Fact::FootnoteUses, key), definition);
  return found_[view(copyToChunk(key, region_))] = definition;
}

int SegmentFootnotes::countOn(std::string_view name, int& counter) {
  if (counter == 0) {
    if (auto before = stream_.read(From::Previous, Fact::Counter, name))
      counter = takeNumber(*before);
  }
  stream_.write(Fact::Counter, name, std::to_string(++counter));
  return counter;
}

void SegmentFootnotes::afterReference(const Node* definition) {
  stream_.write(Fact::FootnoteUses, normalized(definition->content.mem, definition->as.literal),
                std::to_string(footnoteNumber(definition)) + " " +
                    std::to_string(definition->footnote.def_count));
}

// Replaces the footnotes that this segment refers to with those that it defines and any segment
// refers to.
void SegmentFootnotes::afterNumbering() {
  if (definitions_ != nullptr && definitions_->sorted == nullptr) sort();
  used_.clear();
  for (const Node* note : notes_) used_.push_back(note->parent_footnote_def);
  for (std::size_t index = 0; definitions_ != nullptr && index < definitions_->size; index++) {
    const auto* entry = reinterpret_cast<const cmark_footnote*>(definitions_->sorted[index]);
    const std::string_view key = reinterpret_cast<const char*>(entry->entry.label);
    Node* definition = entry->node;
    stream_.write(Fact::FootnoteLabel, key, view(definition->as.literal));
    if (find(definition->as.literal) != definition) continue;
    readUses(stream_.read(From::Last, Fact::FootnoteUses, key), definition);
    if (definition->footnote.def_count > 0) used_.push_back(definition);
  }
}

}  // namespace cmarkly

using namespace cmarkly;

cmark_map_entry* cmarkly_find_in_stream(const cmark_map* definitions, const unsigned char* label) {
  auto value = static_cast<Stream*>(definitions->stream)
                   ->read(From::First, Fact::LinkDefinition, reinterpret_cast<const char*>(label));
  if (!value) return nullptr;
  const auto declaredSize = static_cast<std::size_t>(takeNumber(*value));
  const std::size_t urlSize = std::min(declaredSize, value->size());
  // Not copied, since one long URL may be used many times. It lies in a region, and so is padded.
  const Chunk both{reinterpret_cast<unsigned char*>(const_cast<char*>(value->data())),
                   static_cast<bufsize_t>(value->size()), 0};
  auto* definition = new (cmarkly_allocate(definitions->mem, sizeof(cmark_reference)))
      cmark_reference{{}, slice(both, 0, urlSize), slice(both, urlSize, value->size())};
  return &definition->entry;
}
