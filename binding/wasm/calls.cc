// The module's functions. lib/engine/calls.ts says what they do.

#include <algorithm>

#include "base/text/utf8.h"
#include "base/vector/routines.h"
#include "cmark-gfm_version.h"
#include "pipeline/render.h"
#include "render/html/ids/slug.h"
#include "syntax/emoji.h"
#include "wasm/call.h"

namespace cmarkly {

// Runs the call's hook on a text, and leaves its answer in `Slot::Reply`. What it throws leaves the
// module as a failure does.
CMARKLY_IMPORT("ask") void cmarklyAsk(const char* text, std::size_t size, unsigned detail);

namespace {

class UrlHook final : public UrlRewriter {
 public:
  Chunk rewrite(std::string_view url, UrlKind kind) override {
    checkStringLength(url.size());
    cmarklyAsk(url.data(), url.size(), static_cast<unsigned>(kind));
    const std::string_view reply = readText(Slot::Reply);
    Text text(currentCall().arena->persistent);
    for (const char byte : reply) {
      text += byte == '\0' ? kReplacementCharacter : std::string_view(&byte, 1);
    }
    return copyToChunk({text.data(), text.size()}, currentCall().arena->persistent);
  }
};

std::string_view renderInput(Format format, bool hasHook, Marks* marks = nullptr) {
  const Call& call = currentCall();
  UrlHook hook;
  const HtmlHooks hooks{marks, hasHook ? &hook : nullptr};
  return call.inputKind == InputKind::Tree
             ? renderTree(readTree(), format, call.settings, *call.arena, hooks)
             : renderText(readSource(), format, call.settings, *call.arena, hooks);
}

}  // namespace

CMARKLY_EXPORT("render") void cmarklyRender(bool hasHook, Format format) {
  returnText(renderInput(format, hasHook));
}

CMARKLY_EXPORT("renderWithMarks") void cmarklyRenderWithMarks(bool hasHook) {
  std::bitset<256> types;
  const Words ids = readWords(Slot::Own);
  std::for_each(ids.data, ids.data + ids.size,
                [&](auto id) { types.set(static_cast<std::uint8_t>(id)); });
  Marks marks(types, currentCall().arena->persistent);
  returnText(renderInput(Format::Html, hasHook, &marks));
  returnWords(marks.words().data(), marks.words().size());
}

CMARKLY_EXPORT("parse") void cmarklyParse() {
  const Records records =
      parseToRecords(readSource(), currentCall().settings, *currentCall().arena);
  returnText(records.pool);
  returnWords(records.words, records.wordCount);
}

CMARKLY_EXPORT("slug") void cmarklySlug() {
  Region& persistent = currentCall().arena->persistent;
  // In the arena, since a short string holds its characters itself.
  Text& slug = *new (persistent.allocate(sizeof(Text))) Text(persistent);
  appendSlug(readSource().text(), currentCall().settings, slug);
  returnText({slug.data(), slug.size()});
}

CMARKLY_EXPORT("emoji") void cmarklyEmoji() { returnText(findEmoji(readSource().text())); }

CMARKLY_EXPORT("cmarkGfmVersion") void cmarklyVersion() { returnText(CMARK_GFM_VERSION_STRING); }

CMARKLY_EXPORT("vectorLevel") void cmarklyVectorLevel() { returnText(kFastest.name); }

}  // namespace cmarkly
