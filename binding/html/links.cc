#include "html/escape.h"
#include "html/safety.h"
#include "html/writer.h"

namespace cmarkly {

void HtmlWriter::enterLink(const Node* link) {
  out_.put("<a href=\"");
  putDestination(link);
  putTitle(link);
  out_.put("\">");
}

void HtmlWriter::putImage(Node* image) {
  out_.put("<img src=\"");
  putDestination(image);
  out_.put("\" alt=\"");
  const auto putAsText = [this](const Node* node) {
    if (is(node, NodeType::SoftBreak) || is(node, NodeType::LineBreak)) out_.put(' ');
    if (is(node, NodeType::Text) || is(node, NodeType::Code) || is(node, NodeType::HtmlInline)) {
      putEscaped(out_, node->as.literal);
    }
    return Next::Children;
  };
  document_.walk(image, putAsText, [](Node* /*node*/) {});
  putTitle(image);
  out_.put("\" />");
}

void HtmlWriter::putDestination(const Node* link) {
  const Chunk& url = link->as.link.url;
  if (settings_.has(Flag::Unsafe) || !isDangerousUrl(view(url))) putUrl(out_, url);
}

void HtmlWriter::putTitle(const Node* link) {
  if (link->as.link.title.len == 0) return;
  out_.put("\" title=\"");
  putEscaped(out_, link->as.link.title);
}

}  // namespace cmarkly
