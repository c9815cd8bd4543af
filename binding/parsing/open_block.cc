// Holds back half-written block markup at the end of a text that is still arriving.

#include "parsing/partial.h"

#include <inlines.h>

#include <algorithm>

#include "base/text/ascii.h"
#include "parsing/content.h"
#include "parsing/unfinished.h"
#include "tree/document.h"
#include "tree/fields.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

// cmark-gfm's scanners put a terminator in the byte after their text.
Chunk copyForScanners(std::string_view text, Region& region) {
  const Chunk copy = allocateChunk(&region.mem, text.size() + 1);
  *std::copy(text.begin(), text.end(), reinterpret_cast<char*>(copy.data)) = '\0';
  return slice(copy, 0, text.size());
}

constexpr std::size_t kNone = std::string_view::npos;

// The line without its indent and its quote markers.
std::string_view withoutPrefix(std::string_view line) {
  return line.substr(std::min(line.find_first_not_of("> \t"), line.size()));
}

// Counts the block and its ancestors that pass the test.
template <typename Test>
std::size_t countAround(const Node* block, Test test) {
  std::size_t count = 0;
  for (; block != nullptr; block = block->parent) count += test(block) ? 1 : 0;
  return count;
}

bool isOrderedList(const Node* block) {
  return is(block, NodeType::List) && block->as.list.list_type == CMARK_ORDERED_LIST;
}

// Whether the text is a task's marker or the start of one: `[`, `[x` or `[x]`.
bool isTaskMarkerSoFar(std::string_view text) {
  return text.size() <= 3 && text[0] == '[' && (text.size() < 2 || isOneOf(text[1], " xX")) &&
         (text.size() < 3 || text[2] == ']');
}

// Whether the line has nothing but markers that start blocks, as `> -` and `1. [x` do. What such a
// line means depends on what comes next: `-` may become an item, a rule or a heading's underline.
bool hasOnlyMarkers(const cmark_parser* parser, const ParseState& state, std::string_view line) {
  line = trimEnd(line);
  for (std::size_t at = 0; at < line.size(); at++) {
    const char byte = line[at];
    if (isSpaceOrTab(byte)) continue;
    if (byte == '[' && at > 0 && state.grammar.has(Flag::Tasklist))
      return isTaskMarkerSoFar(line.substr(at));
    // A code fence opens a code block whatever follows it, so it can be shown at once.
    if (startsWith(line.substr(at), "```") || startsWith(line.substr(at), "~~~")) return false;
    if (isDigit(byte)) {
      if (at > 0 && !isOneOf(line[at - 1], "> \t")) return false;
      if (line.substr(0, at).find_first_of("|#") != kNone) return false;
      const std::size_t end = line.find_first_not_of("0123456789", at);
      if (end == kNone) {
        // Outside a list, only a single digit is likely to be the start of one.
        return withoutPrefix(line).size() == line.size() - at &&
               (at + 1 == line.size() || countAround(parser->current, isOrderedList) > 0);
      }
      if (!isOneOf(line[end], ".)")) return false;
      // At most one item number is accepted in the line, which keeps this search linear.
      return line.find_first_not_of("-+*> \t", end + 1) == kNone;
    }
    if ((state.grammar.roles[static_cast<std::uint8_t>(byte)] & CMARKLY_STARTS_BLOCK) == 0)
      return false;
  }
  return true;
}

// Whether the block is fenced code whose closing fence has not come yet.
bool isOpenFence(Node* block) {
  return is(block, NodeType::CodeBlock) && block->as.code.fenced != 0 &&
         blockParseState(block) == 0;
}

bool isHalfOfClosingFence(const Node* block, std::string_view line) {
  const std::string_view run = withoutPrefix(line);
  return run.find_first_not_of(static_cast<char>(block->as.code.fence_char)) == kNone &&
         run.size() < static_cast<std::size_t>(std::max(block->as.code.fence_length, 2));
}

std::size_t countCells(const ParseState& state, const Chunk& row) {
  const auto size = static_cast<bufsize_t>(trimEnd(view(row)).size());
  std::size_t cells = 0;
  for (bufsize_t at = row.data[0] == '|' ? 1 : 0; at < size; cells++) {
    at += cmarkly_scan_table_cell(&state.grammar, row.data, row.len, at) + 1;
  }
  return cells;
}

// Whether the line's markers and indent keep it inside the paragraph's containers.
bool staysInContainers(const Node* paragraph, std::string_view prefix) {
  const auto isQuote = [](const Node* block) { return is(block, NodeType::BlockQuote); };
  const auto quotes = static_cast<std::size_t>(std::count(prefix.begin(), prefix.end(), '>'));
  return quotes == countAround(paragraph, isQuote) &&
         (!is(paragraph->parent, NodeType::Item) || !prefix.empty());
}

