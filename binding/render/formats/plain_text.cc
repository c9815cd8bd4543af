// Writes a document as plain text: all of it for `toText`, or its first words for an excerpt. Raw
// HTML is reduced to the words that a browser would show.

#include <optional>
#include <string>
#include <utility>

#include "base/text/percent.h"
#include "messages.h"
#include "render/formats/formats.h"
#include "render/formats/prose_writer.h"
#include "render/html/links/link_rules.h"
#include "render/html/sanitizer/entities.h"
#include "render/html/sanitizer/open_elements.h"
#include "render/html/sanitizer/surroundings.h"
#include "render/html/sanitizer/visible_text.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr std::string_view kFootnoteIndent = "    ";
constexpr std::string_view kQuoteMarker = "> ";
// Every line repeats the markers, so raw quotes that are nested deeper get none.
constexpr std::size_t kMostRawQuotes = 32;

// A list item's marker. It is padded to four columns, so that the text of items 9 and 10 lines up.
std::string markerOf(const Node* item) {
  if (!isInOrderedList(item)) return "  - ";
  std::string marker =
      std::to_string(itemNumber(item)) + (hasParenthesis(item->parent) ? ") " : ". ");
  marker.resize(std::max<std::size_t>(marker.size(), 4), ' ');
  return marker;
}

std::string_view ruleOf(char alignment) {
  if (alignment == 'l') return " :-- |";
  if (alignment == 'c') return " :-: |";
  return alignment == 'r' ? " --: |" : " --- |";
}

// The white space that an HTML tag puts between two words, from the least to the most.
enum class Gap : std::uint8_t { None, Space, Line, Paragraph };

Gap gapAt(const Token& tag, TagRole role) {
  if (role == TagRole::Cell) return Gap::Space;
  const bool isLine = kTableParts.has(role) || role == TagRole::Item || role == TagRole::Term;
  if (isLine || tag.isNamed("br")) return Gap::Line;
  return kPhrasing.has(role) || role == TagRole::Refused ? Gap::None : Gap::Paragraph;
}

// If every line end is a hard break, a wrapped line could not be told from one.
bool mayWrap(const Settings& settings) { return !settings.has(Flag::HardBreaks); }

class TextWriter final : public ProseWriter, VisibleText {
 public:
  TextWriter(const Document& document, const Settings& settings,
             const FormTable<ProseWriter>& forms, Output& out)
      : ProseWriter(document, settings, forms, out, mayWrap(settings)),
        VisibleText(ScriptRule(document, settings), settings, &forms.rules, region()),
        isEmail_(settings.has(Flag::EmailText)) {}

  ProseFormat format() const override { return ProseFormat::Text; }

 private:
  Next enter(Node* node) override;
  void leave(Node* node) override;
  bool intercept(Node* node) override;
  void meetText(std::string_view content) override;
  void meetNode(Node* node) override;
  bool meetTag(const Token& tag, TagRole role) override;
  void widenGap(Gap gap) { gap_ = std::max(gap_, gap); }
  void putGap();
  void enterItem(const Node* item);
  // These are for `textStyle: 'email'`.
  void enterQuote(const Node* quote);
  void openLink(std::string_view url);
  void noteLinkText(std::string_view content);
  void closeLink();
  void meetEmailTag(const Token& token);
  void closeRawQuote();
  void leaveRow(const Node* row);
  bool isInTightItem(const Node* block) const {
    return is(parentOf(block), NodeType::Item) && isInTightList(block->parent);
  }

  void enterFootnotes() override {
    while (!rawQuotes_.empty()) closeRawQuote();
    blankLine();
  }
  void putFootnoteMark(int footnote) override {
    raw("[^");
    number(footnote);
    raw("]");
  }
  void putLineBreak() override {
    if (inCell_) return raw(" ");
    endLine();
  }
  void putSoftBreak() override { endLine(); }
  std::string_view escape(std::string_view character) const override {
    return isOneLine() && (character == "\n" || character == "\r") ? " " : character;
  }
  std::string_view separator(char /*before*/, char /*after*/) const override { return {}; }

