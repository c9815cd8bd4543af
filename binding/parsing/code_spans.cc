// Finds the end of a code span, and normalizes its text.

#include <algorithm>

#include "base/vector/routines.h"
#include "tree/node.h"

using namespace cmarkly;

// For each length, where the block's last run of that many backticks starts. It is built the first
// time that an opening run has no match. Without it, a block with many unmatched runs would be
// searched to its end once for each of them.
struct cmarkly_backtick_runs {
  bufsize_t longest;
  bufsize_t* lastStarts;
};

namespace {

struct Run {
  bufsize_t start;
  bufsize_t end;
  bufsize_t length() const { return end - start; }
};

// The next run of backticks. Its length is 0 if there is none.
Run nextRun(const Chunk& text, bufsize_t from) {
  static constexpr ByteSet kBacktick("`");
  const auto rest = static_cast<std::size_t>(text.len - from);
  Run run{};
  run.start = run.end =
      from + static_cast<bufsize_t>(kFastest.findInSet(kBacktick, text.data + from, rest));
  while (run.end < text.len && text.data[run.end] == '`') run.end++;
  return run;
}

cmarkly_backtick_runs* indexRuns(cmark_mem* mem, const Chunk& text, bufsize_t from,
                                 bufsize_t longest) {
  auto* lastStarts = static_cast<bufsize_t*>(
      mem->calloc(static_cast<std::size_t>(longest) + 1, sizeof(bufsize_t)));
  for (Run run = nextRun(text, from); run.length() > 0; run = nextRun(text, run.end)) {
    lastStarts[run.length()] = run.start;
  }
  return new (cmarkly_allocate(mem, sizeof(cmarkly_backtick_runs)))
      cmarkly_backtick_runs{longest, lastStarts};
}

}  // namespace

bufsize_t cmarkly_find_code_span_end(cmark_mem* mem, const cmark_chunk* text, bufsize_t from,
                                     bufsize_t length, cmarkly_backtick_runs** runs) {
  if (*runs != nullptr && (length > (*runs)->longest || (*runs)->lastStarts[length] < from))
    return 0;
  bufsize_t longest = 0;
  for (Run run = nextRun(*text, from); run.length() > 0; run = nextRun(*text, run.end)) {
    if (run.length() == length) return run.end;
    longest = std::max(longest, run.length());
  }
  *runs = indexRuns(mem, *text, from, longest);
  return 0;
}

cmark_chunk cmarkly_code_span_text(cmark_mem* mem, cmark_chunk code) {
  const std::size_t size = view(code).size();
  if (kFastest.findLineEnd(code.data, size) < size) {
    const Chunk joined = allocateChunk(mem, size);
    std::replace_copy(code.data, code.data + size, joined.data, static_cast<unsigned char>('\n'),
                      static_cast<unsigned char>(' '));
    code = joined;
  }
  const bool isPadded = code.data[0] == ' ' && code.data[size - 1] == ' ' &&
                        view(code).find_first_not_of(' ') != std::string_view::npos;
  return isPadded ? slice(code, 1, size - 1) : code;
}
