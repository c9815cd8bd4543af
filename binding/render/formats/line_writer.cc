// Line ends, prefixes and wrapping for the text, LaTeX and man writers.

#include "render/formats/line_writer.h"

#include <algorithm>
#include <string>

#include "base/text/utf8.h"

namespace cmarkly {

void LineWriter::raw(std::string_view markup) {
  putRequestedLineEnds();
  while (!markup.empty()) {
    const std::size_t size = std::min(markup.find('\n'), markup.size());
    if (size > 0) put(markup.substr(0, size));
    if (size == markup.size()) return;
    if (lineEnds_ > 0) putPrefixOfBlankLine(prefix_.size(), true);
    putLineEnd();
    markup.remove_prefix(size + 1);
  }
}

void LineWriter::number(std::int64_t value) { raw(std::to_string(value)); }

void LineWriter::line(std::string_view markup) {
  endLine();
  raw(markup);
  endLine();
}

void LineWriter::pushPrefix(std::string_view prefix) {
  // An item's indent starts on the line that has its marker, which is written already.
  const bool startsOnThisLine = !isLineEmpty();
  prefix_.insert(prefix_.end(), prefix.begin(), prefix.end());
  if (startsOnThisLine) sharedPrefix_ = prefix_.size();
}

void LineWriter::putEscaped(std::string_view text) {
  putRequestedLineEnds();
  const std::string_view between = separator(last_, text.front());
  if (!between.empty()) put(between);
  put(text);
}

void LineWriter::putSpace(bool canBreak) {
  putRequestedLineEnds();
  if (lineEnds_ > 0) return;
  if (!canBreak || onlySpaces_) return put(" ");
  flushPending();
  pending_.push_back(' ');
  last_ = ' ';
  column_++;
  wrapIfTooLong();
}

void LineWriter::finish(bool endsLine) {
  if (lineEnds_ == 0 && (endsLine || requestedLineEnds_ > 0)) putLineEnd();
  flushPending();
}

void LineWriter::putRequestedLineEnds() {
  if (requestedLineEnds_ == 0) return;
  const int wanted = tight_ ? 1 : requestedLineEnds_;
  requestedLineEnds_ = 0;
  const bool followsText = lineEnds_ == 0;
  if (followsText) putLineEnd();
  if (lineEnds_ >= wanted) return;
  putPrefixOfBlankLine(sharedPrefix_, followsText);
  putLineEnd();
}

// A blank line in a quote ends at its last `>`. Elsewhere it has the indent where cmark-gfm's has.
void LineWriter::putPrefixOfBlankLine(std::size_t size, bool keepsIndent) {
  const std::string_view prefix(prefix_.data(), size);
  const std::size_t markersEnd = prefix.rfind('>') + 1;
  if (markersEnd > 0) return out_.put(prefix.substr(0, markersEnd));
  if (keepsIndent) out_.put(prefix);
}

void LineWriter::putLineEnd() {
  flushPending();
  out_.put('\n');
  lineEnds_ = std::min(lineEnds_ + 1, 2);
  last_ = '\n';
  onlySpaces_ = true;
}

void LineWriter::put(std::string_view text) {
  if (lineEnds_ > 0) {
    putPrefix();
    column_ = prefix_.size();
    lineEnds_ = 0;
  }
  sharedPrefix_ = prefix_.size();
  last_ = text.back();
  const std::size_t visible = text.find_last_not_of(" \t");
  if (visible != std::string_view::npos) {
    lastVisible_ = text[visible];
    onlySpaces_ = false;
  }
  if (wraps()) {
    for (const char c : text) column_ += isContinuationByte(static_cast<std::uint8_t>(c)) ? 0 : 1;
  }
  if (pending_.empty()) return out_.put(text);
  pending_.insert(pending_.end(), text.begin(), text.end());
  wrapIfTooLong();
}

void LineWriter::flushPending() {
  out_.put({pending_.data(), pending_.size()});
  pending_.clear();
}

void LineWriter::wrapIfTooLong() {
  if (column_ <= width_) return;
  std::string_view rest(pending_.data(), pending_.size());
  rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
  out_.put('\n');
  if (rest.empty()) {
    lineEnds_ = 1;
    last_ = '\n';
    onlySpaces_ = true;
  } else {
    const std::string_view between = separator('\n', rest.front());
    putPrefix();
    out_.put(between);
    out_.put(rest);
    // The text that moves to the new line is measured in bytes and not in characters, as cmark-gfm
    // does, so that both break lines at the same words.
    column_ = prefix_.size() + between.size() + rest.size();
  }
  pending_.clear();
}

}  // namespace cmarkly