  const bool isEmail_;
  LinkRules linkRules_{settings(), nullptr, region()};
  // The URL of the open link, if it is to be shown, and the start of that link's text.
  std::string_view linkUrl_;
  Text linkText_{region()};
  // For each open `<blockquote>`, the Markdown container that it ends with at the latest.
  RegionVector<const Node*> rawQuotes_{region()};
  bool inCell_ = false;
  // The raw HTML node that is being read.
  const Node* html_ = nullptr;
  // The gap to write before its next word.
  Gap gap_ = Gap::None;
  // Whether any of its words have been written.
  bool hasWords_ = false;
  bool inPre_ = false;
  // The parent of the last HTML block that had words. If that is a list item, its marker's line is
  // used, so a later HTML block in the item must start a paragraph.
  const Node* parentOfWords_ = nullptr;
};

bool TextWriter::intercept(Node* node) {
  if (is(node, NodeType::Text) || is(node, NodeType::Code)) noteLinkText(view(node->as.literal));
  if (!isRawHtml(node)) return hides(node);
  const bool isBlock = is(node, NodeType::HtmlBlock);
  html_ = node;
  gap_ = Gap::None;
  hasWords_ = !isBlock;
  inPre_ = false;
  read(node, view(node->as.literal));
  if (!isBlock) {
    // Inside a paragraph, a tag at most ends the line. It never makes a blank line.
    if (isLineEmpty() || !blockHasText()) return true;
    gap_ = std::min(gap_, Gap::Line);
    putGap();
  } else if (hasWords_) {
    closeLink();
    blankLine();
  }
  return true;
}

void TextWriter::putGap() {
  if (!hasWords_) {
    if (is(parentOf(html_), NodeType::Item)) setTight(isInTightItem(html_));
    gap_ = html_->parent != parentOfWords_ && opensItem(html_) ? Gap::None : Gap::Paragraph;
    parentOfWords_ = html_->parent;
    hasWords_ = true;
  }
  if (gap_ == Gap::Paragraph) {
    blankLine();
  } else if (gap_ == Gap::Line && !isOneLine()) {
    endLine();
  } else if (gap_ != Gap::None) {
    text(" ");
  }
  gap_ = Gap::None;
}

void TextWriter::meetText(std::string_view content) {
  noteLinkText(content);
  if (inPre_) {
    const bool startsBlock = gap_ == Gap::Paragraph;
    if (startsBlock && startsWith(content, "\n")) content.remove_prefix(1);
    if (content.empty()) return;
    putGap();
    return raw(content);
  }
  while (!content.empty()) {
    if (!takeWhile(content, isHtmlSpace).empty()) widenGap(Gap::Space);
    const std::string_view word = takeWhile(content, [](char c) { return !isHtmlSpace(c); });
    if (word.empty()) return;
    putGap();
    text(word);
  }
}

void TextWriter::meetNode(Node* node) {
  putGap();
  writeOtherNode(node, Visit::Enter);
}

bool TextWriter::meetTag(const Token& tag, TagRole role) {
  if (tag.isNamed("pre")) inPre_ = tag.kind == Token::kStartTag;
  if (isEmail_) meetEmailTag(tag);
  widenGap(gapAt(tag, role));
  return true;
}

