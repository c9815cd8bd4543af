#pragma once

#include "cmark-gfm-extension_api.h"

namespace cmarkly {

// cmark-gfm's five extensions. They are made once for the process, and only read after that.
struct Extensions {
  cmark_syntax_extension* table;
  cmark_syntax_extension* strikethrough;
  cmark_syntax_extension* autolink;
  cmark_syntax_extension* tagfilter;
  cmark_syntax_extension* tasklist;
};

const Extensions& extensions();

}  // namespace cmarkly
