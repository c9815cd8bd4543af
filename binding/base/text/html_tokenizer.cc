// The one tokenizer for raw HTML. It follows the HTML standard, which is more lenient than
// CommonMark's rules for where raw HTML starts and ends.

#include "base/text/html_tokenizer.h"

namespace cmarkly {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

constexpr bool endsName(char c) { return isHtmlSpace(c) || c == '/' || c == '>'; }

std::string_view take(std::string_view& text, std::size_t size) {
  const std::string_view taken = text.substr(0, size);
  text.remove_prefix(taken.size());
  return taken;
}

bool startsMarkup(std::string_view html) {
  if (html.size() < 2 || html[0] != '<') return false;
  return isLetter(html[1]) || html[1] == '/' || html[1] == '!' || html[1] == '?';
}

Token takeText(std::string_view& html) {
  std::size_t end = html.find('<', 1);
  while (end != kNone && !startsMarkup(html.substr(end))) end = html.find('<', end + 1);
  return {Token::kText, take(html, end), {}};
}

Token takeTag(std::string_view& html, Token::Kind kind) {
  std::string_view rest = html.substr(kind == Token::kEndTag ? 2 : 1);
  const std::string_view name = takeWhile(rest, [](char c) { return !endsName(c); });
  const std::string_view attributes = rest;
  while (takeAttribute(rest)) continue;
  if (rest.empty()) return {Token::kText, take(html, kNone), {}};
  html = rest.substr(1);
  return {kind, name, attributes.substr(0, attributes.size() - rest.size())};
}

Token takeComment(std::string_view& html) {
  html.remove_prefix(std::string_view("<!--").size());
  if (startsWith(html, ">") || startsWith(html, "->")) {
    html.remove_prefix(html.find('>') + 1);
    return {Token::kComment, {}, {}};
  }
  return {skipOpaque(html, Opaque::Comment) ? Token::kComment : Token::kOpenComment, {}, {}};
}

// The offset after a comment's `-->`, or that of the end tag of a script or a style, or `kNone`.
std::size_t findEnd(std::string_view html, Opaque content) {
  if (content == Opaque::Comment) {
    for (std::size_t at = html.find("--"); at != kNone; at = html.find("--", at + 1)) {
      const std::string_view rest = html.substr(at + 2);
      if (startsWith(rest, ">") || startsWith(rest, "!>")) return html.find('>', at) + 1;
    }
    return kNone;
  }
  const std::string_view endTag = content == Opaque::Script ? "</script" : "</style";
  std::size_t at = html.find('<');
  while (at != kNone && !startsWithTag(html.substr(at), endTag)) at = html.find('<', at + 1);
  return at;
}

}  // namespace

Token takeToken(std::string_view& html) {
  if (!startsMarkup(html)) return takeText(html);
  if (isLetter(html[1])) return takeTag(html, Token::kStartTag);
  if (html[1] == '/' && html.size() > 2 && isLetter(html[2])) return takeTag(html, Token::kEndTag);
  if (startsWith(html, "<!--")) return takeComment(html);
  const std::size_t end = html.find('>');
  if (end == kNone) return {Token::kText, take(html, kNone), {}};
  html.remove_prefix(end + 1);
  return {Token::kComment, {}, {}};
}

std::optional<Attribute> takeAttribute(std::string_view& tag) {
  takeWhile(tag, [](char c) { return isHtmlSpace(c) || c == '/'; });
  if (tag.empty() || tag[0] == '>') return std::nullopt;
  // The first character is part of the name even if it is `=`.
  std::size_t nameSize = 1;
  while (nameSize < tag.size() && !endsName(tag[nameSize]) && tag[nameSize] != '=') nameSize++;
  const std::string_view name = take(tag, nameSize);
  takeWhile(tag, isHtmlSpace);
  if (!startsWith(tag, "=")) return Attribute{name, {}, {}};
  tag.remove_prefix(1);
  Attribute attribute = takeAttributeValue(tag);
  attribute.name = name;
  return attribute;
}

Attribute takeAttributeValue(std::string_view& tag) {
  takeWhile(tag, isHtmlSpace);
  if (!startsWith(tag, "\"") && !startsWith(tag, "'")) {
    const std::string_view value =
        takeWhile(tag, [](char c) { return !isHtmlSpace(c) && c != '>'; });
    return {{}, value, value};
  }
  const std::size_t quote = std::min(tag.find(tag[0], 1), tag.size());
  const std::string_view written = take(tag, quote + 1);
  return {{}, written.substr(1, quote - 1), written};
}

bool startsWithTag(std::string_view html, std::string_view opening) {
  return html.size() > opening.size() && startsWithAnyCase(html, opening) &&
         endsName(html[opening.size()]);
}

Opaque contentAfter(const Token& startTag) {
  if (startTag.isNamed("script")) return Opaque::Script;
  return startTag.isNamed("style") ? Opaque::Style : Opaque::None;
}

bool skipOpaque(std::string_view& html, Opaque content) {
  const std::size_t end = findEnd(html, content);
  take(html, end);
  return end != kNone;
}

bool isCodeElement(std::string_view name) {
  return isAnyCaseOf(name, "code") || isAnyCaseOf(name, "pre") || isAnyCaseOf(name, "tt");
}

void OpenTags::note(const Token& token) {
  if (token.kind != Token::kStartTag && token.kind != Token::kEndTag) return;
  const int change = token.kind == Token::kStartTag ? 1 : -1;
  if (token.isNamed("a")) links_ = std::max(links_ + change, 0);
  if (isCodeElement(token.text)) code_ = std::max(code_ + change, 0);
}

}  // namespace cmarkly
