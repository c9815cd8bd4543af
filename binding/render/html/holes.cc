#include "render/html/holes.h"

#include <algorithm>
#include <utility>

#include "render/html/sanitizer/scratch.h"

namespace cmarkly {

// The pool borrows the buffer for strings, which is idle while a document is written.
Holes::Holes(Output& out, Arena& arena, std::uint64_t spareBytes)
    : out_(out),
      pool_(arena.utf16, out.limit(), 0),
      holes_(arena.persistent),
      strings_(arena.persistent),
      spareBytes_(spareBytes) {
  pool_.setAllowance(static_cast<std::int64_t>(spareBytes));
  // Enough for a comment.
  constexpr std::size_t kUsualHoles = 8;
  holes_.reserve(kUsualHoles);
  strings_.reserve(3 * kUsualHoles);
}

Chunk Holes::rewrite(std::string_view url, UrlKind kind) {
  expect();
  keep(url, kind);
  uncoveredUrls_++;
  return asChunk(url);
}

bool Holes::cover(std::size_t start, const Recipe& recipe) {
  if (uncoveredUrls_ == 0) return false;
  add(start, recipe);
  return true;
}

void Holes::add(std::size_t start, const Recipe& recipe) {
  if (recipe.form != HoleForm::Code) coveredBytes_ += out_.size() - start;
  // A destination may be in the middle of an offer.
  if (recipe.form != HoleForm::Destination)
    out_.setAllowance(static_cast<std::int64_t>(std::min(coveredBytes_, spareBytes_)));
  holes_.push_back(
      {recipe.form, recipe.isRefused, start, out_.size(), std::exchange(uncoveredUrls_, 0)});
  keep(recipe.first);
  keep(recipe.second);
}

void Holes::keep(std::string_view text, UrlKind kind) {
  pool_.put(text);
  strings_.push_back({pool_.size(), kind});
}

}  // namespace cmarkly
