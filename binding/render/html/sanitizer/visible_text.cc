// Reduces raw HTML and nodes to the text that a reader would see.

#include "render/html/sanitizer/visible_text.h"

#include "parsing/text_patterns.h"
#include "render/html/sanitizer/entities.h"
#include "render/html/sanitizer/surroundings.h"

namespace cmarkly {

bool VisibleText::read(const Node* html, std::string_view rest) {
  if (escapesHtml(settings_)) {
    meetText(rest);
    return true;
  }
  while (!rest.empty()) {
    if (dropped_ != Opaque::None) {
      if (skipOpaque(rest, dropped_)) dropped_ = Opaque::None;
      continue;
    }
    const Token token = scripts_.take(html, rest);
    if (token.kind == Token::kText || token.kind == Token::kShown) {
      readText(html, token.text, token.kind == Token::kText && !openTags_.isInCode());
    } else if (token.kind == Token::kStartTag || token.kind == Token::kEndTag) {
      if (token.kind == Token::kStartTag) dropped_ = contentAfter(token);
      openTags_.note(token);
      if (!meetTag(token, roleOfTag(Name(token.text)))) return false;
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
    meetText(decodeEntities(written, TextContext::Content, decoded_));
  };
  if (!isSearched || rules_ == nullptr) return meetWritten(text);
  forEachTextPart({asChunk(text), ' ', ' ', false, false, settings_, html->content.mem}, *rules_,
                  meetWritten, [this](Node* node) { meetNode(node); });
}

Next Words::enter(const Node* node) {
  if (hides(node)) return Next::Skip;
  if (!isInline(typeOf(node)) && !text_.empty()) text_.push_back('\n');
  switch (typeOf(node)) {
    case NodeType::Text:
    case NodeType::Code:
      text_.append(view(node->as.literal));
      return Next::Skip;
    case NodeType::CodeBlock:
      text_.append(view(node->as.code.literal));
      return Next::Skip;
    case NodeType::SoftBreak:
    case NodeType::LineBreak:
      text_.push_back('\n');
      return Next::Skip;
    case NodeType::Image:
    case NodeType::FootnoteDefinition:
      return Next::Skip;
    default:
      break;
  }
  const NodeTraits& traits = traits_.of(node);
  const bool differs = spelling_ == Spelling::AsShown && traits.appendShownText != nullptr;
  const auto append = differs ? traits.appendShownText : traits.appendPlainText;
  if (append != nullptr) append(node, text_);
  return Next::Children;
}

bool Words::meetTag(const Token& tag, TagRole role) {
  const bool partsWords = tag.isNamed("br") || (!kPhrasing.has(role) && role != TagRole::Refused);
  if (partsWords) text_.push_back('\n');
  return true;
}

}  // namespace cmarkly
