#include <utf8.h>

#include "tree/hooks.h"
#include "unicode_tables.h"

void cmarkly_fold_case(cmark_strbuf* folded, int32_t point) {
  cmarkly::expand(cmarkly::kCaseFolding, static_cast<char32_t>(point), [folded](char32_t part) {
    cmark_utf8proc_encode_char(static_cast<int32_t>(part), folded);
  });
}
