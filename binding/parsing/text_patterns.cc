// Lets syntaxes search a block's text, and splits text nodes at their matches.

#include "parsing/text_patterns.h"

#include "base/text/html_tokenizer.h"
#include "tree/walk.h"

namespace cmarkly {
namespace {

// One syntax's pass over one block.
class PatternPass {
 public:
  PatternPass(const SyntaxRules& syntax, const Settings& settings, Node* block, bool isInLink)
      : syntax_(syntax), settings_(settings), block_(block), links_(isInLink ? 1 : 0) {}

  void run() {
    const auto enter = [this](Node* node) {
      if (is(node, NodeType::HtmlInline)) rawTags_.note(view(node->as.literal));
      if (is(node, NodeType::Link)) links_++;
      if (!rawTags_.isInCode() && isVerbatim(node)) search(node);
      return is(node, NodeType::Image) ? Next::Skip : Next::Children;
    };
    walk(block_, enter, [this](const Node* node) { links_ -= is(node, NodeType::Link) ? 1 : 0; });
  }

 private:
  // Whether the node is text that reads as it was written, and is not an escape or an entity.
  bool isVerbatim(const Node* node) const {
    if (!is(node, NodeType::Text) || node->as.literal.len != node->end - node->start) return false;
    const Chunk written = slice(cmarkly_content(block_), node->start, node->end);
    return written.data == node->as.literal.data || view(written) == view(node->as.literal);
  }

  static std::string_view textOf(const Node* neighbour) {
    return is(neighbour, NodeType::Text) ? view(neighbour->as.literal) : std::string_view();
  }

  void joinVerbatimNeighbours(Node* text) const {
    while (isVerbatim(text->next) && text->next->start == text->end) {
      text->end = text->next->end;
      cmark_node_unlink(text->next);
    }
    text->as.literal = slice(cmarkly_content(block_), text->start, text->end);
  }

  // Splits the text at its first match. The walk then visits the new node and the text after it,
  // and so finds the next match.
  void search(Node* text) {
    joinVerbatimNeighbours(text);
    const bool followsMatch = lastMatch_ != nullptr && text->prev == lastMatch_;
    const std::string_view before = textOf(text->prev);
    const std::string_view after = textOf(text->next);
    const TextRun run{text->as.literal,
                      before.empty() ? ' ' : before.back(),
                      after.empty() ? ' ' : after.front(),
                      links_ > 0 || rawTags_.isInLink(),
                      followsMatch,
                      settings_,
                      text->content.mem,
                      before,
                      after};
    const std::optional<TextMatch> match = syntax_.findInText(run);
    if (!match) return;
    lastMatch_ = match->node;

    Node* rest = newNode(run.mem, NodeType::Text);
    rest->as.literal = slice(run.text, match->end, view(run.text).size());
    cmarkly_set_range(rest, text->end - rest->as.literal.len, text->end);
    text->as.literal.len = static_cast<bufsize_t>(match->start);
    text->end = text->start + text->as.literal.len;
    cmarkly_set_range(match->node, text->end, rest->start);
    insertChild(text->parent, rest, text->next);
    insertChild(text->parent, match->node, rest);
  }

  const SyntaxRules& syntax_;
  const Settings& settings_;
  Node* block_;
  const Node* lastMatch_ = nullptr;
  int links_;
  OpenTags rawTags_;
};

Node* blockOf(const TextRun& run) {
  Node* block = newNode(run.mem, NodeType::Paragraph);
  block->content.ptr = run.text.data;
  block->content.size = run.text.len;
  Node* text = newNode(run.mem, NodeType::Text);
  text->as.literal = run.text;
  cmarkly_set_range(text, 0, run.text.len);
  insertChild(block, text);
  return block;
}

}  // namespace

void replaceTextPatterns(const ParseState& state, Node* block) {
  const std::string_view content = view(cmarkly_content(block));
  state.grammar.textFinders.forEach([&](const SyntaxRules& syntax) {
    if (syntax.hasTextClue(content, state.settings))
      PatternPass(syntax, state.settings, block, false).run();
  });
}

Node* splitAtTextPatterns(const TextRun& run, const RuleList& rules) {
  Node* block = nullptr;
  Grammar::of(run.settings, rules).textFinders.forEach([&](const SyntaxRules& syntax) {
    if (!syntax.hasTextClue(view(run.text), run.settings)) return;
    if (block == nullptr) block = blockOf(run);
    PatternPass(syntax, run.settings, block, run.isInLink).run();
  });
  return block != nullptr ? block->first_child : nullptr;
}

}  // namespace cmarkly
