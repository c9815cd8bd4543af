// A top-level quote that opens with `[!NOTE]`, or one of four more labels, on a line of its own.

#include "base/text/ascii.h"
#include "icons.h"
#include "parsing/content.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

struct AlertStyle {
  std::string_view title;
  std::string_view icon;
};

// In the order of the variants in lib/syntax/alerts/index.ts.
constexpr AlertStyle kStyles[] = {
    {"Note", kInfoIcon},     {"Tip", kLightBulbIcon}, {"Important", kReportIcon},
    {"Warning", kAlertIcon}, {"Caution", kStopIcon},
};
static_assert(std::size(kStyles) == std::size(field::alert::kVariantValues));

const AlertStyle& styleOf(const Node* alert) {
  return kStyles[static_cast<std::size_t>(field::alert::variant(alert))];
}

std::string_view withoutSpaces(std::string_view text) {
  while (!text.empty() && isSpaceOrTab(text[0])) text.remove_prefix(1);
  return text;
}

// The size of `[!label]` at the start of the content, with the break after it. That break is a line
// end, a backslash and a line end, or `<br>`. The size is 0 if the marker or the break is missing.
std::size_t markerSizeOf(std::string_view content, std::string_view label) {
  if (!startsWith(content, "[!") || !startsWithAnyCase(content.substr(2), label)) return 0;
  std::string_view rest = content.substr(2 + label.size());
  if (!startsWith(rest, "]")) return 0;
  rest = withoutSpaces(rest.substr(1));
  if (startsWith(rest, "\\\n") && rest.size() > 2) rest.remove_prefix(1);
  const std::size_t beforeBreak = rest.size();
  for (const std::string_view tag : {"<br>", "<br/>", "<br />"}) {
    if (rest.size() == beforeBreak && startsWithAnyCase(rest, tag))
      rest = withoutSpaces(rest.substr(tag.size()));
  }
  if (startsWith(rest, "\n")) rest.remove_prefix(1);
  return rest.size() == beforeBreak ? 0 : content.size() - rest.size();
}

// Turns a quote into an alert, and removes the marker. A marker with nothing after it stays text,
// unless more of the quote may still arrive.
void postprocessBlock(const ParseContext& context, Node* quote) {
  if (!is(quote, NodeType::BlockQuote) || !is(quote->parent, NodeType::Document)) return;
  Node* first = quote->first_child;
  if (!is(first, NodeType::Paragraph) || first->start_line != quote->start_line) return;
  const std::string_view content = view(cmarkly_content(first));
  for (std::size_t variant = 0; variant < std::size(kStyles); variant++) {
    const std::string_view line =
        content.substr(0, markerSizeOf(content, field::alert::kVariantValues[variant]));
    if (line.empty() ||
        (line.size() == content.size() && first->next == nullptr && !isArriving(first)))
      continue;
    retype(quote, NodeType::Alert);
    field::alert::setVariant(quote, static_cast<field::alert::Variant>(variant));
    if (line.size() == content.size()) return cmark_node_unlink(first);
    const auto markerSize = static_cast<bufsize_t>(line.size());
    if (context.exact) first->start = sourceOffset(context, first, markerSize);
    if (endsWith(line, "\n")) first->start_line++;
    return cmarkly_drop_content(first, markerSize);
  }
}

// Under `partial`, a last line such as `> [!NO` or `> [!NOTE]` is held back until it is complete.
bool isUnfinishedLine(std::string_view line) {
  if (!startsWith(line, ">")) return false;
  const std::string_view text = withoutSpaces(line.substr(1));
  if (!startsWith(text, "[!")) return false;
  const std::string_view written = trimEnd(text.substr(2));
  return std::any_of(std::begin(field::alert::kVariantValues),
                     std::end(field::alert::kVariantValues), [written](std::string_view label) {
                       const std::string_view rest =
                           written.substr(std::min(label.size(), written.size()));
                       return startsWithAnyCase(written, label.substr(0, written.size())) &&
                              (rest.empty() || rest == "]");
                     });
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
  out.put(field::alert::variantText(alert));
  out.put("\"><p class=\"markdown-alert-title\">");
  out.put(styleOf(alert).icon);
  out.put(styleOf(alert).title);
  out.put("</p>");
  out.holdLine();
  return Next::Children;
}

Next writeProse(ProseWriter& writer, Node* alert, Visit visit) {
  writer.writeAs(NodeType::BlockQuote, alert, visit);
  if (visit == Visit::Enter) {
    writer.startParagraph();
    writer.pushFont(Font::Bold);
    writer.text(styleOf(alert).title);
    writer.popFont();
    writer.endParagraph();
  }
  return Next::Children;
}

}  // namespace

SyntaxList alertSyntax() {
  Syntax syntax;
  syntax.flag = Flag::Alerts;
  syntax.postprocessBlock = postprocessBlock;
  syntax.isUnfinishedLine = isUnfinishedLine;
  syntax.forms = {{NodeType::Alert, writeHtml, writeProse}};
  return {syntax};
}

}  // namespace cmarkly
