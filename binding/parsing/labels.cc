// Normalizes the labels of links, and finds their definitions in a hash table. Without the table,
// cmark-gfm sorts the definitions and uses a binary search.

#include "parsing/labels.h"

#include <algorithm>
#include <functional>

#include "base/text/ascii.h"

// Open addressing with linear probing. At most half of the slots are used.
struct cmarkly_label_table {
  struct Slot {
    std::size_t hash;
    cmark_map_entry* entry;
  };

  // The hash function is no secret, so an author could choose labels that all collide. No search
  // goes further than this, and a document whose labels need more gets the binary search.
  static constexpr std::size_t kMostProbes = 64;

  // The slot that has the label, or else the free one where it belongs, or else null.
  Slot* find(std::string_view label) const {
    const std::size_t hash = std::hash<std::string_view>()(label);
    for (std::size_t probe = 0; probe < kMostProbes; probe++) {
      Slot& slot = slots[(hash + probe) & mask];
      if (slot.entry == nullptr) slot.hash = hash;
      if (slot.entry == nullptr || (slot.hash == hash && textOf(slot.entry->label) == label))
        return &slot;
    }
    return nullptr;
  }

  static std::string_view textOf(const unsigned char* label) {
    return reinterpret_cast<const char*>(label);
  }

  Slot* slots;
  std::size_t mask;
};

namespace cmarkly {
namespace {

using LabelTable = cmarkly_label_table;

const LabelTable* makeTable(const cmark_map& definitions) {
  std::size_t size = 2;
  while (size < 2 * definitions.size) size *= 2;
  auto* slots =
      static_cast<LabelTable::Slot*>(definitions.mem->calloc(size, sizeof(LabelTable::Slot)));
  const auto* table =
      new (cmarkly_allocate(definitions.mem, sizeof(LabelTable))) LabelTable{slots, size - 1};
  // The list starts with the last definition, so the first of a label is the one that stays.
  for (cmark_map_entry* entry = definitions.refs; entry != nullptr; entry = entry->next) {
    LabelTable::Slot* slot = table->find(LabelTable::textOf(entry->label));
    if (slot == nullptr) return nullptr;
    slot->entry = entry;
  }
  return table;
}

}  // namespace

void indexDefinitions(cmark_map* definitions, const ParseState& state) {
  if (definitions->size == 0) return;
  // A stream goes through the sorted list, to report what the segment defines.
  if (state.call.stream == nullptr && !state.grammar.has(Flag::GeneralPaths))
    definitions->table = makeTable(*definitions);
  if (definitions->table == nullptr) cmark_map_sort(definitions);
}

}  // namespace cmarkly

using namespace cmarkly;

cmark_map_entry* cmarkly_find_label(const cmarkly_label_table* table, const unsigned char* label) {
  const LabelTable::Slot* slot = table->find(LabelTable::textOf(label));
  return slot != nullptr ? slot->entry : nullptr;
}

unsigned char* cmarkly_normalize_ascii_label(cmark_mem* mem, const cmark_chunk* label) {
  unsigned char* const normalized = allocateChunk(mem, view(*label).size() + 1).data;
  std::size_t size = 0;
  unsigned allBits = 0;
  bool followsSpace = true;
  // There is no branch, since one would be mispredicted at each word. A space that is not wanted is
  // written and then overwritten.
  for (const char c : view(*label)) {
    const bool isSpace = cmark_isspace(c);
    normalized[size] = static_cast<unsigned char>(isSpace ? ' ' : toLower(c));
    size += isSpace && followsSpace ? 0 : 1;
    followsSpace = isSpace;
    allBits |= static_cast<unsigned char>(c);
  }
  normalized[followsSpace && size > 0 ? size - 1 : size] = 0;
  return allBits < 0x80 ? normalized : nullptr;
}
