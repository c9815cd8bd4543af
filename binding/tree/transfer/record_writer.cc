// Turns a parsed tree into the records from which lib/tree/ makes its nodes.

#include "tree/transfer/record_writer.h"

#include <algorithm>

#include "base/text/utf8.h"
#include "base/vector/routines.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNotFound = std::string_view::npos;
constexpr std::size_t kRecordBytes = record::kSize * sizeof(std::int32_t);

// Shared strings are recognised by their address, which is safe only for a definition's strings.
// Those of an inline link are freed with its block's inlines, and the address is then used again.
bool hasStringsOfDefinition(const Node* link) {
  return is(link, NodeType::Definition) ||
         field::link::referenceType(link) != field::link::ReferenceType::None;
}

}  // namespace

RecordWriter::RecordWriter(Source source, Arena& arena)
    : source_(source.text()),
      offsets_(source_, arena.persistent),
      hasReplacements_(!offsets_.isAscii() && source_.find(kReplacementCharacter) != kNotFound),
      hasCarriageReturns_(source_.find('\r') != kNotFound),
      records_(arena.output, UINT64_MAX, source.size + 16 * kRecordBytes),
      pool_(arena.utf16),
      shared_(arena.persistent) {
  pool_.reserve(0);
}

Records RecordWriter::write(const Document& document) {
  const auto enter = [&](const Node* node) {
    putRecord(node, static_cast<std::int32_t>(document.depth));
    return node->first_child != nullptr ? Next::Children : Next::Skip;
  };
  document.walk(document.root, enter, [](Node* /*node*/) {});
  const std::string_view bytes = records_.finish();
  return {reinterpret_cast<const std::int32_t*>(bytes.data()),
          bytes.size() / sizeof(std::int32_t),
          {reinterpret_cast<const char16_t*>(pool_.data()), poolLength_}};
}

void RecordWriter::putRecord(const Node* node, std::int32_t depth) {
  const NodeSpec& spec = specOf(typeOf(node));
  std::uint8_t* room = records_.reserve(kRecordBytes);
  records_.commit(room + kRecordBytes);
  auto* words = static_cast<std::int32_t*>(std::memset(room, 0, kRecordBytes));
  words[record::kHead] = headOf(node);
  words[record::kDepth] = depth;
  words[record::kInteger] = spec.integer != nullptr ? node->integer : 0;
  // A document has no integer field, and its record carries the size of the source instead.
  if (depth == 0) words[record::kInteger] = static_cast<std::int32_t>(source_.size());
  words[record::kStart] = offsets_.at(static_cast<std::size_t>(node->start));
  words[record::kEnd] = offsets_.at(static_cast<std::size_t>(node->end));
  for (std::size_t slot = 0; spec.strings[slot] != nullptr; slot++) {
    const Chunk& text = node->as.strings[slot];
    std::int32_t* range = words + record::kStrings + 2 * slot;
    if (mayBeShared(typeOf(node), text.len) && hasStringsOfDefinition(node)) {
      putSharedString(node, text, range);
    } else if (text.len > 0) {
      putString(node, text, range);
    }
  }
}

void RecordWriter::putSharedString(const Node* node, const Chunk& text, std::int32_t* range) {
  auto& known = shared_[{reinterpret_cast<std::uintptr_t>(text.data), text.len}];
  if (known.second == 0) {
    putString(node, text, range);
    known = {range[0], range[1]};
  }
  range[0] = known.first;
  range[1] = known.second;
}

// The byte offset at which the text occurs in the source and in JavaScript's string, or
// `kNotFound`.
std::size_t RecordWriter::findInSource(const Node* node, const Chunk& text) const {
  if (hasReplacements_ && view(text).find(kReplacementCharacter) != kNotFound) return kNotFound;
  if (hasCarriageReturns_ && view(text).find('\n') != kNotFound) return kNotFound;
  const std::uintptr_t offset = reinterpret_cast<std::uintptr_t>(text.data) -
                                reinterpret_cast<std::uintptr_t>(source_.data());
  // The text may end one byte past the source, if the parser gave the last line an ending.
  if (offset < source_.size() && offset + view(text).size() <= source_.size()) return offset;
  const auto start = static_cast<std::size_t>(node->start);
  return source_.substr(start, view(text).size()) == view(text) ? start : kNotFound;
}

void RecordWriter::putString(const Node* node, const Chunk& text, std::int32_t* range) {
  const std::size_t size = view(text).size();
  if (const std::size_t offset = findInSource(node, text); offset != kNotFound) {
    const std::int32_t start = offsets_.at(offset);
    range[0] = ~start;
    range[1] = offsets_.at(offset + size) - start;
    return;
  }
  checkStringLength(poolLength_ + size);
  pool_.reserve((poolLength_ + size) * sizeof(char16_t));
  char16_t* out = reinterpret_cast<char16_t*>(pool_.data()) + poolLength_;
  const Routines& routines = text.len > kLongestUnpaddedChunk ? kFastest : kScalarRoutines;
  range[0] = static_cast<std::int32_t>(poolLength_);
  range[1] = static_cast<std::int32_t>(routines.utf8ToUtf16(text.data, size, out) - out);
  poolLength_ += static_cast<std::size_t>(range[1]);
}

}  // namespace cmarkly
