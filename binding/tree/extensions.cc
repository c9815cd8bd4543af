#include "tree/extensions.h"

#include <syntax_extension.h>

extern "C" {
#include "autolink.h"
#include "strikethrough.h"
#include "table.h"
#include "tagfilter.h"
#include "tasklist.h"
}

namespace cmarkly {

const Extensions& extensions() {
  // Making one numbers its node types, which lib/schema/nodes.ts lists in this same order.
  static const Extensions kExtensions{
      create_table_extension(),     create_strikethrough_extension(), create_autolink_extension(),
      create_tagfilter_extension(), create_tasklist_extension(),
  };
  return kExtensions;
}

}  // namespace cmarkly
