// The sanitizer's main loop: it reads the tokens of raw HTML, and decides which tags may open or
// close where. docs/reference/safety.md says what it guarantees.

#include "render/html/sanitizer/sanitizer.h"

#include "parsing/text_patterns.h"
#include "render/escape.h"
#include "render/html/sanitizer/entities.h"
#include "shared_constants.h"
#include "tree/document.h"

namespace cmarkly {
namespace {

constexpr Tag kParagraph{"p", TagRole::Paragraph};

bool isBlank(std::string_view text) { return std::all_of(text.begin(), text.end(), isHtmlSpace); }

// Whether nothing but images comes before the next block, or before the end.
bool hasOnlyImages(std::string_view html) {
  while (!html.empty()) {
    const Token token = takeToken(html);
    if (token.kind == Token::kText && !isBlank(token.text)) return false;
    const bool isTag = token.kind == Token::kStartTag || token.kind == Token::kEndTag;
    if (!isTag || token.isNamed("img")) continue;
    const TagRole role = roleOfTag(Name(token.text));
    return token.kind == Token::kStartTag && !kPhrasing.has(role) && role != TagRole::Refused;
  }
  return true;
}

// Whether the text is only white space, which any element may hold, even a table. One text may be
// split over several nodes, so the first of them checks the others too.
bool isAllowedAnywhere(const Node* text) {
  if (is(text->prev, NodeType::Text)) return isBlank(view(text->as.literal));
  while (is(text, NodeType::Text) && isBlank(view(text->as.literal))) text = text->next;
  return !is(text, NodeType::Text);
}

}  // namespace

bool Sanitizer::admit(const Node* node, std::uint64_t depth) {
  if (isRawHtml(node)) return true;
  if (dropped_ != Opaque::None && !admitWhileDropping(node)) return false;
  moveTo(depth);
  if (!open_.hasCurrent()) return true;
  if (is(node, NodeType::Definition) || is(node, NodeType::FootnoteDefinition)) return true;
  if (is(node, NodeType::Text) && isAllowedAnywhere(node)) return true;
  const bool isBreak = is(node, NodeType::SoftBreak) || is(node, NodeType::LineBreak);
  if (isBreak && open_.isBetweenCells()) return false;
  prepareForNode(node);
  return true;
}

bool Sanitizer::closeInside(std::uint64_t depth) {
  if (depth <= droppedDepth_) dropped_ = Opaque::None;
  open_.closeDeeperThan(depth);
  if (!endedParagraph_ || endedParagraph_->blockDepth != depth) return true;
  if (endedParagraph_->inFootnote) {
    moveTo(depth);
    open_.prepareFor(TagRole::Link);
  }
  endedParagraph_.reset();
  return false;
}

void Sanitizer::putHtml(const Node* html, std::uint64_t depth) {
  moveTo(depth);
  around_ = surroundingsOf(html, depth, traits_);
  html_ = html;
  rest_ = view(html->as.literal);
  startsLine_ = true;
  hasWrappedImages_ = false;
  while (!rest_.empty()) {
    if (dropped_ != Opaque::None) {
      if (skipOpaque(rest_, dropped_)) dropped_ = Opaque::None;
      continue;
    }
    const Token token = scripts_.take(html, rest_);
    if (token.kind == Token::kText || token.kind == Token::kShown) putText(token);
    if (token.kind == Token::kStartTag) putStartTag(token);
    if (token.kind == Token::kEndTag) putEndTag(token);
    if (token.kind == Token::kOpenComment) drop(Opaque::Comment);
  }
  if (hasWrappedImages_) open_.closeCurrentLevel();
}

// Levels start at 1, so that `closeInside(0)` closes everything even if the root itself is raw
// HTML.
void Sanitizer::moveTo(std::uint64_t depth) {
  if (endedParagraph_ && depth == endedParagraph_->blockDepth + 1) depth--;
  open_.moveTo(std::max<std::uint64_t>(depth, 1));
}

// Inside a script, a style or a comment, Markdown nodes are left out too. Returns true for a node
// that must still be entered, such as a container that may hold the end tag.
bool Sanitizer::admitWhileDropping(const Node* node) {
  const bool isLeaf = isInline(typeOf(node)) || specOf(typeOf(node)).content == Content::None;
  // The inlines further down are not parsed yet, and the end may be among them.
  if (!isLeaf && !holdsInlines(node)) return true;
  const bool holdsEnd = holdsEndOf(node, dropped_);
  if (!isLeaf) return holdsEnd || is(node, NodeType::TableCell);
  if (holdsEnd) dropped_ = Opaque::None;
  return false;
}

void Sanitizer::prepareForNode(const Node* node) {
  open_.prepareForContent();
  // Links cannot nest. If the node may hold one, close an open raw `<a>` now, since that is no
  // longer possible once the node's own element is open.
  if (open_.canClose(open_.findLink()) && mayHoldLink(node, traits_))
    open_.prepareFor(TagRole::Link);
  if (isInline(typeOf(node))) return;
  // Only a fragment can have an item, a row or a cell beside raw HTML.
  if (knowsIndex(typeOf(node))) return open_.closeCurrentLevel();
  open_.prepareFor(is(node, NodeType::Heading) ? TagRole::Heading : TagRole::Block);
}

void Sanitizer::drop(Opaque content) {
  dropped_ = content;
  droppedDepth_ = around_.blockDepth;
}

bool Sanitizer::isInLink() const {
  return around_.inLink || open_.hasAny([](const Tag& tag) { return tag.role == TagRole::Link; });
}

void Sanitizer::putText(const Token& token) {
  const auto putWritten = [this](std::string_view text) {
    putEscaped(out_, asChunk(decodeEntities(text, TextContext::Content, decoded_)));
  };
  if (isBlank(token.text)) return putWritten(token.text);
  open_.prepareForContent();
  startsLine_ = false;
  const bool isCode = open_.hasAny([](const Tag& tag) { return isCodeElement(tag.name); });
  if (isCode || token.kind == Token::kShown) return putWritten(token.text);
  const TextRun run{asChunk(token.text), ' ', ' ', isInLink(), false, settings_,
                    html_->content.mem};
  forEachTextPart(run, rules_, putWritten, [this](Node* node) { host_.putFound(node); });
}

// The words on the two sides of a block's tag must stay apart, as in `<li>a</li><li>b</li>`.
void Sanitizer::skipDisabled(const Tag& tag) {
  if (!kPhrasing.has(tag.role) && !out_.isAtLineStart()) out_.put(' ');
}

void Sanitizer::putStartTag(const Token& token) {
  const auto tag = allowed_.findTag(Name(token.text));
  if (!tag) return drop(contentAfter(token));
  if (allowed_.isDisabled(*tag)) return skipDisabled(*tag);
  if (!isVoid(*tag) && open_.isFull()) return;
  if (!AttributeFilter::accepts(*tag, token.attributes) || !prepareForTag(*tag)) return;
  // After lone images, any other tag is a block, which has closed the paragraph around them.
  if (tag->name != "img") hasWrappedImages_ = false;
  if (startsLine_ && tag->name == "img") wrapLoneImages();
  startsLine_ = tag->role == TagRole::Rule;
  const SanitizedTag sanitized = attributes_.filter(*tag, token.attributes);
  const OpenLink link = tags_.putSanitized(sanitized);
  // A bare `<a>` that is left out is not opened. One with a URL is, whatever becomes of that URL.
  if (!link.hasTags && !sanitized.hasUrl()) return;
  if (tag->role == TagRole::Heading) {
    enterHeading(*tag, token.attributes);
    out_.put('>');
  }
  if (!isVoid(*tag)) open_.push(*tag, link);
}

// GitHub puts an HTML block of nothing but `<img>` tags in a paragraph. Without one, images that
// are separated by blank lines would be shown side by side.
void Sanitizer::wrapLoneImages() {
  const bool isAtTop = is(html_->parent, NodeType::Document) && open_.isEmpty();
  if (!settings_.has(Flag::GithubHtml) || !isAtTop || !hasOnlyImages(rest_)) return;
  open_.imply(kParagraph);
  hasWrappedImages_ = true;
}

void Sanitizer::enterHeading(const Tag& tag, std::string_view attributes) {
  RawHeading heading{html_, rest_, scripts_, tag.name[1] - '0', std::nullopt, isInLink()};
  while (const auto attribute = takeAttribute(attributes)) {
    if (Name(attribute->name).text() != "id") continue;
    const std::string_view id = decodeEntities(attribute->value, TextContext::Attribute, decoded_);
    heading.ownId = id.substr(startsWith(id, kUserContentPrefix) ? kUserContentPrefix.size() : 0);
    break;
  }
  host_.enterRawHeading(heading);
}

bool Sanitizer::prepareForTag(const Tag& tag) {
  if (kPhrasing.has(tag.role)) {
    if (tag.role == TagRole::Link && around_.inLink) return false;
    if (tag.name == "br" && open_.isBetweenCells()) return false;
  } else if (kTableParts.has(tag.role)) {
    if (isAroundParagraph(open_.findTable())) endParagraph();
  } else if (around_.isChildOfParagraph) {
    endParagraph();
  } else if (around_.inLink || (around_.inParagraph && !endedParagraph_) ||
             (around_.inHeading && tag.role == TagRole::Heading)) {
    return false;
  }
  return open_.prepareFor(tag.role);
}

void Sanitizer::putEndTag(const Token& token) {
  const auto tag = allowed_.findTag(Name(token.text));
  if (!tag) return;
  if (allowed_.isDisabled(*tag)) return skipDisabled(*tag);
  // A browser reads `</br>` as `<br>`, and people rely on it.
  if (tag->name == "br") return putStartTag({Token::kStartTag, token.text, {}});
  if (!kPhrasing.has(tag->role) && isAroundParagraph(open_.findEndedBy(*tag))) endParagraph();
  if (const auto* element = open_.findEndedBy(*tag)) {
    open_.end(element);
    startsLine_ = !kPhrasing.has(tag->role);
  } else if (settings_.has(Flag::ProseTags) && is(html_, NodeType::HtmlInline)) {
    // It closes nothing, so it is only being named, as in "end it with </div>".
    putText({Token::kShown, view(html_->as.literal), {}});
  }
}

// Whether only the Markdown paragraph keeps the element from being closed.
bool Sanitizer::isAroundParagraph(const OpenElements::Element* element) const {
  return element != nullptr && around_.isChildOfParagraph && element->level == around_.blockDepth;
}

void Sanitizer::endParagraph() {
  if (endedParagraph_) return;
  open_.closeDeeperThan(around_.blockDepth);
  if (around_.inParagraph) out_.put("</p>");
  endedParagraph_ = around_;
  moveTo(around_.blockDepth);
}

}  // namespace cmarkly
