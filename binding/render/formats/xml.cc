// Writes the tree in cmark's XML format. A node type that cmark-gfm lacks is written from its
// fields in the schema.

#include <string>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "render/escape.h"
#include "render/formats/formats.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

constexpr std::string_view kDeepestIndent = "                                        ";

// A parser would turn a raw carriage return into a line feed, and XML has no U+FFFE or U+FFFF.
constexpr Replacement kEscapes[] = {
    {"&", "&amp;"},
    {"<", "&lt;"},
    {">", "&gt;"},
    {"\"", "&quot;"},
    {"\r", "&#13;"},
    {"\xEF\xBF\xBE", kReplacementCharacter},
    {"\xEF\xBF\xBF", kReplacementCharacter},
};

enum class Context : bool { Content, Attribute };

bool isPlain(char c) {
  return static_cast<unsigned char>(c) >= ' ' && c != '&' && c != '<' && c != '>' && c != '"' &&
         c != '\xEF';
}

std::string_view escape(std::string_view character, Context context) {
  const char c = character.front();
  // In an attribute, a parser would turn these into spaces.
  if (context == Context::Attribute && (c == '\t' || c == '\n'))
    return c == '\t' ? "&#9;" : "&#10;";
  return isControl(c) && c != '\r' ? kReplacementCharacter : replaced(character, kEscapes);
}

// The element's name in camel case, as the schema has it. `putName` converts it.
std::string_view elementName(const Node* node) {
  if (is(node, NodeType::Emphasis)) return "emph";
  if (is(node, NodeType::SoftBreak)) return "softbreak";
  if (is(node, NodeType::LineBreak)) return "linebreak";
  if (is(node, NodeType::Item) && taskState(node) != TaskState::None) return "tasklist";
  return isHeaderRow(node) ? "tableHeader" : specOf(typeOf(node)).name;
}

// The field that is written as the element's content, if there is one.
const Chunk* literalOf(const Node* node) {
  const NodeSpec& spec = specOf(typeOf(node));
  if (spec.content != Content::None) return nullptr;
  for (std::size_t slot = 0; spec.strings[slot] != nullptr; slot++) {
    if (std::string_view(spec.strings[slot]) == "literal") return &node->as.strings[slot];
  }
  return nullptr;
}

class XmlWriter {
 public:
  XmlWriter(const Document& document, const Settings& settings, Output& out)
      : document_(document), settings_(settings), out_(out) {}

  void write() {
    out_.put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<!DOCTYPE ");
    putName(elementName(document_.root));
    out_.put(" SYSTEM \"CommonMark.dtd\">\n");
    document_.walk(
        document_.root, [this](const Node* node) { return enter(node); },
        [this](const Node* node) { leave(node); });
  }

 private:
  Next enter(const Node* node);
  void leave(const Node* node);
  void putEndTag(const Node* node);
  void putAttributes(const Node* node);
  void putListAttributes(const Node* list);
  void putFields(const Node* node);
  void putPosition(const Node* node);
  void putAttribute(std::string_view name, std::string_view value);
  void putName(std::string_view camelCase);
  void putEscaped(std::string_view text, Context context);
  void putIndent() { out_.put(kDeepestIndent.substr(0, 2 * depth_)); }

  const Document& document_;
  const Settings& settings_;
  Output& out_;
  std::size_t depth_ = 0;
};

Next XmlWriter::enter(const Node* node) {
  putIndent();
  out_.put('<');
  putName(elementName(node));
  if (settings_.has(Flag::SourcePositions) && node->start_line > 0) putPosition(node);
  if (node == document_.root) putAttribute("xmlns", "http://commonmark.org/xml/1.0");
  putAttributes(node);
  if (const Chunk* literal = literalOf(node)) {
    out_.put(" xml:space=\"preserve\">");
    putEscaped(view(*literal), Context::Content);
    putEndTag(node);
    return Next::Skip;
  }
  if (node->first_child == nullptr) {
    out_.put(" />\n");
    return Next::Skip;
  }
  out_.put(">\n");
  depth_++;
  return Next::Children;
}

