#include "render/formats/formats.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/words.h"

namespace cmarkly {
namespace {

// The size of the space that the text starts with, or 0. People pad with no-break spaces, and the
// two separators would end the line.
std::size_t spaceSize(std::string_view text) {
  if (isHtmlSpace(text[0])) return 1;
  if (startsWith(text, "\xC2\xA0")) return 2;
  return startsWith(text, "\xE2\x80\xA8") || startsWith(text, "\xE2\x80\xA9") ? 3 : 0;
}

}  // namespace

void writeExcerpt(const Document& document, const Settings& settings,
                  const FormTable<ProseWriter>& forms, Output& out) {
  const std::uint64_t enough = settings.number(Value::ExcerptBytes, 0);
  Words words(ScriptRule(document, settings), settings, forms.traits, forms.rules,
              Spelling::AsShown, regionOf(document.root));
  bool followsSpace = true;
  const auto enter = [&](Node* node) {
    if (out.size() > enough) return Next::Skip;
    if (!isInline(typeOf(node)) && !followsSpace) words.text().push_back(' ');
    document.fillAhead(node);
    if (isRawHtml(node)) words.read(node, view(node->as.literal));
    const Next next = words.enter(node);
    for (std::string_view rest = words.text(); !rest.empty();) {
      const std::size_t space = spaceSize(rest);
      if (space == 0 || !followsSpace) out.put(space > 0 ? ' ' : rest[0]);
      followsSpace = space > 0;
      rest.remove_prefix(std::max<std::size_t>(space, 1));
    }
    words.text().clear();
    return next;
  };
  walk(document.root, enter, [](Node* /*node*/) {});
}

}  // namespace cmarkly
