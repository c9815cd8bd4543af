// The interface between the patched cmark-gfm and cmarkly. It declares the functions that the
// patches export, and the hooks that they call, grouped by the file that defines them. A hook may
// throw a `Failure`.

#pragma once

#include <node.h>
#include <parser.h>
#include <string.h>

#include "base/memory/heap.h"

#ifdef __cplusplus
extern "C" {
#endif

// What a byte can do in the syntax that is switched on. These are bits of `cmarkly_grammar.roles`.
enum cmarkly_role {
  CMARKLY_STARTS_BLOCK = 1,
  CMARKLY_STARTS_INLINE = 2,
  CMARKLY_STARTS_EXTENSION = 4,
  // The flanking rules skip this byte when they look at the characters beside a delimiter run.
  CMARKLY_TRANSPARENT = 8,
  // Its runs pair up as those of `*` do. It also has `CMARKLY_STARTS_EXTENSION`.
  CMARKLY_DELIMITS = 16,
};

// Rules of the parser itself that an option changes.
enum cmarkly_variant {
  CMARKLY_SPANS = 1 << 0,
  CMARKLY_CJK_FRIENDLY = 1 << 1,
  CMARKLY_GREENTEXT = 1 << 2,
  CMARKLY_QUOTE_FENCES = 1 << 3,
  CMARKLY_NO_SETEXT = 1 << 4,
  CMARKLY_NO_EMPTY_LINKS = 1 << 5,
  CMARKLY_RELAXED_TASKS = 1 << 6,
  CMARKLY_RELAXED_AUTOLINKS = 1 << 7,
  CMARKLY_CJK_AUTOLINKS = 1 << 8,
  CMARKLY_NO_HEADINGS = 1 << 9,
  CMARKLY_NO_QUOTES = 1 << 10,
  CMARKLY_NO_LISTS = 1 << 11,
  CMARKLY_NO_THEMATIC_BREAKS = 1 << 12,
  CMARKLY_NO_FENCED_CODE = 1 << 13,
  CMARKLY_NO_INDENTED_CODE = 1 << 14,
  CMARKLY_NO_LINKS = 1 << 15,
};

// Flags of a node, above those that cmark-gfm and its extensions take.
enum cmarkly_flag {
  // A document in whose inlines there may be a node that is a note.
  CMARKLY_MAY_HOLD_NOTES = CMARK_NODE__REGISTER_FIRST << 4,
  // Under `partial`, the block that more text would go into.
  CMARKLY_ARRIVING = CMARKLY_MAY_HOLD_NOTES << 1,
  // In that block, a text node that is a run of delimiters, such as `**`.
  CMARKLY_MARKER = CMARKLY_ARRIVING << 1,
  // Such a run that is assumed to open a span which has not been closed yet.
  CMARKLY_OPENER = CMARKLY_MARKER << 1,
};

struct cmarkly_grammar {
  uint8_t roles[256];
  // CommonMark 0.31.2, where it differs from the 0.29 that GFM is built on.
  bool strict;
  unsigned variants;
};

typedef struct cmarkly_grammar cmarkly_grammar;

// Exported by the patches.

// `line` ends with a line feed, and stays where it is until the document is written.
void cmark_parser_process_line(cmark_parser* parser, unsigned char* line, bufsize_t length);
void cmark_parser_finish_blocks(cmark_parser* parser);
// Returns the block's parent.
cmark_node* cmark_parser_close_block(cmark_parser* parser, cmark_node* block);
// Returns whether the paragraph has text left.
bool cmark_parser_resolve_definitions(cmark_parser* parser, cmark_node* paragraph);
// Parses the block's inlines from that offset of its content on.
void cmark_parse_inlines_from(cmark_parser* parser, cmark_node* block, cmark_map* definitions,
                              int options, bufsize_t from);
// Parses one inline.
void cmark_inline_parser_step(cmark_parser* parser, cmark_inline_parser* inlines,
                              cmark_node* parent);
// The text node of the innermost bracket that is open, or null.
cmark_node* cmark_inline_parser_last_bracket(cmark_inline_parser* inlines);
void cmark_inline_parser_pop_bracket(cmark_inline_parser* inlines);

// Inlined into the parser.

static inline cmark_node* cmarkly_new_node(cmark_mem* mem) {
  cmark_node* node = (cmark_node*)cmarkly_allocate(mem, sizeof(cmark_node));
  // Cleared 64 bytes at a time, because compilers turn one larger memset into `rep stos`, which is
  // slow to start.
  for (size_t at = 0; at < sizeof(cmark_node); at += 64) {
    memset((char*)node + at, 0, sizeof(cmark_node) - at < 64 ? sizeof(cmark_node) - at : 64);
  }
  node->content.mem = mem;
  node->content.ptr = cmark_strbuf__initbuf;
  return node;
}

static inline void cmarkly_set_range(cmark_node* node, bufsize_t start, bufsize_t end) {
  node->start = start;
  node->end = end;
}

// Extends the block's range to the end of the current line.
static inline void cmarkly_claim_line(const cmark_parser* parser, cmark_node* block) {
  block->end = parser->line_end;
  block->end_line = parser->line_number;
}

static inline cmark_chunk cmarkly_content(const cmark_node* block) {
  cmark_chunk content = {block->content.ptr, block->content.size, 0};
  return content;
}

// Whether the paragraph follows a task's marker. By the spec the marker is part of that paragraph,
// so the paragraph cannot start with a link definition.
static inline bool cmarkly_follows_task_marker(const cmark_node* paragraph) {
  return paragraph->prev == NULL && paragraph->parent->type == CMARK_NODE_ITEM &&
         paragraph->parent->as.list.task;
}

static inline bool cmarkly_is_quote_marker(const cmark_parser* parser, const cmark_chunk* line) {
  const unsigned char* marker = line->data + parser->first_nonspace;
  if (marker[0] != '>' || (parser->grammar->variants & CMARKLY_NO_QUOTES) != 0) return false;
  return (parser->grammar->variants & CMARKLY_GREENTEXT) == 0 || marker[1] == ' ' ||
         marker[1] == '\t';
}

// Whether a line without its quote markers may continue a paragraph. With greentext it may not.
static inline bool cmarkly_allows_lazy_line(const cmark_parser* parser, const cmark_node* matched) {
  return (parser->grammar->variants & CMARKLY_GREENTEXT) == 0 ||
         (matched->type != CMARK_NODE_DOCUMENT && matched->type != CMARK_NODE_BLOCK_QUOTE);
}

// In parsing/blocks.cc.

bool cmarkly_can_contain(const cmark_node* parent, cmark_node_type child);
void cmarkly_check_depth(const cmark_parser* parser, int depth);
// How many cells to make for a row that has `written` of the table's `columns`.
int cmarkly_cells_for_row(const cmark_parser* parser, int written, int columns);
// The size of the cell that starts at `from`.
bufsize_t cmarkly_scan_table_cell(const cmarkly_grammar* grammar, const unsigned char* line,
                                  bufsize_t size, bufsize_t from);

// In parsing/content.cc.

// The slow path of `cmarkly_add_content`, which appends a line to a leaf block.
void cmarkly_add_separate_content(const cmark_parser* parser, cmark_node* block, int leading_spaces,
                                  unsigned char* data, bufsize_t size);
static inline void cmarkly_add_content(const cmark_parser* parser, cmark_node* block,
                                       int leading_spaces, unsigned char* data, bufsize_t size) {
  cmark_strbuf* content = &block->content;
  // Most lines follow the one before them in the source.
  if (leading_spaces == 0 && content->size > 0 && content->asize == 0 &&
      content->ptr + content->size == data) {
    if (size > 0) content->size += size;
  } else {
    cmarkly_add_separate_content(parser, block, leading_spaces, data, size);
  }
}
// Removes `size` bytes from the start of the block's content.
void cmarkly_drop_content(cmark_node* block, bufsize_t size);
// Turns the first `size` bytes of the paragraph into a definition node, and registers its label.
void cmarkly_add_definition(cmark_parser* parser, cmark_node* paragraph, bufsize_t size,
                            cmark_link* link);
// The paragraph's last line, which is a table's header if a delimiter row follows.
cmark_chunk cmarkly_last_line(const cmark_parser* parser, const cmark_node* paragraph);
// Moves the lines before a table's header to a paragraph of their own.
void cmarkly_split_before_last_line(cmark_parser* parser, cmark_node* block, bufsize_t line_size);
// Gives a cell its text, with each `\|` turned into `|`.
void cmarkly_set_cell_content(const cmark_parser* parser, cmark_node* cell, cmark_chunk text);

// In parsing/grammar.cc.

bufsize_t cmarkly_find_inline_start(const cmarkly_grammar* grammar, const cmark_chunk* text,
                                    bufsize_t from);
bool cmarkly_is_punctuation(const cmarkly_grammar* grammar, int32_t point);

// In parsing/text_runs.cc.

// A text node has reached the line feed at `from`. Returns where it ends, which is on a later line
// if the soft break can stay part of the text.
bufsize_t cmarkly_extend_over_soft_breaks(const cmark_parser* parser, const cmark_chunk* text,
                                          bufsize_t from);

// In parsing/apostrophes.cc.

// Whether the `'` at `at` is an apostrophe, although it flanks as an opening quote does.
bool cmarkly_is_apostrophe(const cmark_chunk* text, bufsize_t at);

// In parsing/code_spans.cc.

struct cmarkly_backtick_runs;
// The offset after the next run of exactly `length` backticks, or 0. `*runs` starts as null.
bufsize_t cmarkly_find_code_span_end(cmark_mem* mem, const cmark_chunk* text, bufsize_t from,
                                     bufsize_t length, struct cmarkly_backtick_runs** runs);
cmark_chunk cmarkly_code_span_text(cmark_mem* mem, cmark_chunk code);

// In parsing/raw_html.cc.

// The spec's number for the kind of HTML block that the line starts, or 0.
int cmarkly_scan_html_block_start(const cmark_parser* parser, cmark_chunk* line, bool in_paragraph);
bool cmarkly_closes_comment(const cmark_chunk* line, bufsize_t from);
// The size of the comment, instruction, declaration or CDATA section whose `<` is just before
// `from`, without that `<`; or 0. `*unclosed` starts as 0.
bufsize_t cmarkly_scan_html_markup(const cmarkly_grammar* grammar, const cmark_chunk* text,
                                   bufsize_t from, unsigned* unclosed);

// In parsing/labels.cc.

// The label in lower case, trimmed and with each run of white space as one space, as a C string.
// Null if the label is not all ASCII.
unsigned char* cmarkly_normalize_ascii_label(cmark_mem* mem, const cmark_chunk* label);
// The definition of a normalized label, or null.
cmark_map_entry* cmarkly_find_label(const struct cmarkly_label_table* table,
                                    const unsigned char* label);

// In parsing/links.cc.

// Resolves backslash escapes and entities.
cmark_chunk cmarkly_unescape(cmark_mem* mem, cmark_chunk text);
// The offset of the first byte that may end a destination, or nest or escape in one.
bufsize_t cmarkly_skip_plain_destination(const cmark_chunk* text, bufsize_t from);
bufsize_t cmarkly_scan_link_title(const cmark_chunk* text, bufsize_t from);
bool cmarkly_label_is_too_long(const cmark_chunk* label);
// Appends the case folding of a character beyond ASCII, by which labels are compared.
void cmarkly_fold_case(cmark_strbuf* folded, int32_t point);
// Marks a link as a reference. `suffix_size` is the size of what follows the link text: 0 for
// `[a]`, 2 for `[a][]`, and more for `[a][b]`.
void cmarkly_mark_reference(cmark_node* link, cmark_chunk label, bufsize_t suffix_size);

bool cmarkly_could_be_footnote_label(cmark_chunk label);
// If `label` is defined, takes out the nodes from `opener` on and returns a reference to replace
// them.
cmark_node* cmarkly_match_footnote(const cmark_parser* parser, cmark_node* opener,
                                   cmark_chunk label, bufsize_t end);

// In parsing/open_inlines.cc.

// Replaces cmark-gfm's loop over a block's inlines, for the open block under `partial`.
void cmarkly_read_open_end(cmark_parser* parser, cmark_node* block, cmark_inline_parser* inlines);

// In stream/definitions.cc.

// The first definition of a normalized label in any segment of the text, or null.
cmark_map_entry* cmarkly_find_in_stream(const cmark_map* definitions, const unsigned char* label);

// In syntax/.

// The node type that an opening and a closing run of these lengths make, or `CMARK_NODE_NONE` if no
// syntax claims them. `==` makes a mark, for example.
cmark_node_type cmarkly_span_type(const cmarkly_grammar* grammar, unsigned char character,
                                  bufsize_t opener, bufsize_t closer);
// Lets options change whether the delimiter run at `start` is left-flanking and right-flanking. If
// `*before` is a variation selector, it may be replaced by the character that it modifies.
void cmarkly_relax_flanking(const cmarkly_grammar* grammar, const cmark_chunk* text,
                            bufsize_t start, int32_t* before, int32_t after, bool* left,
                            bool* right);
bool cmarkly_is_quote_fence(const cmark_parser* parser, const cmark_chunk* line);
// Whether `ignoreEmptyLinks` applies, because there is no text after `opener`.
bool cmarkly_ignores_link(const cmarkly_grammar* grammar, const cmark_node* opener);
// The size of the task marker that `text` starts with, brackets included, or 0. `text` ends with a
// line feed.
bufsize_t cmarkly_scan_task_marker(const cmarkly_grammar* grammar, const unsigned char* text);
size_t cmarkly_find_autolink_end(const cmarkly_grammar* grammar, const unsigned char* data,
                                 size_t from, size_t size);

#ifdef __cplusplus
}
#endif
