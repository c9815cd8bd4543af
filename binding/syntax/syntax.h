// How a syntax that cmark-gfm lacks plugs in. Each is one file in this folder and one line in
// registry.cc, and is never called while its flag is off.

#pragma once

#include <optional>
#include <vector>

#include "parsing/text_run.h"
#include "setting_names.h"
#include "tree/text.h"
#include "tree/walk.h"

namespace cmarkly {

class HtmlWriter;
class ProseWriter;
struct ParseState;

// How a node type is written. XML needs nothing: it is made from the type's row in the schema.
struct NodeForm {
  NodeType type;
  // These two are called on entering, and on leaving if they answered `Children`.
  Next (*html)(HtmlWriter& writer, Node* node, Visit visit);
  // Plain text, LaTeX and man.
  Next (*prose)(ProseWriter& writer, Node* node, Visit visit);
  // For an inline without children: what it is in an image's `alt` and in a heading's id.
  void (*spell)(const Node* node, Text& text) = nullptr;
};

// Every member but the flag may be left out. They are in the order in which they are used.
struct Syntax {
  Flag flag{};
  // The `cmarkly_variant` that it switches on in cmark-gfm's own rules.
  unsigned variant = 0;

  // Takes something from the top of the document, and returns where the Markdown starts.
  std::size_t (*readPreamble)(cmark_parser* parser, ParseState& state) = nullptr;

  // cmark-gfm's own callbacks for an extension, and the bytes that they are tried at.
  std::string_view blockStarts;
  cmark_open_block_func openBlock = nullptr;
  cmark_match_block_func continueBlock = nullptr;

  // Sees each block after the block phase, before its children.
  void (*settleBlock)(ParseState& state, Node* block) = nullptr;

  std::string_view inlineStarts;
  cmark_match_inline_func matchInline = nullptr;
  // A character whose runs pair up as those of `*` do. See spans.cc.
  std::string_view delimiter;

  // Sees a block once its inlines are parsed.
  void (*settleInlines)(Node* block) = nullptr;

  // Finds the first match in text that was parsed as nothing else. It is only
  // asked about blocks that hold one of `textClues`, if there are any.
  std::string_view textClues;
  std::optional<TextMatch> (*findInText)(const TextRun& run) = nullptr;

  std::vector<NodeForm> forms;
};

inline Syntax variantSyntax(Flag flag, cmarkly_variant variant) {
  Syntax syntax;
  syntax.flag = flag;
  syntax.variant = variant;
  return syntax;
}

// In the order in which they are tried.
const std::vector<Syntax>& allSyntax();

// Null for a type that the writers know by themselves.
const NodeForm* formOf(NodeType type);

}  // namespace cmarkly
