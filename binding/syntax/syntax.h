// What a syntax declares. Each syntax that cmark-gfm lacks has a file in this folder, and one line
// in registry.cc.

#pragma once

#include <vector>

#include "parsing/syntax_rules.h"
#include "render/formats/prose_writer.h"
#include "render/html/writer.h"

namespace cmarkly {

// How a node type is written. XML needs nothing: it is made from the type's row in the schema.
struct NodeForm {
  NodeType type;
  WriteNode<HtmlWriter> html;
  // Plain text, LaTeX and man.
  WriteNode<ProseWriter> prose;
  NodeTraits traits = {};
};

// The forms are used even while the flag is off, since a tree may come with any node type.
struct Syntax : SyntaxRules {
  std::vector<NodeForm> forms;
};

using SyntaxList = std::vector<Syntax>;

inline Syntax variantSyntax(Flag flag, cmarkly_variant variant) {
  Syntax syntax;
  syntax.flag = flag;
  syntax.variant = variant;
  return syntax;
}

}  // namespace cmarkly
