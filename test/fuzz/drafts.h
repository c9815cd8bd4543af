// Finishes a draft as lib/render/html/ does, with a hook whose answers the input decides.

#pragma once

#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <string>
#include <vector>

#include "base/vector/routines.h"
#include "pipeline/render.h"

namespace cmarkly::harness {

inline void require(bool condition, const char* claim) {
  if (condition) return;
  std::fprintf(stderr, "It is not true that %s\n", claim);
  std::abort();
}

inline std::u16string toUtf16(std::string_view wellFormedText) {
  std::u16string units(wellFormedText.size(), 0);
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(wellFormedText.data());
  units.resize(kScalarRoutines.utf8ToUtf16(bytes, wellFormedText.size(), units.data()) -
               units.data());
  return units;
}

inline std::string toUtf8(std::u16string_view units) {
  std::string text(3 * units.size(), 0);
  auto* bytes = reinterpret_cast<std::uint8_t*>(text.data());
  text.resize(kScalarRoutines.utf16ToUtf8(units.data(), units.size(), bytes) - bytes);
  return text;
}

inline std::u16string_view copyToArena(std::u16string_view units, Arena& arena) {
  arena.utf16.reserve(units.size() * sizeof(char16_t));
  auto* copy = reinterpret_cast<char16_t*>(arena.utf16.data());
  std::copy(units.begin(), units.end(), copy);
  return {copy, units.size()};
}

// A result that ends in a trailer.
class Trailed {
 public:
  explicit Trailed(std::string_view result) : units_(toUtf16(result)) {
    const std::size_t start = std::stoul(std::string(result.substr(result.rfind(' '))));
    numbers_.str(toUtf8(units_.substr(start)));
  }

  std::size_t next() {
    std::size_t number = 0;
    numbers_ >> number;
    return number;
  }
  std::u16string slice(std::size_t start, std::size_t end) const {
    return units_.substr(start, end - start);
  }

 private:
  std::u16string units_;
  std::istringstream numbers_;
};

// The rest of a trailer, which `render` hooks and hast rely on.
inline void checkMarksAndPlaces(Trailed& draft, std::size_t htmlEnd) {
  std::size_t last = 0;
  for (std::size_t marks = draft.next(); marks > 0; marks--) {
    draft.next();
    const std::size_t offset = draft.next();
    require(last <= offset && offset <= htmlEnd, "marks are in order, inside the HTML");
    last = offset;
  }
  for (std::size_t places = draft.next(); places > 0; places--) {
    require(draft.next() <= htmlEnd, "a place is inside the HTML");
    draft.next();
    draft.next();
  }
}

// Each URL becomes what follows its first slash, and each offered link is also written as declined.
inline std::string finishDraft(std::string_view result, const Settings& settings) {
  if (result.empty() || result.back() != '\0') return std::string(result);
  const auto number = [](std::size_t value) { return toUtf16(std::to_string(value) + " "); };
  const auto counted = [&](const std::u16string& text) { return number(text.size()) + text; };

  Trailed draft(result);
  const std::size_t htmlEnd = draft.next();
  draft.next();
  const std::u16string head = number(draft.next()) + number(0);
  std::size_t poolTaken = htmlEnd;
  const auto nextString = [&] {
    const std::size_t start = poolTaken;
    poolTaken = draft.next();
    return draft.slice(start, poolTaken);
  };

  std::u16string html;
  std::size_t taken = 0;
  for (std::size_t holes = draft.next(); holes > 0; holes--) {
    const std::size_t form = draft.next();
    const bool isOffer = form == static_cast<std::size_t>(HoleForm::Offer);
    std::u16string request = head + number(form);
    draft.next();
    const std::size_t start = draft.next();
    const std::size_t end = draft.next();
    require(start <= end && end <= htmlEnd, "a hole is inside the HTML");
    draft.next();
    std::u16string answers;
    for (std::size_t urls = draft.next(); urls > 0; urls--) {
      draft.next();
      const std::u16string url = nextString();
      answers += counted(url.substr(url.find(u'/') + 1));
    }
    request += counted(nextString());
    request += counted(nextString());
    if (answers.empty() && !isOffer) continue;

    const ArenaLease arena(settings.maxMemoryBytes());
    Trailed refilled(refillHoles(copyToArena(request + answers, *arena), settings, *arena));
    const std::u16string filling = refilled.slice(0, refilled.next());
    // Its destination has been taken already.
    if (isOffer) continue;
    // Leaving a link out would take its end tag too, so it keeps its start.
    if (filling.empty() && draft.slice(start, start + 1) == u"<") continue;
    html += draft.slice(taken, start) + filling;
    taken = end;
  }
  checkMarksAndPlaces(draft, htmlEnd);
  return toUtf8(html + draft.slice(taken, htmlEnd));
}

}  // namespace cmarkly::harness
