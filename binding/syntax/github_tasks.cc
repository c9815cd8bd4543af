// On github.com, a task's marker counts only at the start of a paragraph that has more in it.

#include "base/text/ascii.h"
#include "parsing/content.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

void unmark(Node* item) {
  setTaskState(item, TaskState::None);
  field::item::marker(item) = {};
}

// An item with only a marker, `- [ ] `, is not a task. The marker becomes its text.
void showLoneMarker(const ParseContext& context, Node* item) {
  const auto end = static_cast<bufsize_t>(
      context.source.text().rfind(']', static_cast<std::size_t>(item->end) - 1) + 1);
  const bufsize_t size = item->content.size + 2;
  Node* paragraph = newNode(item->content.mem, NodeType::Paragraph);
  paragraph->content.ptr = context.source.data + end - size;
  paragraph->content.size = size;
  paragraph->depth = item->depth + 1;
  paragraph->start_line = paragraph->end_line = item->end_line;
  cmarkly_set_range(paragraph, end - size, end);
  insertChild(item, paragraph);
  unmark(item);
}

// In `- [ ] a` with `===` under it, the marker is a part of the heading's text. `item->content` is
// what stood between the marker's brackets.
void giveMarkerToHeading(const ParseContext& context, Node* item, Node* heading) {
  const auto start = static_cast<bufsize_t>(item->content.ptr - 1 - context.source.data);
  const std::string_view gap =
      context.source.text().substr(static_cast<std::size_t>(start),
                                   static_cast<std::size_t>(std::max(heading->start - start, 0)));
  const bool isUnderlined = heading->end_line > heading->start_line;
  if (!isUnderlined || gap.empty() || gap.find_first_of("\r\n") != gap.npos) return;
  extendContentBack(context, heading, start);
  unmark(item);
}

// cmark-gfm needs a space after the marker. GitHub also takes a line end, with the text below it.
void takeMarkerLine(const ParseContext& context, Node* item, Node* paragraph) {
  constexpr bufsize_t kSize = 4;
  const std::string_view content = view(cmarkly_content(paragraph));
  const bool isOpen = startsWith(content, "[ ]\n");
  if (!isOpen && !startsWithAnyCase(content, "[x]\n")) return;
  if (content.size() == kSize || !context.settings.has(Flag::Tasklist)) return;
  setTaskState(item, isOpen ? TaskState::Open : TaskState::Done);
  // As for any task, the item's content starts at the character between the brackets.
  item->content.ptr = context.source.data + paragraph->start + 1;
  if (context.exact) paragraph->start = sourceOffset(context, paragraph, kSize);
  paragraph->start_line++;
  cmarkly_drop_content(paragraph, kSize);
}

void postprocessBlock(const ParseContext& context, Node* item) {
  if (!is(item, NodeType::Item)) return;
  Node* first = item->first_child;
  if (taskState(item) == TaskState::None) {
    if (is(first, NodeType::Paragraph)) takeMarkerLine(context, item, first);
  } else if (first == nullptr) {
    showLoneMarker(context, item);
  } else if (is(first, NodeType::Heading)) {
    giveMarkerToHeading(context, item, first);
  }
}

}  // namespace

SyntaxList githubTaskSyntax() {
  Syntax syntax;
  syntax.flag = Flag::GithubTasks;
  syntax.postprocessBlock = postprocessBlock;
  return {syntax};
}

}  // namespace cmarkly