Next TextWriter::enter(Node* node) {
  // Tightness is set at an item's children. Set at the list, it would drop the blank line before
  // it.
  if (is(parentOf(node), NodeType::Item)) setTight(isInTightItem(node));
  switch (typeOf(node)) {
    case NodeType::Code:
      text(view(node->as.literal));
      return Next::Skip;
    case NodeType::CodeBlock:
      if (!opensItem(node)) blankLine();
      raw(view(node->as.code.literal));
      blankLine();
      return Next::Skip;
    case NodeType::ThematicBreak:
    case NodeType::Table:
      blankLine();
      break;
    case NodeType::Item:
      enterItem(node);
      break;
    case NodeType::FootnoteDefinition:
      putFootnoteMark(footnoteNumber(node));
      raw(": ");
      pushPrefix(kFootnoteIndent);
      break;
    case NodeType::Heading:
      setOneLine(true);
      break;
    case NodeType::TableRow:
      endLine();
      raw("|");
      break;
    case NodeType::TableCell:
      if (is(parentOf(node), NodeType::TableRow)) raw(" ");
      inCell_ = true;
      setOneLine(true);
      break;
    case NodeType::BlockQuote:
      if (isEmail_) enterQuote(node);
      break;
    case NodeType::Link:
      if (isEmail_) openLink(view(node->as.link.url));
      break;
    case NodeType::List:
    case NodeType::Paragraph:
    case NodeType::Image:
    case NodeType::Strikethrough:
    case NodeType::CustomBlock:
    case NodeType::CustomInline:
      break;
    default:
      return writeOtherNode(node, Visit::Enter);
  }
  return Next::Children;
}

void TextWriter::leave(Node* node) {
  // Raw HTML need not close its links and quotes.
  if (is(node, NodeType::Link) || !isInline(typeOf(node))) closeLink();
  while (!rawQuotes_.empty() && rawQuotes_.back() == node) closeRawQuote();
  switch (typeOf(node)) {
    case NodeType::Heading:
      setOneLine(false);
      return blankLine();
    case NodeType::Paragraph:
    case NodeType::Table:
    case NodeType::CustomBlock:
      return blankLine();
    case NodeType::List:
      return setTight(isInTightItem(node));
    case NodeType::Item:
      popPrefix(markerOf(node).size());
      return endLine();
    case NodeType::FootnoteDefinition:
      popPrefix(kFootnoteIndent.size());
      return blankLine();
    case NodeType::TableRow:
      return leaveRow(node);
    case NodeType::TableCell:
      inCell_ = false;
      setOneLine(false);
      return is(parentOf(node), NodeType::TableRow) ? raw(" |") : endLine();
    case NodeType::BlockQuote:
      if (isEmail_) popPrefix(kQuoteMarker.size());
      return;
    case NodeType::ThematicBreak:
    case NodeType::Link:
    case NodeType::Image:
    case NodeType::Strikethrough:
    case NodeType::CustomInline:
      return;
    default:
      writeOtherNode(node, Visit::Leave);
  }
}

void TextWriter::enterItem(const Node* item) {
  const std::string marker = markerOf(item);
  raw(marker);
  putCheckbox(item);
  pushPrefix(std::string(marker.size(), ' '));
}

void TextWriter::enterQuote(const Node* quote) {
  // The first block of an item shares a line with the item's marker.
  if (!isLineEmpty() && (opensItem(quote) || quote->prev == nullptr)) {
    raw(kQuoteMarker);
  } else {
    blankLine();
  }
  pushPrefix(kQuoteMarker);
}

void TextWriter::openLink(std::string_view url) {
  closeLink();
  url = linkRules_.withBase(url, UrlKind::Link, UrlSpelling::Encoded);
  if (linkRules_.allows(url, UrlKind::Link)) linkUrl_ = url;
  linkText_.clear();
}

void TextWriter::noteLinkText(std::string_view content) {
  if (!linkUrl_.empty() && linkText_.size() <= linkUrl_.size()) linkText_.append(content);
}

// Writes the URL, unless the link's text is that URL, as an autolink's is.
void TextWriter::closeLink() {
  const std::string_view url = std::exchange(linkUrl_, {});
  if (url.empty()) return;
  for (const std::string_view implied : {"", "mailto:", "http://"}) {
    if (startsWith(url, implied) && url.substr(implied.size()) == linkText_) return;
  }
  Text note("(", region());
  for (const char c : url) {
    // A mail reader would end the URL at a space.
    if (static_cast<std::uint8_t>(c) <= ' ') {
      note.append(PercentEncoded(c).text());
    } else {
      note.push_back(c);
    }
  }
  if (!isLineBlank()) text(" ");
  unbrokenText(note.append(")"));
}

