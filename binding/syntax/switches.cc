// Options that change one rule of CommonMark or GFM, and add no node type.

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

void applyDefaultInfo(const ParseContext& context, Node* block) {
  if (!is(block, NodeType::CodeBlock) || block->as.code.fenced == 0 || block->as.code.info.len > 0)
    return;
  block->as.code.info = copyToChunk(context.settings.values.defaultInfo, context.arena.nodes);
}

}  // namespace

SyntaxList switchSyntax() {
  SyntaxList all;
  all.push_back(variantSyntax(Flag::Greentext, CMARKLY_GREENTEXT));
  all.push_back(variantSyntax(Flag::IgnoreSetext, CMARKLY_NO_SETEXT));
  all.push_back(variantSyntax(Flag::IgnoreEmptyLinks, CMARKLY_NO_EMPTY_LINKS));
  all.push_back(variantSyntax(Flag::RelaxedTasklist, CMARKLY_RELAXED_TASKS));
  Syntax& defaultInfo = all.emplace_back();
  defaultInfo.flag = Flag::DefaultInfo;
  defaultInfo.postprocessBlock = applyDefaultInfo;
  return all;
}

}  // namespace cmarkly

using namespace cmarkly;

bool cmarkly_ignores_link(const cmarkly_grammar* grammar, const cmark_node* opener) {
  if ((grammar->variants & CMARKLY_NO_EMPTY_LINKS) == 0) return false;
  const Node* node = opener->next;
  while (is(node, NodeType::Text) && trimEnd(view(node->as.literal)).empty()) node = node->next;
  return node == nullptr;
}

bufsize_t cmarkly_scan_task_marker(const cmarkly_grammar* grammar, const unsigned char* text) {
  const auto* characters = reinterpret_cast<const char*>(text);
  if (characters[0] != '[' || isOneOf(characters[1], "]\n")) return 0;
  if ((grammar->variants & CMARKLY_RELAXED_TASKS) == 0 && !isOneOf(characters[1], " \txX"))
    return 0;
  bufsize_t end = 2;
  while (isContinuationByte(text[end])) end++;
  return characters[end] == ']' && isSpaceOrTab(characters[end + 1]) ? end + 1 : 0;
}
