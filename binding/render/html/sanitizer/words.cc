#include "render/html/sanitizer/words.h"

namespace cmarkly {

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
