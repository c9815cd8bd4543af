#pragma once

#include "parsing/syntax_rules.h"
#include "render/html/sanitizer/allow_list.h"
#include "render/html/sanitizer/scratch.h"
#include "render/html/sanitizer/script_rule.h"

namespace cmarkly {

// Whether shortcodes and references are left alone in the element.
bool isCodeElement(std::string_view name);

// Reads raw HTML for what a reader would see of it, for the outputs that keep only its words.
class VisibleText {
 public:
  VisibleText(const VisibleText&) = delete;
  VisibleText& operator=(const VisibleText&) = delete;

  // `rest` is the part of the node to read. Returns false if `meetTag` stopped it.
  bool read(const Node* html, std::string_view rest);
  // Whether a Markdown node is a leaf inside a script or a style. Ask about each, in order.
  bool hides(const Node* node);

 protected:
  // Without `rules`, shortcodes and references stay text.
  VisibleText(const ScriptRule& scripts, const Settings& settings, const RuleList* rules,
              Region& region)
      : scripts_(scripts), settings_(settings), rules_(rules), decoded_(region) {}
  ~VisibleText() = default;

  // Decoded, with its white space as it was written.
  virtual void meetText(std::string_view text) = 0;
  // A shortcode or a reference.
  virtual void meetNode(Node* node) = 0;
  // Returns whether to read on.
  virtual bool meetTag(const Token& tag, TagRole role) = 0;

 private:
  void readText(const Node* html, std::string_view text, bool isSearched);

  ScriptRule scripts_;
  const Settings& settings_;
  const RuleList* rules_;
  Scratch decoded_;
  Opaque dropped_ = Opaque::None;
  int openCode_ = 0;
};

}  // namespace cmarkly
