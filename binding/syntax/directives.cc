// `:::name[label]{attributes}` up to a line of colons, `::name` on a line, and `:name` in text.

#include "render/escape.h"
#include "shared_constants.h"
#include "syntax/bracketed.h"
#include "syntax/directive_parts.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// The three types keep their fields in the same slots.
namespace directive = field::containerDirective;

void setFields(Node* node, const DirectiveParts& parts) {
  directive::name(node) = parts.name;
  directive::attributes(node) = parts.attributes;
}

// Blocks.

constexpr std::size_t kLeafColons = kShortestFence - 1;
constexpr int kIndents = 4;

// An open container keeps its fence's length and indent in one integer: length * 4 + indent.
int fenceLength(Node* container) { return blockParseState(container) / kIndents; }
int fenceIndent(Node* container) { return blockParseState(container) % kIndents; }

// Every open container checks every line for its closing fence, without consuming any of it. So the
// depth is limited, or the time would grow with the square of the input.
bool canOpenContainer(const Node* parent) {
  constexpr int kDeepest = 32;
  int open = 0;
  for (; parent != nullptr; parent = parent->parent) {
    if (is(parent, NodeType::ContainerDirective)) open++;
  }
  return open < kDeepest;
}

struct Opening {
  DirectiveParts parts;
  bool hasBrackets;
};

// `rest` follows the colons.
std::optional<Opening> readOpening(cmark_parser* parser, Chunk rest, bool mayHaveTitle) {
  if (mayHaveTitle) cmark_chunk_ltrim(&rest);
  rest.len = static_cast<bufsize_t>(trimEnd(view(rest)).size());
  auto parts = readDirective(parser->mem, rest, DirectiveKind::Block);
  if (parts && parts->end == view(rest).size()) return Opening{*parts, true};
  parts = mayHaveTitle ? readTitledDirective(parser->mem, rest) : std::nullopt;
  if (!parts) return std::nullopt;
  return Opening{*parts, false};
}

void addLabel(cmark_parser* parser, Node* container, const Chunk& text, int column, int brackets) {
  Node* label = cmark_parser_add_child(parser, container, typeToCmark(NodeType::DirectiveLabel),
                                       column - brackets);
  label->end = label->start + text.len + 2 * brackets;
  label->flags &= ~CMARK_NODE__OPEN;
  cmarkly_add_content(parser, label, 0, text.data, text.len);
}

Node* openBlock(cmark_syntax_extension* self, int indented, cmark_parser* parser, Node* container,
                unsigned char* line, int size) {
  const int start = parser->first_nonspace;
  const std::size_t colons = lineFrom(line, size, start).find_first_not_of(':');
  if (indented != 0 || colons < kLeafColons || colons > kLargestInteger / kIndents) return nullptr;
  const bool isLeaf = colons == kLeafColons;
  const bool mayHaveTitle =
      !isLeaf && !ParseContext::of(parser).settings.has(Flag::NoDirectiveTitles);
  const Chunk rest = slice({line, size, 0}, start + colons, static_cast<std::size_t>(size));
  const std::optional<Opening> opening = readOpening(parser, rest, mayHaveTitle);
  if (!opening || (!isLeaf && !canOpenContainer(container))) return nullptr;

  const NodeType type = isLeaf ? NodeType::LeafDirective : NodeType::ContainerDirective;
  Node* block = cmark_parser_add_child(parser, container, typeToCmark(type), start + 1);
  block->extension = self;
  setFields(block, opening->parts);
  blockParseState(block) = static_cast<int>(colons) * kIndents + parser->indent;
  if (const std::optional<Chunk>& label = opening->parts.label; label && isLeaf) {
    cmarkly_add_content(parser, block, 0, label->data, label->len);
  } else if (label) {
    const auto column = static_cast<int>(label->data - line) + 1;
    addLabel(parser, block, *label, column, opening->hasBrackets ? 1 : 0);
  }
  skipLine(parser, line, size);
  return block;
}

bool closes(Node* container, std::string_view rest) {
  const std::size_t colons = rest.find_first_not_of(':');
  return colons >= static_cast<std::size_t>(fenceLength(container)) &&
         rest[rest.find_first_not_of(" \t", colons)] == '\n';
}

int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int size, Node* block) {
  if (!is(block, NodeType::ContainerDirective)) return 0;
  if (parser->indent < kIndents && closes(block, lineFrom(line, size, parser->first_nonspace))) {
    cmarkly_claim_line(parser, block);
    skipLine(parser, line, size);
    return 0;
  }
  const int indent = std::min(parser->indent, fenceIndent(block));
  if (indent > 0) cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line), indent, 1);
  return 1;
}

void postprocessInlines(const ParseContext& /*context*/, Node* block) {
  if (is(block, NodeType::LeafDirective) || is(block, NodeType::DirectiveLabel)) {
    restoreTrailingSpace(block);
  }
}

// Inlines.

bool followsColon(const Node* parent, cmark_inline_parser* inlines) {
  const int offset = cmark_inline_parser_get_offset(inlines);
  if (offset == 0 || cmark_inline_parser_peek_at(inlines, offset - 1) != ':') return false;
  const Node* last = parent->last_child;
  const bool isEscaped = last != nullptr && last->start == offset - 2 &&
                         cmark_inline_parser_peek_at(inlines, last->start) == '\\';
  return !isEscaped;
}

