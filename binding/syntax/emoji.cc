// `:name:`, for gemoji's names and the caller's own.

#include "syntax/emoji.h"

#include <algorithm>
#include <array>
#include <string>

#include "base/text/ascii.h"
#include "emoji_table.h"
#include "render/escape.h"
#include "shared_constants.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

bool isNamePart(char c) { return isAlphanumeric(c) || isOneOf(c, "_+-"); }

// A binary search in lines that are sorted by name, as gemoji's are. Each has a name, a tab and the
// emoji, which is the result.
std::optional<std::string_view> findLine(std::string_view lines, std::string_view name) {
  while (!lines.empty()) {
    const std::size_t start = lines.substr(0, lines.size() / 2).rfind('\n') + 1;
    const std::string_view line = lines.substr(start, lines.find('\n', start) - start);
    const std::string_view lineName = line.substr(0, line.find('\t'));
    if (lineName == name) return line.substr(std::min(name.size() + 1, line.size()));
    lines = name < lineName ? lines.substr(0, start)
                            : lines.substr(std::min(start + line.size() + 1, lines.size()));
    if (!lines.empty() && lines.back() == '\n') lines.remove_suffix(1);
  }
  return std::nullopt;
}

const message::CustomEmoji* findCustom(ListView<message::CustomEmoji> sorted,
                                       std::string_view name) {
  const auto* found = std::partition_point(sorted.begin(), sorted.end(),
                                           [name](const auto& emoji) { return emoji.name < name; });
  return found != sorted.end() && found->name == name ? found : nullptr;
}

Node* makeEmoji(const TextRun& run, const Chunk& name) {
  const message::CustomEmoji* custom = findCustom(run.settings.values.customEmoji, view(name));
  if (custom == nullptr && findEmoji(view(name)).empty()) return nullptr;
  Node* emoji = newNode(run.mem, NodeType::Emoji);
  field::emoji::name(emoji) = name;
  if (custom != nullptr) {
    field::emoji::customText(emoji) = asChunk(custom->text);
    field::emoji::customUrl(emoji) = asChunk(custom->url);
  }
  return emoji;
}

// The end of a name and its closing colon that follow the colon at `start`, or 0.
std::size_t findShortcodeEnd(std::string_view text, std::size_t start) {
  std::size_t end = start + 1;
  while (end < text.size() && isNamePart(text[end])) end++;
  return end > start + 1 && end < text.size() && text[end] == ':' ? end + 1 : 0;
}

bool hasClue(std::string_view text, const Settings& /*settings*/) {
  std::size_t start = text.find(':');
  while (start != text.npos && findShortcodeEnd(text, start) == 0)
    start = text.find(':', start + 1);
  return start != text.npos;
}

// A shortcode cannot follow a letter, a digit or a colon, so `10:100:45` and `std::thread::spawn`
// stay text.
std::optional<TextMatch> find(const TextRun& run) {
  const std::string_view text = view(run.text);
  for (std::size_t start = text.find(':'); start != text.npos; start = text.find(':', start + 1)) {
    const std::size_t end = findShortcodeEnd(text, start);
    if (end == 0) continue;
    const char before = run.at(start - 1);
    if (isAlphanumeric(before) || before == ':' || isAlphanumeric(run.at(end))) continue;
    Node* emoji = makeEmoji(run, slice(run.text, start + 1, end - 1));
    if (emoji != nullptr && !run.isInAddress(start, end)) return TextMatch{start, end, emoji};
  }
  return std::nullopt;
}

void appendPlainText(const Node* emoji, Text& text) {
  text.append(":").append(view(field::emoji::name(emoji))).append(":");
}

Text textOf(const Node* emoji) {
  Text text(view(field::emoji::customText(emoji)), regionOf(emoji));
  if (text.empty() && field::emoji::customUrl(emoji).len == 0)
    text = findEmoji(view(field::emoji::name(emoji)));
  if (text.empty()) appendPlainText(emoji, text);
  return text;
}

Next writeHtml(HtmlWriter& writer, Node* emoji, Visit /*visit*/) {
  const Text text = textOf(emoji);
  if (field::emoji::customUrl(emoji).len == 0) {
    putEscapedSlowly(writer.out(), text);
    return Next::Skip;
  }
  const std::string size = std::to_string(kEmojiSize);
  const std::array<message::Attribute, 3> attributes{
      {{"width", size}, {"height", size}, {"align", "absmiddle"}}};
  writer.putImage(view(field::emoji::customUrl(emoji)), {text, text, "emoji", attributes, true});
  return Next::Skip;
}

// pdflatex has no emoji, so LaTeX gets the shortcode.
Next writeProse(ProseWriter& writer, Node* emoji, Visit /*visit*/) {
  if (writer.format() == ProseFormat::Latex) return writer.writePlainText(emoji);
  writer.unbrokenText(textOf(emoji));
  return Next::Skip;
}

}  // namespace

std::string_view findEmoji(std::string_view name) {
  return findLine({kEmojiLines, sizeof kEmojiLines}, name).value_or("");
}

SyntaxList emojiSyntax() {
  Syntax syntax;
  syntax.flag = Flag::Emoji;
  syntax.hasTextClue = hasClue;
  syntax.findInText = find;
  NodeTraits traits;
  traits.appendPlainText = appendPlainText;
  traits.appendShownText = [](const Node* emoji, Text& text) { text.append(textOf(emoji)); };
  traits.neverLinks = true;
  syntax.forms = {{NodeType::Emoji, writeHtml, writeProse, traits}};
  return {syntax};
}

}  // namespace cmarkly
