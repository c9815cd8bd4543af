#include "pipeline/render.h"

#include "html/writer.h"
#include "parsing/parser.h"

namespace cmarkly {

std::string_view renderHtml(Source source, const Settings& settings, Arena& arena) {
  Parser parser(source, settings, arena, Detail::OnePass);
  const Document document = parser.parse();
  constexpr std::size_t kSlack = 4096;
  Output out(arena.output, settings.maxOutputBytes(source.size), source.size * 3 / 2 + kSlack);
  HtmlWriter(document, settings, out).write();
  // Before the result is copied, to lower the peak.
  arena.nodes.clear();
  arena.source.clear();
  return out.finish();
}

}  // namespace cmarkly
