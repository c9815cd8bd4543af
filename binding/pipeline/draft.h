// HTML for hooks to finish. lib/render/html/draft.ts has the formats of the strings that cross.

#pragma once

#include <optional>

#include "base/memory/arena.h"
#include "render/html/writer.h"

namespace cmarkly {

inline bool asksForDraft(const Settings& settings) {
  return settings.has(Flag::DraftCode) || settings.has(Flag::DraftUrls) ||
         settings.has(Flag::DraftOffers) || settings.has(Flag::DraftMarks) ||
         settings.has(Flag::DraftHeadings) || settings.has(Flag::DraftPlaces);
}

// Gathers a document's holes, marks and places, and appends them to its HTML.
class Draft {
 public:
  Draft(const Settings& settings, std::size_t inputSize, bool isTree, Output& out, Arena& arena);

  HtmlHooks hooks();
  std::string_view finish();

 private:
  Output& out_;
  bool rewritesUrls_;
  Holes holes_;
  std::optional<Places> places_;
  std::optional<Marks> marks_;
};

// Writes the holes of a request again, with the answers that it has for their URLs.
std::string_view writeRefills(std::u16string_view request, const Settings& settings,
                              const FormTable<HtmlWriter>& forms, Arena& arena);

}  // namespace cmarkly
