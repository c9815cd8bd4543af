#include "formats/line_writer.h"

#include <algorithm>
#include <string>

#include "text/utf8.h"

namespace cmarkly {

void LineWriter::raw(std::string_view markup) {
  putAskedLineEnds();
  while (!markup.empty()) {
    const std::size_t size = std::min(markup.find('\n'), markup.size());
    if (size > 0) put(markup.substr(0, size));
    if (size == markup.size()) return;
    if (lineEnds_ > 0) putPrefix();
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
  prefix_.insert(prefix_.end(), prefix.begin(), prefix.end());
}

void LineWriter::putEscaped(std::string_view text) {
  putAskedLineEnds();
  const std::string_view between = separator(last_, text.front());
  if (!between.empty()) put(between);
  put(text);
}

void LineWriter::putSpace(bool canBreak) {
  putAskedLineEnds();
  if (lineEnds_ > 0) return;
  if (!canBreak || onlySpaces_) return put(" ");
  putCarried();
  carried_.push_back(' ');
  last_ = ' ';
  column_++;
  wrapIfTooLong();
}

void LineWriter::finish(bool endsLine) {
  if (lineEnds_ == 0 && (endsLine || askedLineEnds_ > 0)) putLineEnd();
  putCarried();
}

void LineWriter::putAskedLineEnds() {
  if (askedLineEnds_ == 0) return;
  const int wanted = tight_ ? 1 : askedLineEnds_;
  askedLineEnds_ = 0;
  if (lineEnds_ == 0) {
    putLineEnd();
    if (wanted == 2) putPrefix();
  }
  if (lineEnds_ < wanted) putLineEnd();
}

void LineWriter::putLineEnd() {
  putCarried();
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
  last_ = text.back();
  const std::size_t visible = text.find_last_not_of(" \t");
  if (visible != std::string_view::npos) {
    lastVisible_ = text[visible];
    onlySpaces_ = false;
  }
  if (wraps()) {
    for (const char c : text) column_ += isContinuationByte(static_cast<std::uint8_t>(c)) ? 0 : 1;
  }
  if (carried_.empty()) return out_.put(text);
  carried_.insert(carried_.end(), text.begin(), text.end());
  wrapIfTooLong();
}

void LineWriter::putCarried() {
  out_.put({carried_.data(), carried_.size()});
  carried_.clear();
}

void LineWriter::wrapIfTooLong() {
  if (column_ <= width_) return;
  std::string_view rest(carried_.data(), carried_.size());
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
    // What is carried over counts in bytes, so that lines break where cmark-gfm's do.
    column_ = prefix_.size() + between.size() + rest.size();
  }
  carried_.clear();
}

}  // namespace cmarkly
