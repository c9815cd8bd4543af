// The HTML of paragraphs, lists, code blocks and raw HTML.

#include "base/text/ascii.h"
#include "render/escape.h"
#include "render/html/sanitizer/rewritten_html.h"
#include "render/html/writer.h"

namespace cmarkly {

// A paragraph of a tight list has no tags, and with `inline` neither has one at the top.
bool HtmlWriter::isBare(const Node* paragraph) const {
  if (settings_.has(Flag::Inline) &&
      (paragraph == document_.root || hasNoMarkup(paragraph->parent)))
    return true;
  return hasBareParagraphs(paragraph->parent, forms_.traits) && paragraph != document_.root;
}

void HtmlWriter::enterParagraph(Node* paragraph) {
  if (!isBare(paragraph)) {
    openBlock("<p", paragraph);
    out_.put('>');
  } else if (out_.size() == bareParagraphEnd_) {
    out_.startLine();
  }
  if (paragraph->prev == nullptr && is(paragraph->parent, NodeType::Item) &&
      paragraph != document_.root) {
    mark(paragraph, Draft::kChildrenStart);
    putCheckbox(paragraph->parent);
  }
}

void HtmlWriter::leaveParagraph(const Node* paragraph) {
  if (isBare(paragraph)) {
    bareParagraphEnd_ = out_.size();
  } else {
    out_.put("</p>\n");
  }
}

bool HtmlWriter::isTaskList(const Node* list) const {
  if (!settings_.has(Flag::GithubTasks)) return false;
  const Node* item = list->first_child;
  while (item != nullptr && taskState(item) == TaskState::None) item = item->next;
  return item != nullptr;
}

void HtmlWriter::enterList(Node* list, bool hasTaskClass) {
  startBlock(list);
  out_.put(field::list::ordered(list) ? "<ol" : "<ul");
  if (field::list::ordered(list) && field::list::start(list) != 1) {
    out_.put(" start=\"");
    out_.putNumber(field::list::start(list));
    out_.put('"');
  }
  if (hasTaskClass) out_.put(" class=\"contains-task-list\"");
  putPosition(list);
  out_.put(">\n");
}

void HtmlWriter::enterItem(Node* item) {
  openBlock("<li", item);
  if (taskState(item) != TaskState::None && settings_.has(Flag::GithubTasks))
    out_.put(" class=\"task-list-item\"");
  out_.put('>');
  mark(item, Draft::kChildrenStart);
  if (!is(item->first_child, NodeType::Paragraph)) putCheckbox(item);
}

// The UTF-16 offset of the character between a task's brackets, or -1 if it was not parsed.
std::int32_t HtmlWriter::taskOffsetOf(const Node* item) {
  const message::Request& request = document_.call.request;
  if (!document_.source) {
    // In a tree, `start` is a node's record.
    const auto isBefore = [item](const message::TaskOffset& task) {
      return task.record < item->start;
    };
    const auto* task =
        std::partition_point(request.taskOffsets.begin(), request.taskOffsets.end(), isBefore);
    const bool isKnown = task != request.taskOffsets.end() && task->record == item->start;
    return isKnown ? request.sourceOffset + task->offset : -1;
  }
  if (!sourceOffsets_) sourceOffsets_.emplace(*document_.source, persistent_);
  // The parser keeps what stands between the brackets as the item's content.
  const char* mark = reinterpret_cast<const char*>(item->content.ptr);
  return request.sourceOffset +
         sourceOffsets_->at(static_cast<std::size_t>(mark - document_.source->data()));
}

void HtmlWriter::putCheckbox(const Node* item) {
  if (taskState(item) == TaskState::None) return;
  const std::size_t start = out_.size();
  const bool isInteractive = settings_.has(Flag::InteractiveTasks);
  const std::int32_t offset = isInteractive || listsContents() ? taskOffsetOf(item) : -1;
  out_.put("<input type=\"checkbox\" ");
  if (taskState(item) == TaskState::Done) out_.put("checked=\"\" ");
  if (isInteractive && offset >= 0) {
    out_.put("data-offset=\"");
    out_.putNumber(offset);
    out_.put("\" ");
  } else {
    out_.put("disabled=\"\" ");
  }
  if (settings_.has(Flag::GithubTasks)) {
    out_.put("class=\"task-list-item-checkbox\" aria-label=\"");
    out_.put(taskState(item) == TaskState::Done ? "Completed task\" " : "Incomplete task\" ");
  }
  out_.put("/>");
  if (listsContents()) draft_->addTask(start, taskState(item) == TaskState::Done, offset);
  out_.put(' ');
}

std::size_t HtmlWriter::openCodeBlock(Node* block) {
  const Chunk& info = block->as.code.info;
  const std::string_view words = view(info);
  const auto languageSize = static_cast<std::size_t>(
      std::find_if(words.begin(), words.end(), isWhitespace) - words.begin());
  const bool languageOnPre = settings_.has(Flag::GithubPreLang);

  out_.startLine();
  const std::size_t start = out_.size();
  openBlock("<pre", block);
  const bool isIncomplete = field::codeBlock::incomplete(block);
  if (isIncomplete && settings_.has(Flag::MarkIncomplete)) out_.put(" data-incomplete=\"\"");
  if (!languageOnPre) out_.put("><code");
  if (!words.empty()) {
    out_.put(languageOnPre ? " lang=\"" : " class=\"language-");
    putEscaped(out_, slice(info, 0, languageSize));
    if (languageSize < words.size() && settings_.has(Flag::FullInfoString)) {
      out_.put("\" data-meta=\"");
      putEscaped(out_, slice(info, languageSize + 1, words.size()));
    }
    out_.put('"');
  }
  if (languageOnPre) out_.put("><code");
  out_.put('>');
  return start;
}

void HtmlWriter::putCodeBlock(Node* block) {
  const std::size_t start = openCodeBlock(block);
  const std::size_t codeStart = out_.size();
  putEscaped(out_, block->as.code.literal);
  closeCodeBlock();
  if (draft_ != nullptr && draft_->request().code)
    draft_->addCodeHole(start, {view(block->as.code.literal), view(block->as.code.info), codeStart,
                                field::codeBlock::incomplete(block)});
}

void HtmlWriter::putRawHtml(const Node* html) {
  if (sanitizer_) return sanitizer_->putHtml(html, document_.depth);
  if (settings_.has(Flag::Unsafe)) {
    const message::RawHtmlPayload raw{view(html->as.literal), is(html, NodeType::HtmlBlock)};
    return putUnsafeHtml(raw, settings_, tags_, out_, persistent_);
  }
  if (settings_.has(Flag::EscapeHtml)) return putEscaped(out_, html->as.literal);
  out_.put("<!-- raw HTML omitted -->");
}

}  // namespace cmarkly
