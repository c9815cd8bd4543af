// A top-level quote that opens with `[!NOTE]`, or one of four more labels, on a line of its own.

#include "formats/prose_writer.h"
#include "html/writer.h"
#include "icons.h"
#include "parsing/content.h"
#include "syntax/syntax.h"
#include "text/ascii.h"

namespace cmarkly {
namespace {

struct AlertKind {
  std::string_view title;
  std::string_view icon;
};

// In the schema's order.
constexpr AlertKind kKinds[] = {
    {"Note", kInfoIcon},     {"Tip", kLightBulbIcon}, {"Important", kReportIcon},
    {"Warning", kAlertIcon}, {"Caution", kStopIcon},
};

std::string_view labelOf(std::size_t kind) {
  return specOf(NodeType::Alert).choices[0].values[kind];
}

bool isMarker(std::string_view line, std::string_view label) {
  if (!startsWith(line, "[!") || !startsWithAnyCase(line.substr(2), label)) return false;
  const std::string_view rest = line.substr(2 + label.size());
  return startsWith(rest, "]") && std::all_of(rest.begin() + 1, rest.end(), isWhitespace);
}

void settle(ParseState& state, Node* quote) {
  if (!is(quote, NodeType::BlockQuote) || !is(quote->parent, NodeType::Document)) return;
  Node* first = quote->first_child;
  if (!is(first, NodeType::Paragraph) || first->start_line != quote->start_line) return;
  const std::string_view content = view(cmarkly_content(first));
  const std::string_view line = content.substr(0, content.find('\n') + 1);
  if (line.size() == content.size() && first->next == nullptr) return;

  for (std::size_t kind = 0; kind < std::size(kKinds); kind++) {
    if (!isMarker(line, labelOf(kind))) continue;
    retype(quote, NodeType::Alert);
    quote->choices[0] = static_cast<std::uint8_t>(kind);
    if (line.size() == content.size()) return cmark_node_unlink(first);
    const auto markerSize = static_cast<bufsize_t>(line.size());
    if (state.exact) first->start = sourceOffset(state, first, markerSize);
    first->start_line++;
    return cmarkly_drop_content(first, markerSize);
  }
}

Next writeHtml(HtmlWriter& writer, Node* alert, Visit visit) {
  Output& out = writer.out();
  if (visit == Visit::Leave) {
    out.startLine();
    out.put("</div>\n");
    return Next::Skip;
  }
  writer.openBlock("<div", alert);
  out.put(" class=\"markdown-alert markdown-alert-");
  out.put(labelOf(alert->choices[0]));
  out.put("\"><p class=\"markdown-alert-title\">");
  out.put(kKinds[alert->choices[0]].icon);
  out.put(kKinds[alert->choices[0]].title);
  out.put("</p>");
  out.holdLine();
  return Next::Children;
}

Next writeProse(ProseWriter& writer, Node* alert, Visit visit) {
  writer.writeAs(NodeType::BlockQuote, alert, visit);
  if (visit == Visit::Enter) {
    writer.startParagraph();
    writer.pushFont(Font::Bold);
    writer.text(kKinds[alert->choices[0]].title);
    writer.popFont();
    writer.endParagraph();
  }
  return Next::Children;
}

}  // namespace

Syntax alertSyntax() {
  Syntax syntax;
  syntax.flag = Flag::Alerts;
  syntax.settleBlock = settle;
  syntax.forms = {{NodeType::Alert, writeHtml, writeProse}};
  return syntax;
}

}  // namespace cmarkly
