// The module's functions. lib/engine/calls.ts says what they do.

#include "base/vector/routines.h"
#include "cmark-gfm_version.h"
#include "pipeline/render.h"
#include "render/html/ids/slug.h"
#include "syntax/emoji.h"
#include "wasm/call.h"

namespace cmarkly {

CMARKLY_EXPORT("render") void cmarklyRender(Format format) {
  const Call& call = currentCall();
  returnText(call.inputKind == InputKind::Tree
                 ? renderTree(readTree(), format, call.settings, *call.arena)
                 : renderText(readSource(), format, call.settings, *call.arena));
}

CMARKLY_EXPORT("refill") void cmarklyRefill() {
  returnText(refillHoles(readPool(), currentCall().settings, *currentCall().arena));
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
