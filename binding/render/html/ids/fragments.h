#pragma once

#include <set>

#include "base/settings.h"
#include "render/html/links/link_rules.h"
#include "tree/document.h"
#include "tree/text.h"

namespace cmarkly {

// Leads `#Usage` to the heading whose id is `usage`, as a script does on github.com. A fragment
// stays as it is if the document has an id or a name with just those capitals.
class Fragments final : public FragmentResolver {
 public:
  Fragments(const Document& document, const Settings& settings, Region& persistent)
      : document_(document), settings_(settings), persistent_(persistent), declared_(persistent) {}

  std::string_view resolve(std::string_view fragment) override;
  // Tells the other segments of a stream which ids this one has.
  void share();

 private:
  bool folds() const;
  void findDeclared();
  void findAttributes(std::string_view text);
  void declare(std::string_view id);

  const Document& document_;
  const Settings& settings_;
  Region& persistent_;
  // Filled when the first fragment with a capital is met.
  std::set<std::string_view, std::less<>, RegionAllocator<std::string_view>> declared_;
  bool hasSearched_ = false;
};

}  // namespace cmarkly
