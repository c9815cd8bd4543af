// Looks up the facts that a segment is given, and lists those that it reads and writes.

#include "stream/segment.h"

#include <variant>

#include "base/text/utf8.h"
#include "stream/continuation.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

// Every kind of fact has a name.
template <typename... Kinds>
std::string_view& nameOf(std::variant<Kinds...>& fact) {
  std::string_view* name = nullptr;
  ((name = std::holds_alternative<Kinds>(fact) ? &std::get_if<Kinds>(&fact)->name : name), ...);
  return *name;
}

}  // namespace

Segment::Segment(const message::SegmentRequest& request, Region& region)
    : request_(request),
      region_(region),
      answers_(region),
      written_(region),
      reads_(region),
      writes_(region),
      cuts_(request, region),
      footnotes_(*this, request.splitsFootnotes, region) {
  for (const message::GivenFact& given : request.facts) {
    message::Fact fact = given.fact;
    answers_.emplace(std::tuple(given.from, kindOf(fact), nameOf(fact)),
                     Answer{&given.fact, false});
  }
}

const message::Fact* Segment::find(const message::FactRead& read) {
  auto entry = answers_.find(std::tuple(read.from, read.kind, read.name));
  if (entry == answers_.end()) {
    const Chunk name = copyToChunk(read.name, region_);
    // The link `[a](#A%FF)` asks for an id that is not UTF-8. No segment can have written that.
    if (validUtf8Prefix(name.data, read.name.size()) < read.name.size()) return nullptr;
    entry = answers_.emplace(std::tuple(read.from, read.kind, view(name)), Answer{}).first;
  }
  auto& [key, answer] = *entry;
  if (!answer.wasRead) reads_.push_back({read.from, read.kind, std::get<std::string_view>(key)});
  answer.wasRead = true;
  return answer.fact;
}

void Segment::write(const message::Fact& fact) {
  message::Fact kept = fact;
  std::string_view& name = nameOf(kept);
  if (const auto entry = written_.find(std::tuple(kindOf(fact), name)); entry != written_.end()) {
    name = nameOf(writes_[entry->second]);
    writes_[entry->second] = kept;
    return;
  }
  name = view(copyToChunk(name, region_));
  written_.emplace(std::tuple(kindOf(fact), name), writes_.size());
  writes_.push_back(kept);
}

void Segment::beforeBlocks(cmark_parser* parser) {
  if (request_.continues) reopenBlocks(parser, request_.continues->blocks, request_.lineOffset);
}

void Segment::afterBlocks(cmark_parser* parser) { shareLinkDefinitions(parser->refmap, *this); }

}  // namespace cmarkly