Node* matchInline(cmark_syntax_extension* /*self*/, cmark_parser* parser, Node* parent,
                  unsigned char character, cmark_inline_parser* inlines) {
  if (character != ':' || followsColon(parent, inlines) || !canNestBracketed(parent))
    return nullptr;
  const Chunk rest = restOf(inlines);
  const auto parts =
      readDirective(parser->mem, slice(rest, 1, view(rest).size()), DirectiveKind::Text);
  if (!parts) return nullptr;
  Node* node = newNode(parser->mem, NodeType::TextDirective);
  setFields(node, *parts);
  if (parts->label) parseBracketed(parser, parent, node, *parts->label);
  advance(inlines, 1 + parts->end);
  return node;
}

// Whether a name is followed by a label or by attributes that are not closed yet.
bool endsInParts(std::string_view text) {
  const auto isNamePart = [](char c) { return isAlphanumeric(c) || isOneOf(c, "-_"); };
  std::size_t at = 0;
  while (at < text.size() && isNamePart(text[at])) at++;
  if (at == 0 || at == text.size()) return false;
  if (text[at] == '[') {
    at = findUnescaped(text, at + 1, "[]");
    if (at == text.npos) return true;
    if (text[at++] == '[' || at == text.size()) return false;
  }
  return text[at] == '{' && text.find_first_of("{}\n", at + 1) == text.npos;
}

bool isUnfinishedLine(std::string_view line) {
  const std::size_t start = line.find_first_not_of("> \t");
  if (start == line.npos || !startsWith(line.substr(start), "::")) return false;
  return endsInParts(line.substr(std::min(line.find_first_not_of(": ", start), line.size())));
}

std::optional<Node*> readUnfinished(cmark_parser* /*parser*/, Node* /*block*/, const Chunk& rest,
                                    bool /*endsInWord*/) {
  if (rest.data[0] == ':' && endsInParts(view(rest).substr(1))) return nullptr;
  return std::nullopt;
}

// Output.

// The author's attributes are written as one JSON value, not as attributes of their own. Even
// behind `data-`, a name that the author chooses could trigger a script, as `data-hx-get` does in
// htmx.
void putData(Output& out, Node* node) {
  out.put(" data-directive=\"");
  putEscaped(out, directive::name(node));
  if (directive::attributes(node).len > 0) {
    out.put("\" data-directive-attributes=\"");
    putEscaped(out, directive::attributes(node));
  }
  out.put("\">");
}

Next writeBlockHtml(HtmlWriter& writer, Node* node, Visit visit) {
  const bool isContainer = is(node, NodeType::ContainerDirective);
  if (visit == Visit::Enter) {
    writer.openBlock("<div", node);
    putData(writer.out(), node);
  }
  if (isContainer) writer.out().startLine();
  if (visit == Visit::Leave) writer.out().put("</div>\n");
  return Next::Children;
}

Next writeTextHtml(HtmlWriter& writer, Node* node, Visit visit) {
  writer.out().put(visit == Visit::Enter ? "<span" : "</span>");
  if (visit == Visit::Enter) putData(writer.out(), node);
  return Next::Children;
}

Next writeLabelHtml(HtmlWriter& writer, Node* label, Visit visit) {
  if (visit == Visit::Enter) writer.openBlock("<p", label);
  writer.out().put(visit == Visit::Enter ? " data-directive-label>" : "</p>\n");
  return Next::Children;
}

// A label is a paragraph in bold.
Next writeLabelProse(ProseWriter& writer, Node* label, Visit visit) {
  if (label->first_child == nullptr) return Next::Skip;
  if (visit == Visit::Leave) writer.popFont();
  writer.writeAs(NodeType::Paragraph, label, visit);
  if (visit == Visit::Enter) writer.pushFont(Font::Bold);
  return Next::Children;
}

Next writeLeafProse(ProseWriter& writer, Node* leaf, Visit visit) {
  if (leaf->first_child == nullptr) return Next::Skip;
  return writer.writeAs(NodeType::Paragraph, leaf, visit);
}

// A directive without a label may really be text, as in `10:30`, so plain text shows it as typed.
void appendBareName(const Node* node, Text& text) {
  if (node->first_child == nullptr) text.append(":").append(view(directive::name(node)));
}

Next writeTextProse(ProseWriter& writer, Node* node, Visit /*visit*/) {
  if (node->first_child != nullptr) return Next::Children;
  writer.text(":");
  writer.text(view(directive::name(node)));
  return Next::Skip;
}

}  // namespace

SyntaxList directiveSyntax() {
  Syntax blocks;
  blocks.flag = Flag::Directives;
  blocks.blockStarts = ":";
  blocks.openBlock = openBlock;
  blocks.isUnfinishedLine = isUnfinishedLine;
  blocks.continueBlock = continueBlock;
  blocks.postprocessInlines = postprocessInlines;
  blocks.forms = {{NodeType::ContainerDirective, writeBlockHtml, nullptr},
                  {NodeType::DirectiveLabel, writeLabelHtml, writeLabelProse},
                  {NodeType::LeafDirective, writeBlockHtml, writeLeafProse}};
  Syntax text;
  text.flag = Flag::TextDirectives;
  text.inlineStarts = ":";
  text.matchInline = matchInline;
  text.readUnfinished = readUnfinished;
  NodeTraits traits;
  traits.appendPlainText = appendBareName;
  text.forms = {{NodeType::TextDirective, writeTextHtml, writeTextProse, traits}};
  return {blocks, text};
}

}  // namespace cmarkly
