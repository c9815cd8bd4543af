// The module's functions. lib/engine/calls.ts says what they do.

#include "base/vector/routines.h"
#include "cmark-gfm_version.h"
#include "pipeline/render.h"
#include "render/html/ids/slug.h"
#include "syntax/emoji.h"
#include "wasm/call.h"

namespace cmarkly {

CMARKLY_EXPORT("render") void cmarklyRender(Format format, std::size_t document) {
  const Work& work = currentWork();
  work.call.selectDocument(document);
  const Result result = work.inputKind == InputKind::Tree
                            ? renderTree(readTree(), format, work.call, *work.arena)
                            : renderText(readSource(), format, work.call, *work.arena);
  returnText(result.text);
  returnWords(result.words);
}

CMARKLY_EXPORT("refill") void cmarklyRefill() {
  const Result result = refill(currentWork().call, *currentWork().arena);
  returnText(result.text);
  returnWords(result.words);
}

CMARKLY_EXPORT("parse") void cmarklyParse() {
  const Records records = parseToRecords(readSource(), currentWork().call, *currentWork().arena);
  returnText(records.pool);
  returnWords({records.words, records.wordCount});
}

CMARKLY_EXPORT("slug") void cmarklySlug() {
  Region& persistent = currentWork().arena->persistent;
  // In the arena, since a short string holds its characters itself.
  Text& slug = *new (persistent.allocate(sizeof(Text))) Text(persistent);
  appendSlug(readSource().text(), currentWork().call.settings, slug);
  returnText({slug.data(), slug.size()});
}

CMARKLY_EXPORT("emoji") void cmarklyEmoji() { returnText(findEmoji(readSource().text())); }

CMARKLY_EXPORT("cmarkGfmVersion") void cmarklyVersion() { returnText(CMARK_GFM_VERSION_STRING); }

CMARKLY_EXPORT("vectorLevel") void cmarklyVectorLevel() { returnText(kFastest.name); }

}  // namespace cmarkly
