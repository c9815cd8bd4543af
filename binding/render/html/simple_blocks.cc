// The HTML writer's side of the fast path for inlines: it writes a paragraph, a heading or a cell
// while `SimpleInlineReader` reads it.

#include "parsing/simple_inlines.h"
#include "render/escape.h"
#include "render/html/writer.h"

namespace cmarkly {

// simple_inlines.h says what each method is for.
class HtmlWriter::SimpleInlineWriter {
 public:
  explicit SimpleInlineWriter(HtmlWriter& writer)
      : writer_(writer), out_(writer.out_), keptSize_(out_.size()) {}

  std::size_t putPlainText(const ByteSet& stops, const std::uint8_t* data, std::size_t size) {
    std::uint8_t* room = out_.reserve(size);
    const std::size_t copied = kFastest.copyPlainText(stops, data, size, room);
    out_.commit(room + copied);
    return copied;
  }
  void putText(const Chunk& text) { putEscaped(out_, text); }
  void putCharacter(char c) { putEscapedSlowly(out_, {&c, 1}); }
  void putCode(const Chunk& code) { writer_.putCode(code); }
  void putSoftBreak() { writer_.putSoftBreak(); }
  void putEmphasis(bool isStrong, Visit visit) {
    if (visit == Visit::Enter) return isStrong ? out_.put("<strong>") : out_.put("<em>");
    isStrong ? out_.put("</strong>") : out_.put("</em>");
  }
  void openLink(const Chunk& url, const Chunk& title) {
    writer_.openLink(view(url), {view(title)});
  }
  void closeLink() { writer_.closeLink(); }
  void keep() { keptSize_ = out_.size(); }
  void discard() { out_.truncate(keptSize_); }

 private:
  HtmlWriter& writer_;
  Output& out_;
  std::size_t keptSize_;
};

void HtmlWriter::putSimpleInlines(Node* block) {
  Region& nodes = document_.call.arena.nodes;
  const Region::Mark before = nodes.mark();
  SimpleInlineWriter writer(*this);
  if (const auto rest = SimpleInlineReader(document_.simpleInlines, block, writer).read()) {
    document_.lazyInlines->fillFrom(block, *rest);
    document_.depth++;
    for (Node* child = block->first_child; child != nullptr; child = child->next) writeTree(child);
    document_.depth--;
    block->first_child = block->last_child = nullptr;
  }
  nodes.rewind(before);
}

}  // namespace cmarkly
