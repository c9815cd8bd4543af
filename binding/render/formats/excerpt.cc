#include "render/formats/formats.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/words.h"

namespace cmarkly {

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
    for (const char byte : words.text()) {
      if (!isHtmlSpace(byte) || !followsSpace) out.put(isHtmlSpace(byte) ? ' ' : byte);
      followsSpace = isHtmlSpace(byte);
    }
    words.text().clear();
    return next;
  };
  walk(document.root, enter, [](Node* /*node*/) {});
}

}  // namespace cmarkly
