#include "pipeline/draft.h"

#include <algorithm>
#include <charconv>

#include "base/text/js_text.h"
#include "base/text/source.h"
#include "base/text/utf8.h"
#include "base/vector/routines.h"

namespace cmarkly {
namespace {

// Takes a number, and the space after it, off the front.
template <typename Char>
std::uint64_t takeNumber(std::basic_string_view<Char>& text) {
  std::uint64_t number = 0;
  std::size_t size = 0;
  for (; size < text.size() && text[size] != ' '; size++) number = number * 10 + (text[size] & 15U);
  text.remove_prefix(std::min(size + 1, text.size()));
  return number;
}

std::bitset<256> markedTypes(const Settings& settings, bool isTree) {
  std::bitset<256> types;
  for (std::string_view ids = settings.text(Value::MarkedTypes); !ids.empty();) {
    types.set(static_cast<std::uint8_t>(takeNumber(ids)));
  }
  if (!isTree && settings.has(Flag::DraftHeadings))
    types.set(static_cast<std::size_t>(NodeType::Heading));
  return types;
}

// Turns byte offsets into UTF-16 offsets, in time for the distance from one to the next. For a few
// offsets into mostly ASCII, that is far quicker than the table of `Utf16Offsets`.
class Utf16Cursor {
 public:
  explicit Utf16Cursor(std::string_view text)
      : bytes_(reinterpret_cast<const std::uint8_t*>(text.data())),
        asciiEnd_(kFastest.findNonAscii(bytes_, text.size())) {}

  std::size_t moveTo(std::size_t offset) {
    units_ = offset < at_ ? units_ - unitsIn(offset, at_) : units_ + unitsIn(at_, offset);
    at_ = offset;
    return units_;
  }

 private:
  std::size_t unitsIn(std::size_t start, std::size_t end) const {
    constexpr std::size_t kRun = 32;
    std::size_t units = end - start;
    for (start = std::max(start, asciiEnd_); start < end;) {
      start += kFastest.findNonAscii(bytes_ + start, end - start);
      for (const std::size_t runEnd = std::min(start + kRun, end); start < runEnd; start++) {
        units += static_cast<std::size_t>(bytes_[start] >= 0xF0);
        units -= static_cast<std::size_t>(isContinuationByte(bytes_[start]));
      }
    }
    return units;
  }

  const std::uint8_t* bytes_;
  std::size_t asciiEnd_;
  std::size_t at_ = 0;
  std::size_t units_ = 0;
};

// The numbers after a text. They are found from the end, so that no text can pass for them.
class Trailer {
 public:
  // Makes room for `count` numbers and the last, so that the text stays where it is from now on.
  Trailer(Output& out, std::size_t count) : out_(out), textSize_(out.size()) {
    out.liftLimit();
    next_ = reinterpret_cast<char*>(out.reserve((count + 1) * (1 + kMostDigits) + 1));
  }

  std::string_view text() const { return out_.finish(); }

  void add(std::uint64_t number) {
    *next_++ = ' ';
    next_ = std::to_chars(next_, next_ + kMostDigits, number).ptr;
  }

  std::string_view finish(Utf16Cursor& cursor) {
    add(cursor.moveTo(textSize_));
    *next_++ = '\0';
    out_.commit(reinterpret_cast<std::uint8_t*>(next_));
    return out_.finish();
  }

 private:
  static constexpr std::size_t kMostDigits = 16;

  Output& out_;
  std::size_t textSize_;
  char* next_;
};

class Request final : public UrlRewriter {
 public:
  Request(std::u16string_view text, Region& region) : rest_(text), region_(region) {}

  bool hasMore() const { return !rest_.empty(); }
  std::uint64_t number() { return takeNumber(rest_); }

  Chunk string() {
    const auto length = static_cast<std::size_t>(number());
    const std::u16string_view units = rest_.substr(0, length);
    rest_.remove_prefix(units.size());
    Chunk text = allocateChunk(&region_.mem, 3 * units.size());
    const std::uint8_t* end = kFastest.utf16ToUtf8(units.data(), units.size(), text.data);
    text.len = static_cast<bufsize_t>(end - text.data);
    return text;
  }

  // The same recipe asks for the same URLs, so their answers come in order.
  Chunk rewrite(std::string_view /*url*/, UrlKind /*kind*/) override { return string(); }

