// A row of lib/schema/nodes.ts. The table of them is generated.

#pragma once

#include <cstddef>
#include <cstdint>

#include "content_kinds.h"

namespace cmarkly {

// A field with a fixed set of values. A null value is a null pointer.
struct ChoiceSpec {
  const char* name;
  std::uint8_t count;
  const char* values[8];
};

// Each list of fields ends with a null name, and an id that is no type has a null name itself.
struct NodeSpec {  // NOLINT(*.Padding): there is only the one constant table
  const char* name;
  Content content;
  // The content that the type belongs in.
  Content within;
  const char* strings[4];
  ChoiceSpec choices[4];
  const char* integer;
  // Its children are a footnote.
  bool isNote;
};

}  // namespace cmarkly
