// The LaTeX writer's lists, quotes, headings, tables and code blocks.

#include <string>

#include "base/text/ascii.h"
#include "render/formats/latex_writer.h"
#include "tree/fields.h"

namespace cmarkly {
namespace {

// LaTeX's own limits: on lists and quotes together, and on lists of one kind.
constexpr int kDeepestEnvironment = 6;
constexpr int kDeepestList = 4;

// LaTeX numbers a nested list with letters, and fails after `z`.
constexpr std::int64_t kLastLetter = 26;

constexpr std::string_view kEnvironmentNames[] = {"", "quote", "itemize", "enumerate"};

// Whether the code can stand in a `verbatim` environment without ending it. The verbatim package
// also ends at `\end {verbatim}`, so any code with both `\end` and `{verbatim` is refused.
bool fitsInVerbatim(std::string_view code) {
  const bool mayEnd = code.find("\\end") != std::string_view::npos &&
                      code.find("{verbatim") != std::string_view::npos;
  return !mayEnd && std::none_of(code.begin(), code.end(), isControl);
}

bool hasPercentOrHash(Node* heading) {
  bool found = false;
  forEachNode(heading, [&found](const Node* node) {
    if (is(node, NodeType::Text) || is(node, NodeType::Code) ||
        is(node, NodeType::FootnoteReference)) {
      found = found || view(node->as.literal).find_first_of("%#") != std::string_view::npos;
    }
  });
  return found;
}

}  // namespace

void LatexWriter::openEnvironment(Environment environment) {
  const int depth = static_cast<int>(environments_.size()) - depthOf(Environment::None);
  const bool fits = depth < kDeepestEnvironment &&
                    (environment == Environment::Quote || depthOf(environment) < kDeepestList);
  environments_.push_back(fits ? environment : Environment::None);
  depthOf(environments_.back())++;
  if (!fits) return blankLine();
  raw("\\begin{");
  raw(kEnvironmentNames[static_cast<std::size_t>(environment)]);
  raw("}");
  endLine();
}

void LatexWriter::closeEnvironment() {
  const Environment environment = environments_.back();
  environments_.pop_back();
  depthOf(environment)--;
  if (environment != Environment::None) {
    raw("\\end{");
    raw(kEnvironmentNames[static_cast<std::size_t>(environment)]);
    raw("}");
  }
  blankLine();
}

Next LatexWriter::enterList(const Node* list) {
  // In LaTeX, a list without an item is an error.
  if (list->first_child == nullptr) return Next::Skip;
  openEnvironment(field::list::ordered(list) ? Environment::Enumerate : Environment::Itemize);
  if (environments_.back() == Environment::Enumerate) setNumbering(list);
  return Next::Children;
}

void LatexWriter::setNumbering(const Node* list) {
  constexpr const char* kCounters[] = {"enumi", "enumii", "enumiii", "enumiv"};
  const int depth = depthOf(Environment::Enumerate);
  const Text counter(kCounters[depth - 1], region());
  if (depth > 1 && (field::list::start(list) < 1 || itemNumber(list->last_child) > kLastLetter)) {
    line("\\renewcommand{\\the" + counter + "}{\\arabic{" + counter + "}}");
  }
  // `\item` adds one to the counter before it prints the number.
  const std::int64_t before = std::int64_t{field::list::start(list)} - 1;
  if (before == 0) return;
  endLine();
  raw("\\setcounter{" + counter + "}{");
  number(before);
  raw("}");
  endLine();
}

void LatexWriter::enterItem(const Node* item) {
  if (!is(parentOf(item), NodeType::List) || environments_.back() != Environment::None) {
    raw("\\item ");
  } else {
    blankLine();
    raw(isInOrderedList(item) ? std::to_string(itemNumber(item)) + ".~" : "\\textbullet~");
  }
  putCheckbox(item);
}

void LatexWriter::enterHeading(Node* heading) {
  constexpr std::string_view kCommands[] = {"\\section{",   "\\subsection{",   "\\subsubsection{",
                                            "\\paragraph{", "\\subparagraph{", "\\subparagraph{"};
  inHeading_ = true;
  hasFragileHeading_ = hasFragileHeading_ || hasPercentOrHash(heading);
  // A sectioning command can make a list or a quote lose track of its items.
  raw(environments_.empty() ? kCommands[field::heading::level(heading) - 1] : "\\textbf{");
}

Next LatexWriter::enterTable(const Node* table) {
  if (alignments(table).empty()) return Next::Skip;
  line("\\begin{table}");
  raw("\\begin{tabular}{");
  const RegionVector<std::size_t> widths = overflowingColumns(table, LinkUrls::Hidden, region());
  if (widths.empty()) {
    for (const char& alignment : alignments(table)) {
      raw(alignment == '-' ? "l" : std::string_view(&alignment, 1));
    }
  } else {
    putWrappingColumns(widths);
  }
  raw("}");
  endLine();
  return Next::Children;
}

// Gives each column a share of the line in proportion to its width. A width counts as half the page
// at most, so that one long cell does not squeeze the other columns.
void LatexWriter::putWrappingColumns(const RegionVector<std::size_t>& widths) {
  const auto shareOf = [](std::size_t width) { return std::min(width, kPageWidth / 2); };
  std::size_t total = 0;
  for (const std::size_t width : widths) total += shareOf(width);
  for (const std::size_t width : widths) {
    raw("p{\\dimexpr\\linewidth*");
    number(static_cast<std::int64_t>(shareOf(width)));
    raw("/");
    number(static_cast<std::int64_t>(total));
    raw("-2\\tabcolsep}");
  }
}

void LatexWriter::leaveCell(const Node* cell) {
  setOneLine(false);
  if (!is(parentOf(cell), NodeType::TableRow)) return endLine();
  raw(cell->next != nullptr ? " & " : " \\\\");
}

void LatexWriter::putCodeBlock(std::string_view code) {
  if (fitsInVerbatim(code)) {
    line("\\begin{verbatim}");
    raw(code);
    line("\\end{verbatim}");
    return blankLine();
  }
  line("\\begin{flushleft}\\ttfamily\\obeyspaces\\frenchspacing");
  while (!code.empty()) {
    const std::size_t size = std::min(code.find('\n'), code.size());
    raw("\\mbox{\\strut{}");
    unbrokenText(code.substr(0, size));
    raw("}\\par");
    endLine();
    code.remove_prefix(std::min(size + 1, code.size()));
  }
  raw("\\end{flushleft}");
  blankLine();
}

void LatexWriter::putRule() {
  blankLine();
  raw("\\begin{center}\\rule{0.5\\linewidth}{0.5pt}\\end{center}");
  blankLine();
}

}  // namespace cmarkly
