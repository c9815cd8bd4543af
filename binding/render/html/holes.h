#pragma once

#include "base/memory/arena.h"
#include "base/text/output.h"
#include "render/url_rewriter.h"

namespace cmarkly {

// Notes the stretches of the HTML that a hook may change, with copies of what the hook is asked.
// They are written as if there were no hook, so the writer never has to call out.
class Holes final : public UrlRewriter {
 public:
  struct Hole {
    HoleForm form;
    bool isRefused;
    std::size_t start;
    std::size_t end;
    // It has that many of `strings`, and then the two of its recipe.
    std::size_t urlCount;
  };
  // It starts in the pool where the one before it ends.
  struct String {
    std::size_t end;
    UrlKind kind;
  };

  // A hook may shorten URLs, so up to `spareBytes` of them do not count against the limit yet.
  Holes(Output& out, Arena& arena, std::uint64_t spareBytes);

  Chunk rewrite(std::string_view url, UrlKind kind) override;
  bool cover(std::size_t start, const Recipe& recipe) override;
  // Comes before a stretch that may turn out shorter, which the limit must not stop halfway.
  void expect() { out_.setAllowance(static_cast<std::int64_t>(spareBytes_)); }
  // Notes a hole from `start` to the output's end.
  void add(std::size_t start, const Recipe& recipe);

  // In the order of their ends.
  const RegionVector<Hole>& all() const { return holes_; }
  const RegionVector<String>& strings() const { return strings_; }
  std::string_view pool() const { return pool_.finish(); }

 private:
  void keep(std::string_view text, UrlKind kind = UrlKind::Link);

  Output& out_;
  Output pool_;
  RegionVector<Hole> holes_;
  RegionVector<String> strings_;
  std::uint64_t spareBytes_;
  std::uint64_t coveredBytes_ = 0;
  std::size_t uncoveredUrls_ = 0;
};

}  // namespace cmarkly