// Has the table extension parse a delimiter row that we have made up, under the open paragraph's
// last line. Returns whether that made a table.
bool openTable(cmark_parser* parser, ParseState& state, std::string_view delimiterRow) {
  Node* paragraph = parser->current;
  const Chunk row = copyForScanners(delimiterRow, state.arena.nodes);
  parser->offset = parser->first_nonspace = 0;
  cmark_syntax_extension* tables = extensions().table;
  tables->try_opening_block(tables, 0, parser, paragraph, row.data, row.len);
  return is(paragraph, NodeType::Table);
}

// If the line is the start of a delimiter row, as `|-` is under `| a | b |`, completes the row and
// lets the table extension parse it. The header is then shown as a table at once. Returns whether a
// table was made.
bool completeDelimiterRow(cmark_parser* parser, ParseState& state, std::string_view line) {
  Node* paragraph = parser->current;
  std::string_view rest = withoutPrefix(line);
  if (!state.grammar.has(Flag::Table) || !is(paragraph, NodeType::Paragraph) ||
      paragraph->content.size == 0 || rest.empty() || rest.find_first_not_of("|:- \t") != kNone ||
      !staysInContainers(paragraph, line.substr(0, line.size() - rest.size()))) {
    return false;
  }
  const Chunk header = cmarkly_last_line(parser, paragraph);
  if (view(header).find('|') == kNone || startsWith(rest, "- ")) return false;

  Text row(state.arena.persistent);
  if (rest[0] == '|') rest.remove_prefix(1);
  for (std::size_t left = countCells(state, header); left > 0; left--) {
    const std::string_view cell = trimEnd(rest.substr(0, rest.find('|')));
    rest.remove_prefix(std::min(rest.find('|'), rest.size() - 1) + 1);
    row.append("|").append(cell).append(cell.find('-') == kNone ? "-" : "");
  }
  if (!trimEnd(rest).empty()) return false;
  parser->line_number++;
  if (openTable(parser, state, row.append("|\n"))) return true;
  parser->line_number--;
  return false;
}

enum class IsHeader : std::uint8_t { No, NotYetKnown, Yes };

// Whether a line is a table's header, as `| Name` and `|Name|Age` are, and `|x| is small` is not.
IsHeader guessHeader(std::string_view line, bool endsInLine) {
  constexpr std::size_t kLongestFirstCell = 40;
  if (line.size() < 2 || line[0] != '|' || line[1] == '|') return IsHeader::No;
  if (isSpaceOrTab(line[1])) return IsHeader::Yes;
  const std::size_t pipe = line.find('|', 1);
  if (pipe != kNone && pipe + 1 < line.size())
    return isOneOf(line[pipe + 1], " \t,.;:)=+<>") ? IsHeader::No : IsHeader::Yes;
  if (!endsInLine) return pipe != kNone ? IsHeader::Yes : IsHeader::No;
  return line.size() <= kLongestFirstCell ? IsHeader::NotYetKnown : IsHeader::No;
}

// If the open paragraph ends with a table's header, makes it a table before its delimiter row has
// arrived, so that its pipes are never shown. Returns whether it did.
bool showHeaderRow(cmark_parser* parser, ParseState& state) {
  Node* paragraph = parser->current;
  if (!state.grammar.has(Flag::Table) || paragraph->content.size == 0) return false;
  const Chunk header = cmarkly_last_line(parser, paragraph);
  const std::string_view line = trimEnd(view(header));
  // If the line above starts with a pipe too, this one would have had to be the delimiter row.
  const std::string_view above =
      trimEnd(view(cmarkly_content(paragraph)).substr(0, paragraph->content.size - header.len));
  if (startsWith(above.substr(above.rfind('\n') + 1), "|")) return false;
  const IsHeader guess = guessHeader(line, state.endsInLine);
  if (guess == IsHeader::NotYetKnown) paragraph->content.size -= header.len;
  if (guess != IsHeader::Yes) return false;

  Text row(state.arena.persistent);
  for (std::size_t left = countCells(state, header); left > 0; left--) row.append("|-");
  if (!openTable(parser, state, row.append("|\n"))) return false;
  if (state.endsInLine && line.back() != '|')
    paragraph->last_child->last_child->flags |= CMARKLY_ARRIVING;
  return true;
}

// Whether the text is a short label of one word, such as `[1` or `[docs]`, and ends there. A colon
// would make it a definition, and the word would vanish again.
bool isLoneLabel(std::string_view text) {
  constexpr std::size_t kLongest = 32;
  const std::size_t end = text.find_first_of("[] \t\n", 1);
  return text.size() <= kLongest && startsWith(text, "[") &&
         (end == kNone || (text[end] == ']' && end + 1 == text.size()));
}

