// Runs a parse: the block phase at once, and then each block's inlines when they are needed.

#include "parsing/parser.h"

#include <optional>

#include "messages.h"
#include "parsing/blocks.h"
#include "parsing/partial.h"
#include "parsing/positions.h"
#include "parsing/text_patterns.h"
#include "parsing/text_runs.h"

namespace cmarkly {
namespace {

bool listsBlockTags(const CallContext& call) {
  return call.request.draft && call.request.draft->blockTags;
}

}  // namespace

Parser::Parser(Source source, CallContext& call, const RuleList& rules, Detail detail)
    : detail_(detail),
      state_({source, call, call.settings, call.arena,
              detail != Detail::Minimal || call.settings.has(Flag::SourcePositions) ||
                  listsBlockTags(call)},
             rules),
      parser_(cmark_parser_new_with_mem(state_.grammar.cmarkOptions(), &call.arena.nodes.mem)) {
  parser_->host = static_cast<ParseContext*>(&state_);
  state_.grammar.attachTo(parser_);
  state_.hasNodeHooks = call.request.draft && !call.request.draft->hookedTypes.empty();
}

Document Parser::parse() {
  std::optional<LineTable> lines;
  if (state_.settings.has(Flag::SourcePositions))
    lines.emplace(state_.source, state_.arena.persistent);
  parseBlocks(parser_, state_);
  if (state_.settings.has(Flag::Partial)) parseOpenBlock();
  Document document{parser_->root, state_.call, state_.footnotes, state_.maxDepth, this};
  document.source = state_.source.text();

  // HTML writes footnotes at the end, numbered by their first references, so it needs all inlines.
  const bool numbersFootnotes = detail_ == Detail::Minimal && state_.footnotes.mayHaveAny();
  if (detail_ != Detail::Whole && !lines && !numbersFootnotes) {
    if (state_.grammar.fastPaths.simpleInlines && !state_.exact) document.simpleInlines = parser_;
    return document;
  }
  document.lazyInlines = nullptr;
  const auto enter = [this](Node* node) {
    if (holdsInlines(node) && node->first_child == nullptr) parseInlines(node);
    return Next::Children;
  };
  document.walk(document.root, enter, [](Node* /*node*/) {});
  state_.footnotes.number(document.root);
  if (lines) lines->assignPositions(document.root);
  return document;
}

// The open block's inlines are parsed before any walk starts, because the block is removed from the
// tree if it has nothing to show yet.
void Parser::parseOpenBlock() {
  Node* block = findOpenBlock(parser_->root);
  if (block == nullptr) return;
  if (holdsInlines(block)) {
    parseInlines(block);
    if (block->first_child == nullptr) block->content.size = 0;
  }
  removeIfEmpty(block);
}

void Parser::parseInlines(Node* block, std::size_t from) {
  if (block->content.size == 0) return;
  cmark_parse_inlines_from(parser_, block, parser_->refmap, parser_->options,
                           static_cast<bufsize_t>(from));
  if (isArriving(block)) closeOpenSpans(state_, block);
  state_.grammar.inlinePostprocessors.forEach(
      [&](const SyntaxRules& syntax) { syntax.postprocessInlines(state_, block); });
  replaceTextPatterns(state_, block);
  if (state_.grammar.linksEmailAddresses()) linkEmailAddresses(parser_, state_, block);
  if (state_.exact) {
    mergeTextRuns(block);
    // When HTML reports where its elements came from, it does so for blocks only.
    if (detail_ != Detail::Minimal || !listsBlockTags(state_.call)) mapInlineRanges(state_, block);
  }
}

void Parser::fill(Node* block) {
  beforeInlines_ = state_.arena.nodes.mark();
  // A writer that looked ahead has had them parsed already.
  if (block->first_child == nullptr) parseInlines(block);
}

void Parser::release(Node* block) {
  block->first_child = block->last_child = nullptr;
  state_.arena.nodes.rewind(beforeInlines_);
}

}  // namespace cmarkly
