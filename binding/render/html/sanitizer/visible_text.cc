#include "render/html/sanitizer/visible_text.h"

#include "parsing/text_patterns.h"
#include "render/html/sanitizer/entities.h"
#include "render/html/sanitizer/surroundings.h"

namespace cmarkly {

bool isCodeElement(std::string_view name) {
  return name == "code" || name == "pre" || name == "tt";
}

bool VisibleText::read(const Node* html, std::string_view rest) {
  while (!rest.empty()) {
    if (dropped_ != Opaque::None) {
      if (skipOpaque(rest, dropped_)) dropped_ = Opaque::None;
      continue;
    }
    const Token token = scripts_.take(html, rest);
    if (token.kind == Token::kText || token.kind == Token::kShown) {
      readText(html, token.text, token.kind == Token::kText && openCode_ == 0);
    } else if (token.kind == Token::kStartTag || token.kind == Token::kEndTag) {
      const bool opens = token.kind == Token::kStartTag;
      const Name name(token.text);
      if (opens) dropped_ = contentAfter(token);
      if (isCodeElement(name.text()))
        openCode_ = opens ? openCode_ + 1 : std::max(openCode_ - 1, 0);
      if (!meetTag(token, roleOfTag(name))) return false;
    }
  }
  return true;
}

bool VisibleText::hides(const Node* node) {
  if (dropped_ == Opaque::None || node->first_child != nullptr) return false;
  if (isRawHtml(node)) return false;
  if (hasEndOf(node, dropped_)) dropped_ = Opaque::None;
  return isInline(typeOf(node)) || specOf(typeOf(node)).content == Content::None;
}

void VisibleText::readText(const Node* html, std::string_view text, bool isSearched) {
  const auto meetWritten = [this](std::string_view written) {
    meetText(decodeEntities(written, TextPlace::Content, decoded_));
  };
  if (!isSearched || rules_ == nullptr) return meetWritten(text);
  forEachTextPiece({asChunk(text), ' ', ' ', false, false, settings_, html->content.mem}, *rules_,
                   meetWritten, [this](Node* node) { meetNode(node); });
}

}  // namespace cmarkly