// Cuts off a link definition that is still being written at the end of the paragraph. `[a]:
// http://ex` does not count until its line ends or its title is whole, so that nothing links to
// half a URL.
void holdBackDefinition(cmark_parser* parser, const ParseState& state, Node* paragraph) {
  if (cmarkly_follows_task_marker(paragraph)) return;
  const Chunk content = cmarkly_content(paragraph);
  Chunk rest = content;
  while (startsWith(view(rest), "[")) {
    cmark_link link{};
    const bufsize_t size = cmark_parse_reference_inline(parser->mem, &rest, &link);
    if (size == 0 || (size == rest.len && state.endsInLine && link.title.len == 0)) break;
    rest = slice(rest, size, view(rest).size());
  }
  if (rest.len == 0) return;
  const std::string_view text =
      view(rest).substr(0, view(rest).size() - (state.endsInLine ? 1 : 0));
  if (mayBecomeDefinition(text) || isLoneLabel(text)) paragraph->content.size -= rest.len;
}

void holdBackHtml(const ParseState& state, Node* block) {
  const std::string_view html = view(cmarkly_content(block));
  const std::size_t size = finishedHtmlSize(html, state.endsInLine);
  if (size == html.size()) return;
  const Chunk kept = slice(cmarkly_content(block), 0, size);
  if (trimEnd(view(kept)).empty()) {
    block->content.size = 0;
    return;
  }
  // The shortened text gets a final line feed, which every other HTML block has too.
  Text text(view(kept), state.arena.persistent);
  if (text.back() != '\n') text.push_back('\n');
  block->content.ptr = copyForScanners(text, state.arena.nodes).data;
  block->content.size = static_cast<bufsize_t>(text.size());
}

// The cell that the line ends in, unless a pipe has closed it.
Node* openCellOf(const ParseState& state, const Node* row) {
  Node* cell = row->last_child;
  while (cell != nullptr && cell->content.size == 0) cell = cell->prev;
  if (cell == nullptr || cell->end > static_cast<bufsize_t>(state.source.size)) return nullptr;
  return trimEnd(state.source.text().substr(static_cast<std::size_t>(cell->end))).empty() ? cell
                                                                                          : nullptr;
}

}  // namespace

bool holdBackLine(cmark_parser* parser, ParseState& state, std::string_view line) {
  Node* block = parser->current;
  const auto needsPrefix = [](const Node* each) {
    return is(each, NodeType::Item) || is(each, NodeType::BlockQuote) ||
           is(each, NodeType::FootnoteDefinition);
  };
  // A line without the prefix of the open item or quote ends that container, and with it any code
  // or HTML block inside.
  if (!isOneOf(line[0], "> \t") && countAround(block, needsPrefix) > 0) block = parser->root;
  if (isOpenFence(block)) return isHalfOfClosingFence(block, line);
  if (is(block, NodeType::HtmlBlock)) return trimEnd(line).empty();
  if (is(block, NodeType::CodeBlock) && block->as.code.fenced == 0 &&
      (startsWith(line, "    ") || startsWith(line, "\t"))) {
    return false;
  }
  bool isHeld = completeDelimiterRow(parser, state, line) || hasOnlyMarkers(parser, state, line);
  state.grammar.openEndReaders.forEach([&](const SyntaxRules& syntax) {
    isHeld = isHeld || (syntax.isUnfinishedLine != nullptr && syntax.isUnfinishedLine(line));
  });
  return isHeld;
}

void markOpenBlock(cmark_parser* parser, ParseState& state) {
  Node* block = parser->current;
  if (is(block, NodeType::HtmlBlock)) {
    holdBackHtml(state, block);
  } else if (is(block, NodeType::Paragraph)) {
    if (showHeaderRow(parser, state)) return;
    holdBackDefinition(parser, state, block);
  } else if (is(block, NodeType::CodeBlock)) {
    field::codeBlock::setIncomplete(block, block->as.code.fenced == 0 || isOpenFence(block));
    return;
  } else if (!state.endsInLine) {
    return;
  } else if (is(block, NodeType::TableRow)) {
    block = openCellOf(state, block);
  }
  if (block != nullptr) block->flags |= CMARKLY_ARRIVING;
}

Node* findOpenBlock(Node* root) {
  Node* block = root;
  while (block->last_child != nullptr) block = block->last_child;
  // The last cells of a short row are padding, so the open cell may be an earlier one.
  while (is(block, NodeType::TableCell) && !isArriving(block)) block = block->prev;
  return block != nullptr && block != root && isArriving(block) ? block : nullptr;
}

void removeIfEmpty(Node* block) {
  const bool canGo = is(block, NodeType::Paragraph) || is(block, NodeType::Heading) ||
                     is(block, NodeType::HtmlBlock);
  if (!canGo || block->content.size > 0) return;
  // A container that starts above the first line has content in an earlier segment of a stream.
  do {
    Node* parent = block->parent;
    cmark_node_unlink(block);
    block = parent;
  } while (
      block->first_child == nullptr && block->start_line > 0 &&
      (is(block, NodeType::Item) || is(block, NodeType::List) || is(block, NodeType::BlockQuote)));
}

}  // namespace cmarkly
