#include "formats/prose_writer.h"

namespace cmarkly {

Next writeOtherNode(ProseWriter& /*writer*/, Node* /*node*/, Visit /*visit*/) {
  return Next::Children;
}

}  // namespace cmarkly
