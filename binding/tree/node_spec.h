// The C++ shape of a node type's row in lib/schema/nodes.ts. The table of rows is generated.

#pragma once

#include <cstddef>
#include <cstdint>

#include "content_kinds.h"

namespace cmarkly {

// A field that has one of a fixed set of values. The value `null` is a null pointer here.
struct ChoiceSpec {
  const char* name;
  std::uint8_t count;
  const char* values[8];
};

// Each list of fields ends with a null name. The row of an id that no type has is all null.
struct NodeSpec {  // NOLINT(*.Padding): there is only the one constant table
  const char* name;
  Content content;
  // The kind of content that the type may be a part of, such as inlines or list items.
  Content within;
  const char* strings[4];
  ChoiceSpec choices[4];
  const char* integer;
  // Whether it is an inline note such as `^[text]`, whose children are written as a footnote.
  bool isNote;
};

}  // namespace cmarkly