// Raw links and quotes count only where the page has them too.
void TextWriter::meetEmailTag(const Token& token) {
  const bool isShown = settings().has(Flag::Unsafe) || sanitizesHtml(settings());
  const AllowList allowed(settings());
  const std::optional<Tag> tag = allowed.findTag(Name(token.text));
  if (!isShown || !tag || allowed.isDisabled(*tag)) return;
  const bool opens = token.kind == Token::kStartTag;
  if (tag->name == "a") {
    // A link around an image has had no words that would have started its line.
    if (!linkUrl_.empty() && trimEnd(linkText_).empty()) putGap();
    closeLink();
    for (std::string_view rest = opens ? token.attributes : ""; !rest.empty();) {
      const auto attribute = takeAttribute(rest);
      if (!attribute) break;
      if (Name(attribute->name).text() != "href") continue;
      Scratch decoded(region());
      const std::string_view url =
          decodeEntities(attribute->value, TextContext::Attribute, decoded);
      return openLink(view(copyToChunk(url, region())));
    }
  } else if (tag->name == "blockquote" && !isOneLine()) {
    const Node* container = html_->parent;
    while (container != nullptr && (isInline(typeOf(container)) || holdsInlines(container)))
      container = container->parent;
    if (opens && rawQuotes_.size() < kMostRawQuotes) {
      if (opensItem(html_) && !hasWords_ && !isLineEmpty()) {
        raw(kQuoteMarker);
      } else {
        endLine();
      }
      rawQuotes_.push_back(container);
      pushPrefix(kQuoteMarker);
    } else if (!opens && !rawQuotes_.empty() && rawQuotes_.back() == container) {
      closeRawQuote();
    }
  }
}

void TextWriter::closeRawQuote() {
  rawQuotes_.pop_back();
  popPrefix(kQuoteMarker.size());
}

void TextWriter::leaveRow(const Node* row) {
  endLine();
  if (parentOf(row) == nullptr || !isHeaderRow(row)) return;
  raw("|");
  for (const char alignment : alignments(row->parent)) raw(ruleOf(alignment));
  endLine();
}

// The size in bytes of the space that the text starts with, or 0. A no-break space counts, because
// people pad with those. So do U+2028 and U+2029, which would end the excerpt's line.
std::size_t spaceSize(std::string_view text) {
  if (isHtmlSpace(text[0])) return 1;
  if (startsWith(text, "\xC2\xA0")) return 2;
  return startsWith(text, "\xE2\x80\xA8") || startsWith(text, "\xE2\x80\xA9") ? 3 : 0;
}

}  // namespace

void writeText(const Document& document, const Settings& settings,
               const FormTable<ProseWriter>& forms, Output& out) {
  TextWriter(document, settings, forms, out).write();
}

void writeExcerpt(const Document& document, const Settings& settings,
                  const FormTable<ProseWriter>& forms, Output& out) {
  const std::uint64_t enough = document.call.request.excerptBytes;
  Words words(ScriptRule(document, settings), settings, forms.traits, forms.rules,
              Spelling::AsShown, regionOf(document.root));
  bool followsSpace = true;
  const auto enter = [&](Node* node) {
    if (out.size() > enough) return Next::Skip;
    if (!isInline(typeOf(node)) && !followsSpace) words.text().push_back(' ');
    document.fillAhead(node);
    if (isRawHtml(node)) words.read(node, view(node->as.literal));
    const Next next = words.enter(node);
    for (std::string_view rest = words.text(); !rest.empty();) {
      const std::size_t space = spaceSize(rest);
      if (space == 0 || !followsSpace) out.put(space > 0 ? ' ' : rest[0]);
      followsSpace = space > 0;
      rest.remove_prefix(std::max<std::size_t>(space, 1));
    }
    words.text().clear();
    return next;
  };
  walk(document.root, enter, [](Node* /*node*/) {});
}

}  // namespace cmarkly