 private:
  std::u16string_view rest_;
  Region& region_;
};

}  // namespace

Draft::Draft(const Settings& settings, std::size_t inputSize, bool isTree, Output& out,
             Arena& arena)
    : out_(out),
      rewritesUrls_(settings.has(Flag::DraftUrls)),
      holes_(out, arena, kBaseOutputBytes + kOutputBytesPerInputByte * inputSize) {
  if (settings.has(Flag::DraftPlaces)) {
    std::optional<std::string_view> source;
    if (!isTree) source = Source{arena.source.data(), inputSize}.text();
    places_.emplace(source, arena.persistent);
  }
  if (places_ || settings.has(Flag::DraftMarks) || settings.has(Flag::DraftHeadings)) {
    marks_.emplace(markedTypes(settings, isTree), isTree, places_ ? &*places_ : nullptr,
                   arena.persistent);
  }
}

HtmlHooks Draft::hooks() {
  return {marks_ ? &*marks_ : nullptr, rewritesUrls_ ? &holes_ : nullptr, &holes_};
}

std::string_view Draft::finish() {
  if (marks_ && marks_->needsTree()) {
    // A lone NUL asks for the tree.
    out_.liftLimit();
    out_.truncate(0);
    out_.put('\0');
    return out_.finish();
  }
  const std::string_view html = out_.finish();
  const std::size_t markWords = marks_ ? marks_->words().size() : 0;
  const std::size_t placeCount = places_ ? places_->all().size() : 0;
  if (holes_.all().empty() && markWords == 0 && placeCount == 0) return html;

  // A mark's offset is one word.
  checkStringLength(html.size() / 3);
  out_.liftLimit();
  out_.put(holes_.pool());
  Trailer trailer(
      out_, 6 + 6 * holes_.all().size() + 2 * holes_.strings().size() + markWords + 3 * placeCount);
  Utf16Cursor inHtml(trailer.text());
  Utf16Cursor inPool = inHtml;
  Utf16Cursor atTags = inHtml;
  trailer.add(inPool.moveTo(html.size()));
  trailer.add(html.size());
  trailer.add(out_.limit());
  trailer.add(holes_.all().size());
  auto string = holes_.strings().begin();
  for (const Holes::Hole& hole : holes_.all()) {
    trailer.add(static_cast<std::uint64_t>(hole.form));
    trailer.add(hole.isRefused ? 1 : 0);
    trailer.add(inHtml.moveTo(hole.start));
    trailer.add(inHtml.moveTo(hole.end));
    trailer.add(hole.end - hole.start);
    trailer.add(hole.urlCount);
    for (std::size_t index = 0; index < hole.urlCount + 2; index++, string++) {
      if (index < hole.urlCount) trailer.add(static_cast<std::uint64_t>(string->kind));
      trailer.add(inPool.moveTo(html.size() + string->end));
    }
  }
  trailer.add(markWords / 2);
  for (std::size_t at = 0; at < markWords; at += 2) {
    trailer.add(static_cast<std::uint64_t>(marks_->words()[at]));
    trailer.add(inHtml.moveTo(static_cast<std::size_t>(marks_->words()[at + 1])));
  }
  trailer.add(placeCount);
  for (std::size_t at = 0; at < placeCount; at++) {
    const Places::Place& place = places_->all()[at];
    trailer.add(atTags.moveTo(place.tag));
    trailer.add(static_cast<std::uint64_t>(place.start));
    trailer.add(static_cast<std::uint64_t>(place.end));
  }
  return trailer.finish(inPool);
}

std::string_view writeRefills(std::u16string_view text, const Settings& settings,
                              const FormTable<HtmlWriter>& forms, Arena& arena) {
  Request request(text, arena.persistent);
  Output out(arena.output, request.number(), text.size());
  // The rest of the page counts against the limit too.
  out.setAllowance(-static_cast<std::int64_t>(request.number()));

  const Footnotes footnotes(arena.persistent);
  CallContext call(settings, arena);
  const Document nothing{newNode(&arena.nodes.mem, NodeType::Document), call, footnotes, 0};
  HtmlWriter writer(nothing, settings, forms, out, arena.persistent, {nullptr, &request});
  RegionVector<std::size_t> ends(arena.persistent);
  while (request.hasMore()) {
    // The members of a braced list are read in order.
    writer.refill(
        {static_cast<HoleForm>(request.number()), view(request.string()), view(request.string())});
    ends.push_back(out.size());
  }
  out.finish();  // Checks the limit.
  Trailer trailer(out, ends.size());
  Utf16Cursor cursor(trailer.text());
  for (const std::size_t end : ends) trailer.add(cursor.moveTo(end));
  return trailer.finish(cursor);
}

}  // namespace cmarkly
