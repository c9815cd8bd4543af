// On github.com, an item that has only a task's marker is not a task, even with a space after it.

#include "base/text/ascii.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

void postprocessBlock(const ParseContext& context, Node* item) {
  if (!is(item, NodeType::Item) || taskState(item) == TaskState::None) return;
  if (item->first_child != nullptr) return;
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
  setTaskState(item, TaskState::None);
  field::item::marker(item) = {};
}

}  // namespace

SyntaxList emptyTaskSyntax() {
  Syntax syntax;
  syntax.flag = Flag::GithubTasks;
  syntax.postprocessBlock = postprocessBlock;
  return {syntax};
}

}  // namespace cmarkly
