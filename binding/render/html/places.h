#pragma once

#include <optional>

#include "base/memory/region.h"
#include "base/text/utf16_offsets.h"
#include "tree/fields.h"
#include "tree/node.h"

namespace cmarkly {

// Notes where each block's start tag is written, and where the block came from.
class Places {
 public:
  struct Place {
    std::size_t tag;
    // In UTF-16 units of the source. In a tree, `start` is the block's record.
    std::int32_t start;
    std::int32_t end;
  };

  // A tree has no source.
  Places(std::optional<std::string_view> source, Region& region) : all_(region) {
    if (source) offsets_.emplace(*source, region);
  }

  void add(const Node* block, std::size_t tag) {
    // The tags of raw HTML are not the writer's.
    if (is(block, NodeType::HtmlBlock) || is(block, NodeType::CustomBlock)) return;
    if (isInline(typeOf(block)) || block->start == kNoRecord) return;
    if (offsets_) {
      all_.push_back({tag, offsets_->at(static_cast<std::size_t>(block->start)),
                      offsets_->at(static_cast<std::size_t>(block->end))});
    } else {
      all_.push_back({tag, block->start, 0});
    }
  }

  const RegionVector<Place>& all() const { return all_; }

 private:
  std::optional<Utf16Offsets> offsets_;
  RegionVector<Place> all_;
};

}  // namespace cmarkly
