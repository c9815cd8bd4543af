#pragma once

#include <array>
#include <string_view>

#include "base/messages/reader.h"
#include "base/settings.h"
#include "messages.h"

namespace cmarkly {

// What lib/ tells a call besides its input: the options, and what it asks for beyond them. They are
// read before an arena is leased, since one of them is the arena's limit and since a batch reads
// them once for all its documents. So this object has a little memory of its own.
class Call {
 public:
  Call();
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  // `words` are as lib/options/pack.ts writes them, without their count. They are not needed
  // afterwards. A pool in UTF-16 is copied, and one in UTF-8 must outlive this object.
  void read(ListView<std::int32_t> words, std::u16string_view pool);
  void read(const PackedMessage& message);
  // Gives the settings what belongs to the document at an index of a batch.
  void selectDocument(std::size_t index);

  // Memory that lasts as long as this object, and is followed by padding.
  void* allocate(std::size_t size) { return region_.allocate(size); }

  Settings settings;
  message::Request request;

 private:
  // The region starts here, so that the usual options cost no allocation.
  alignas(8) std::array<unsigned char, 2048 + kPadding> firstBytes_;
  Budget budget_;
  Region region_{budget_};
};

}  // namespace cmarkly
