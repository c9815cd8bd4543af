// Turns a call's flags into the tables and cmark-gfm extensions that the parser uses.

#include "parsing/grammar.h"

#include <syntax_extension.h>
#include <utf8.h>

#include <algorithm>
#include <optional>

#include "unicode_tables.h"

extern "C" {
#include "autolink.h"
#include "strikethrough.h"
#include "table.h"
#include "tagfilter.h"
#include "tasklist.h"
}

namespace cmarkly {

const Extensions& extensions() {
  // Creating an extension assigns numbers to its node types, so this order must be that of
  // lib/schema/nodes.ts.
  static const Extensions kExtensions{
      create_table_extension(),     create_strikethrough_extension(), create_autolink_extension(),
      create_tagfilter_extension(), create_tasklist_extension(),
  };
  return kExtensions;
}

const Grammar& Grammar::of(const Settings& settings, const RuleList& rules) {
  thread_local std::optional<Grammar> last;
  if (!last || last->flags_ != settings.flags() || last->rules_ != &rules) {
    last = Grammar(settings, rules);
    last->linkExtensions();
  }
  return *last;
}

Grammar::Grammar(const Settings& settings, const RuleList& rules)
    : cmarkly_grammar{{}, settings.has(Flag::StrictCommonmark), 0},
      flags_(settings.flags()),
      rules_(&rules),
      hasAutolinks_(settings.has(Flag::Autolink) && !settings.has(Flag::NoLink)),
      softBreaksAreText_(!settings.has(Flag::HardBreaks) && !settings.has(Flag::NoBreaks) &&
                         !settings.has(Flag::SanitizeHtml) && !settings.has(Flag::HeadingIds)),
      search_(hasAutolinks_ ? kFastest.findInSetOrAutolink : kFastest.findInSet) {
  addRole(">#`~<=-_*+0123456789", CMARKLY_STARTS_BLOCK);
  addRole("\n`\\&<*_[]!", CMARKLY_STARTS_INLINE);

  for (std::size_t index = 0; index < rules.size(); index++) {
    const SyntaxRules& syntax = rules[index];
    if (settings.has(syntax.flag) && !(syntax.unless && settings.has(*syntax.unless)))
      addSyntax(index);
  }
  if (settings.has(Flag::Smart)) {
    cmarkOptions_ |= CMARK_OPT_SMART;
    addRole("'\"-.", CMARKLY_STARTS_INLINE);
  }
  if (settings.has(Flag::LiberalHtmlTag)) cmarkOptions_ |= CMARK_OPT_LIBERAL_HTML_TAG;
  if (settings.has(Flag::StrikethroughDoubleTilde)) {
    cmarkOptions_ |= CMARK_OPT_STRIKETHROUGH_DOUBLE_TILDE;
  }
  if (settings.has(Flag::Footnotes)) {
    cmarkOptions_ |= CMARK_OPT_FOOTNOTES;
    addRole("[", CMARKLY_STARTS_BLOCK);
  }
  if (settings.has(Flag::Tasklist)) {
    addExtension(extensions().tasklist);
    addRole("[", CMARKLY_STARTS_BLOCK);
  }
  if (settings.has(Flag::Table)) {
    addExtension(extensions().table);
    addRole("|:\v\f", CMARKLY_STARTS_BLOCK);
  }
  // A syntax that makes `~` a delimiter also takes over strikethrough.
  const bool tildeDelimits = (roles['~'] & CMARKLY_DELIMITS) != 0;
  if (settings.has(Flag::Strikethrough) && !tildeDelimits) addExtension(extensions().strikethrough);
  if (settings.has(Flag::Strikethrough) || tildeDelimits) {
    addRole("~", CMARKLY_STARTS_EXTENSION | CMARKLY_TRANSPARENT);
  }
  if (hasAutolinks_) {
    addExtension(extensions().autolink);
    // These bytes are too common to stop at each one, so they are not added to `inlineStarts_`.
    // `findInSetOrAutolink` stops at them only in `www.` and `:/`.
    roles['w'] |= CMARKLY_STARTS_EXTENSION;
    roles[':'] |= CMARKLY_STARTS_EXTENSION;
  }
  if (!has(Flag::GeneralPaths)) chooseFastPaths();
}

void Grammar::chooseFastPaths() {
  // These masks list the variants that cannot affect a fast path. A new variant switches both paths
  // off until it is added here.
  constexpr unsigned kHarmless = CMARKLY_QUOTE_FENCES | CMARKLY_NO_SETEXT | CMARKLY_RELAXED_TASKS |
                                 CMARKLY_CJK_AUTOLINKS | CMARKLY_CJK_FRIENDLY;
  constexpr unsigned kHarmlessToLines =
      kHarmless | CMARKLY_SPANS | CMARKLY_NO_EMPTY_LINKS | CMARKLY_RELAXED_AUTOLINKS;
  constexpr unsigned kHarmlessToInlines = kHarmless | CMARKLY_GREENTEXT;
  fastPaths.plainLines = (variants & ~kHarmlessToLines) == 0;
  fastPaths.simpleInlines = (variants & ~kHarmlessToInlines) == 0 && !has(Flag::Smart);

  for (std::size_t index = 0; index < rules_->size(); index++) {
    const SyntaxRules& syntax = (*rules_)[index];
    if (!has(syntax.flag)) continue;
    fastPaths.syntaxBlockStarts.add(syntax.blockStarts);
    fastPaths.syntaxInlineStarts.add(syntax.inlineStarts);
    fastPaths.hasInlineSyntax |= !syntax.inlineStarts.empty() || syntax.findInText != nullptr;
    if (syntax.postprocessInlines != nullptr && syntax.inlineStarts.empty())
      fastPaths.simpleInlines = false;
  }

  fastPaths.textStops.add("`\\&<*_[\">\t\v\f");
  if (has(Flag::Strikethrough)) fastPaths.textStops.add("~");
  if (hasAutolinks_) fastPaths.textStops.add("@");
  if (has(Flag::HardBreaks) || has(Flag::NoBreaks)) fastPaths.textStops.add("\n");
}

void Grammar::addSyntax(std::size_t index) {
  const SyntaxRules& syntax = (*rules_)[index];
  variants |= syntax.variant;
  softBreaksAreText_ = false;
  // `_` is one of cmark-gfm's own delimiters, so a syntax that uses it needs no further role.
  if (syntax.delimiter != "_")
    addRole(syntax.delimiter, CMARKLY_STARTS_EXTENSION | CMARKLY_DELIMITS);
  addRole(syntax.blockStarts, CMARKLY_STARTS_BLOCK);
  addRole(syntax.inlineStarts, CMARKLY_STARTS_EXTENSION);
  if (syntax.openBlock != nullptr || syntax.matchInline != nullptr)
    addExtension(rules_->extension(index));
  if (syntax.readPreamble != nullptr) preambleReaders.add(*rules_, index);
  if (syntax.keepsLine != nullptr) lineKeepers.add(*rules_, index);
  if (syntax.refusesHtmlBlock != nullptr) htmlBlockRefusers.add(*rules_, index);
  if (syntax.postprocessBlock != nullptr) blockPostprocessors.add(*rules_, index);
  if (syntax.postprocessInlines != nullptr) inlinePostprocessors.add(*rules_, index);
  if (syntax.findInText != nullptr) textFinders.add(*rules_, index);
  if (syntax.isUnfinishedLine != nullptr || syntax.readUnfinished != nullptr)
    openEndReaders.add(*rules_, index);
}

void Grammar::addRole(std::string_view bytes, unsigned role) {
  for (const char character : bytes) {
    const auto byte = static_cast<std::uint8_t>(character);
    roles[byte] |= role;
    if ((role & (CMARKLY_STARTS_INLINE | CMARKLY_STARTS_EXTENSION)) != 0) inlineStarts_.add(byte);
  }
}

void Grammar::addExtension(cmark_syntax_extension* extension) {
  extensions_.at(extensionCount_++) = extension;
}

// The lists point into this object, so they are made once it has its final address.
void Grammar::linkExtensions() {
  cmark_llist* nextLink = links_.data();
  const auto prepend = [&nextLink](cmark_llist*& list, cmark_syntax_extension* extension) {
    *nextLink = {list, extension};
    list = nextLink++;
  };
  for (std::size_t index = extensionCount_; index-- > 0;) {
    cmark_syntax_extension* extension = extensions_[index];
    if (extension->try_opening_block != nullptr) prepend(blockExtensions_, extension);
    if (extension->match_inline != nullptr) prepend(inlineExtensions_, extension);
  }
}

void Grammar::attachTo(cmark_parser* parser) const {
  parser->grammar = this;
  parser->syntax_extensions = blockExtensions_;
  parser->inline_syntax_extensions = inlineExtensions_;
}

}  // namespace cmarkly

bufsize_t cmarkly_find_inline_start(const cmarkly_grammar* grammar, const cmark_chunk* text,
                                    bufsize_t from) {
  const std::size_t distance = static_cast<const cmarkly::Grammar*>(grammar)->findInlineStart(
      text->data + from, static_cast<std::size_t>(text->len - from));
  return from + static_cast<bufsize_t>(distance);
}

bool cmarkly_is_punctuation(const cmarkly_grammar* grammar, int32_t point) {
  if (point < 0x80 || !grammar->strict) return cmark_utf8proc_is_punctuation(point) != 0;
  return cmarkly::kPunctuationAndSymbols.contains(static_cast<char32_t>(point));
}
