// A paragraph, which becomes the term, and then lines that start with `: ` or `~ `.

#include "base/text/ascii.h"
#include "syntax/reading.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

bool isOpen(const Node* block) { return (block->flags & CMARK_NODE__OPEN) != 0; }

// How far a line must be indented to continue the details.
int& contentIndent(Node* details) { return blockParseState(details); }

// Moves a paragraph, which is its parent's last child, into the list before it or into a new one.
Node* makeTerm(cmark_syntax_extension* self, cmark_parser* parser, Node* paragraph) {
  Node* parent = paragraph->parent;
  cmark_node_unlink(paragraph);
  Node* list = parent->last_child;
  if (!is(list, NodeType::DescriptionList)) {
    list = cmark_parser_add_child(parser, parent, typeToCmark(NodeType::DescriptionList), 1);
    list->extension = self;
    list->start = paragraph->start;
    list->start_line = paragraph->start_line;
  }
  list->flags |= CMARK_NODE__OPEN;
  paragraph->flags &= ~CMARK_NODE__OPEN;
  retype(paragraph, NodeType::DescriptionTerm);
  insertChild(list, paragraph);
  return list;
}

Node* openBlock(cmark_syntax_extension* self, int indented, cmark_parser* parser, Node* container,
                unsigned char* line, int size) {
  const int start = parser->first_nonspace;
  const std::string_view rest = lineFrom(line, size, start);
  if (indented != 0 || !isOneOf(rest[0], ":~") || !isSpaceOrTab(rest[1])) return nullptr;

  Node* before = typeOf(container) == NodeType::Paragraph ? container : container->last_child;
  Node* list = container;
  bool tight = false;
  if (is(before, NodeType::DescriptionDetails)) {
    tight = field::descriptionDetails::tight(before);
  } else if (is(before, NodeType::Paragraph)) {
    tight = isOpen(before);
    if (tight && !cmark_parser_resolve_definitions(parser, before)) return nullptr;
    list = makeTerm(self, parser, before);
  } else {
    return nullptr;
  }

  const auto markerSize = static_cast<int>(rest.find_first_not_of(" \t", 1));
  Node* details =
      cmark_parser_add_child(parser, list, typeToCmark(NodeType::DescriptionDetails), start + 1);
  details->extension = self;
  field::descriptionDetails::setTight(details, tight);
  contentIndent(details) = parser->indent + markerSize;
  cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line),
                              start + markerSize - parser->offset, 0);
  return details;
}

// They continue as a list and its items do.
int continueBlock(cmark_syntax_extension* /*self*/, cmark_parser* parser, unsigned char* line,
                  int /*size*/, Node* block) {
  if (is(block, NodeType::DescriptionList)) return 1;
  if (parser->blank ? block->first_child == nullptr : parser->indent < contentIndent(block))
    return 0;
  cmark_parser_advance_offset(parser, reinterpret_cast<char*>(line),
                              std::min(parser->indent, contentIndent(block)), 1);
  return 1;
}

// The paragraph after a list may yet become a term of it, until another block has surely begun.
void postprocessBlock(const ParseContext& context, Node* list) {
  Stream* stream = context.call.stream;
  if (stream == nullptr || !is(list, NodeType::DescriptionList)) return;
  if (!is(list->parent, NodeType::Document) || list->next == nullptr) return;
  const Node* second = list->next->next;
  if (second == nullptr || second->next == nullptr) stream->withdrawCutsAfter(list->start_line);
}

Next writeHtml(HtmlWriter& writer, Node* node, Visit visit) {
  const bool isList = is(node, NodeType::DescriptionList);
  const bool isTerm = is(node, NodeType::DescriptionTerm);
  if (visit == Visit::Enter) {
    writer.openBlock(isList ? "<dl" : isTerm ? "<dt" : "<dd", node);
    writer.out().put(isList ? ">\n" : ">");
  } else {
    writer.out().put(isList ? "</dl>\n" : isTerm ? "</dt>\n" : "</dd>\n");
  }
  return Next::Children;
}

// A term is a paragraph in bold, and its details are indented as a quote is. Not in plain text,
// where a quote has either no indent or `> `.
Next writeProse(ProseWriter& writer, Node* node, Visit visit) {
  if (is(node, NodeType::DescriptionTerm)) {
    if (visit == Visit::Leave) writer.popFont();
    writer.writeAs(NodeType::Paragraph, node, visit);
    if (visit == Visit::Enter) writer.pushFont(Font::Bold);
  } else if (is(node, NodeType::DescriptionDetails) && writer.format() != ProseFormat::Text) {
    writer.writeAs(NodeType::BlockQuote, node, visit);
  }
  return Next::Children;
}

}  // namespace

SyntaxList descriptionListSyntax() {
  Syntax syntax;
  syntax.flag = Flag::DescriptionLists;
  syntax.blockStarts = ":~";
  syntax.openBlock = openBlock;
  syntax.continueBlock = continueBlock;
  syntax.postprocessBlock = postprocessBlock;
  NodeTraits details;
  details.isTight = field::descriptionDetails::tight;
  syntax.forms = {{NodeType::DescriptionList, writeHtml, writeProse},
                  {NodeType::DescriptionTerm, writeHtml, writeProse},
                  {NodeType::DescriptionDetails, writeHtml, writeProse, details}};
  return {syntax};
}

}  // namespace cmarkly
