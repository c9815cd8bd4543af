// Finishes a draft as lib/render/hooks/ does, with a hook whose answers the input decides.

#pragma once

#include <array>
#include <cstdio>
#include <cstdlib>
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

// A call's options and its request.
struct Setup {
  Settings settings;
  message::Request request = {};

  void applyTo(Call& call) const {
    call.settings = settings;
    call.request = request;
  }
};

// A result with a message. Its offsets count UTF-16 units, as they do in JavaScript.
template <typename Message>
struct Reply {
  Reply(const Result& result, Region& region) : output(toUtf16(result.text)) {
    output.resize(static_cast<std::size_t>(result.words[0]));
    const std::string_view pool = result.text.substr(toUtf8(output).size());
    const ListView<std::int32_t> words(result.words.begin() + 1, result.words.size() - 1);
    MessageReader reader({words, pool}, region);
    message = reader.read<Message>();
    require(reader.isAtEnd(), "a message is read to its end");
  }

  std::u16string slice(std::size_t start, std::size_t end) const {
    require(start <= end && end <= output.size(), "offsets are in order, inside the output");
    return output.substr(start, end - start);
  }

  std::u16string output;
  Message message;
};

// What `render` hooks and hast rely on.
inline void checkMarksAndBlockTags(const message::Draft& draft, std::size_t length) {
  message::Mark last;
  for (const message::Mark& mark : draft.marks) {
    require(last.offset <= mark.offset && mark.offset <= length, "marks are in order");
    const auto holesBefore = static_cast<std::size_t>(mark.holesBefore);
    require(holesBefore == 0 || draft.holes[holesBefore - 1].end <= mark.offset,
            "no mark is inside the hole before it");
    require(holesBefore == draft.holes.size() || mark.offset <= draft.holes[holesBefore].start,
            "no mark is inside the hole after it");
    last = mark;
  }
  for (const message::BlockTag& tag : draft.blockTags)
    require(tag.offset <= length, "a block's tag is inside the HTML");
}

// The new HTML of a hole and of its link's end tag. Each URL becomes what follows its first slash,
// and one that ends in `!` is declined.
inline std::pair<std::u16string, std::u16string> refillHole(const message::Hole& hole,
                                                            const Setup& setup) {
  std::vector<message::UrlAnswer> answers;
  for (const message::HoleUrl& asked : hole.urls) {
    const bool isDeclined = !asked.url.empty() && asked.url.back() == '!';
    answers.push_back({asked.url.substr(asked.url.find('/') + 1), isDeclined});
  }
  const std::array refills{message::Refill{hole.payload, answers}};
  Call call;
  setup.applyTo(call);
  call.request.refill = message::RefillRequest{UINT32_MAX, 0, refills};
  const ArenaLease arena(call.settings.maxMemoryBytes());
  const Reply<message::RefillReport> reply(refill(call, *arena), arena->persistent);
  const message::Filling& filling = reply.message.fillings[0];
  return {reply.slice(0, filling.end), reply.slice(filling.end, filling.endTagEnd)};
}

inline std::string finishDraft(const Reply<message::Report>& reply, const Setup& setup) {
  if (!reply.message.draft) return toUtf8(reply.output);
  const message::Draft& draft = *reply.message.draft;
  checkMarksAndBlockTags(draft, reply.output.size());
  std::u16string html;
  std::vector<std::u16string> endTags(draft.holes.size());
  std::size_t taken = 0;
  for (std::size_t index = 0; index < draft.holes.size(); index++) {
    const message::Hole& hole = draft.holes[index];
    html += reply.slice(taken, hole.start);
    taken = hole.end;
    if (const auto* end = std::get_if<message::LinkEndPayload>(&hole.payload)) {
      html += endTags.at(static_cast<std::size_t>(end->startTag));
    } else if (hole.urls.empty()) {
      html += reply.slice(hole.start, hole.end);
    } else {
      const auto [filling, endTag] = refillHole(hole, setup);
      html += filling;
      endTags[index] = endTag;
    }
  }
  return toUtf8(html + reply.slice(taken, reply.output.size()));
}

}  // namespace cmarkly::harness
