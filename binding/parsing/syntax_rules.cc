// The list of syntax rules, and a test that syntaxes share when they search text.

#include "parsing/syntax_rules.h"

#include <algorithm>
#include <stdexcept>

#include "base/text/ascii.h"

namespace cmarkly {

bool TextRun::isInAddress(std::size_t start, std::size_t end) const {
  // How far the word is read on either side. Without a bound, one long word with many matches would
  // take quadratic time.
  constexpr std::size_t kReach = 256;
  const std::string_view all = view(text);
  std::size_t first = start;
  std::size_t last = end;
  while (first > 0 && start - first < kReach && !isWhitespace(all[first - 1])) first--;
  while (last < all.size() && last - end < kReach && !isWhitespace(all[last])) last++;
  const std::string_view lead = all.substr(first, start - first);
  if (lead.find("://") != lead.npos || lead.find("www.") != lead.npos) return true;

  const auto isAddressPart = [](char c) { return isAlphanumeric(c) || isOneOf(c, ".+-_"); };
  const std::string_view::const_iterator wordEnd = all.begin() + last;
  const auto after = std::find_if_not(all.begin() + end, wordEnd, isAddressPart);
  const auto before = std::find_if_not(lead.rbegin(), lead.rend(), isAddressPart);
  const bool isLocalPart =
      after != wordEnd && *after == '@' && std::find(after, wordEnd, '.') != wordEnd;
  const bool isDomain = before != lead.rend() && *before == '@' && isAlphanumeric(all[start]);
  return (isLocalPart && isAlphanumeric(all[end - 1])) || isDomain;
}

void RuleList::add(const SyntaxRules& rules) {
  if (size() == kCapacity)
    throw std::length_error("There are more syntaxes than a SyntaxSet holds");
  cmark_syntax_extension extension{};
  extension.try_opening_block = rules.openBlock;
  extension.last_block_matches = rules.continueBlock;
  extension.match_inline = rules.matchInline;
  entries_.push_back({rules, extension});
}

}  // namespace cmarkly