void XmlWriter::leave(const Node* node) {
  depth_--;
  putIndent();
  putEndTag(node);
}

void XmlWriter::putEndTag(const Node* node) {
  out_.put("</");
  putName(elementName(node));
  out_.put(">\n");
}

void XmlWriter::putAttributes(const Node* node) {
  switch (typeOf(node)) {
    case NodeType::List:
      return putListAttributes(node);
    case NodeType::Item:
      if (taskState(node) == TaskState::None) return;
      return putAttribute("completed", taskState(node) == TaskState::Done ? "true" : "false");
    case NodeType::CodeBlock:
      if (node->as.code.info.len > 0) putAttribute("info", view(node->as.code.info));
      return;
    case NodeType::Definition:
      putAttribute("label", view(field::definition::label(node)));
      [[fallthrough]];
    case NodeType::Link:
    case NodeType::Image:
      putAttribute("destination", view(node->as.link.url));
      return putAttribute("title", view(node->as.link.title));
    case NodeType::Table:
      return;
    case NodeType::TableCell:
      if (!isHeaderRow(node->parent) || columnAlignment(node) == '-') return;
      return putAttribute("align", alignmentName(columnAlignment(node)));
    default:
      return putFields(node);
  }
}

void XmlWriter::putListAttributes(const Node* list) {
  putAttribute("type", field::list::ordered(list) ? "ordered" : "bullet");
  if (field::list::ordered(list)) {
    putAttribute("start", std::to_string(field::list::start(list)));
    putAttribute("delim", hasParenthesis(list) ? "paren" : "period");
  }
  putAttribute("tight", field::list::tight(list) ? "true" : "false");
}

void XmlWriter::putFields(const Node* node) {
  const NodeSpec& spec = specOf(typeOf(node));
  const Chunk* literal = literalOf(node);
  for (std::size_t slot = 0; spec.strings[slot] != nullptr; slot++) {
    const Chunk& value = node->as.strings[slot];
    const bool isUnset = value.len == 0 && is(node, NodeType::Heading);
    if (&value != literal && !isUnset) putAttribute(spec.strings[slot], view(value));
  }
  for (std::size_t slot = 0; spec.choices[slot].name != nullptr; slot++) {
    const char* value = spec.choices[slot].values[node->choices[slot]];
    if (value != nullptr) putAttribute(spec.choices[slot].name, value);
  }
  if (spec.integer != nullptr) putAttribute(spec.integer, std::to_string(node->integer));
}

void XmlWriter::putPosition(const Node* node) {
  out_.put(" sourcepos=\"");
  putSourceRange(out_, node);
  out_.put('"');
}

void XmlWriter::putAttribute(std::string_view name, std::string_view value) {
  out_.put(' ');
  putName(name);
  out_.put("=\"");
  putEscaped(value, Context::Attribute);
  out_.put('"');
}

// Writes a name in snake case: `codeBlock` as `code_block`.
void XmlWriter::putName(std::string_view camelCase) {
  for (const char c : camelCase) {
    if (c != toLower(c)) out_.put('_');
    out_.put(toLower(c));
  }
}

void XmlWriter::putEscaped(std::string_view text, Context context) {
  while (!text.empty()) {
    auto size = static_cast<std::size_t>(std::find_if_not(text.begin(), text.end(), isPlain) -
                                         text.begin());
    if (size > 0) {
      out_.put(text.substr(0, size));
    } else {
      size = firstCharacter(text).size();
      out_.put(escape(text.substr(0, size), context));
    }
    text.remove_prefix(size);
  }
}

}  // namespace

void writeXml(const Document& document, const Settings& settings, Output& out) {
  XmlWriter(document, settings, out).write();
}

}  // namespace cmarkly
