// On github.com, an item that has only a task's marker is not a task, even with a space after it.

#include "parsing/parse_state.h"
#include "syntax/syntax.h"
#include "text/ascii.h"

namespace cmarkly {
namespace {

void settle(ParseState& state, Node* item) {
  if (!is(item, NodeType::Item) || taskState(item) == TaskState::None) return;
  if (item->first_child != nullptr) return;
  const auto end = static_cast<bufsize_t>(
      state.source.text().rfind(']', static_cast<std::size_t>(item->end) - 1) + 1);
  const bufsize_t size = item->content.size + 2;
  Node* paragraph = newNode(item->content.mem, NodeType::Paragraph);
  paragraph->content.ptr = state.source.data + end - size;
  paragraph->content.size = size;
  paragraph->depth = item->depth + 1;
  paragraph->start_line = paragraph->end_line = item->end_line;
  cmarkly_set_range(paragraph, end - size, end);
  insertChild(item, paragraph);
  item->choices[0] = static_cast<std::uint8_t>(TaskState::None);
  item->as.strings[0] = {};
}

}  // namespace

Syntax emptyTaskSyntax() {
  Syntax syntax;
  syntax.flag = Flag::GithubTasks;
  syntax.settleBlock = settle;
  return syntax;
}

}  // namespace cmarkly
