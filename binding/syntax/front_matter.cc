// YAML between `---` and `---` or `...`, or TOML between `+++`, at the very top of a document.

#include "base/text/ascii.h"
#include "base/text/lines.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

// Tells YAML from Markdown that stands between two rules. It has to start with a key, so that a
// mistake further down is still reported as one. After a blank line, which prose has between its
// paragraphs, every line has to look like YAML. Comments alone, such as `# draft: true`, are YAML
// too, unless a blank line comes first: then they are more likely headings.
class YamlHeuristic {
 public:
  void read(std::string_view line) {
    const std::string_view text = trimEnd(line);
    if (text.empty()) hasBlankLine_ = true;
    const bool isComment = !text.empty() && text[text.find_first_not_of(" \t")] == '#';
    if (isComment && !hasBlankLine_) startsWithComment_ = true;
    hasText_ = hasText_ || !text.empty();
    if (text.empty() || isComment) return;
    if (hasKey_) {
      const bool isContinuation =
          isSpaceOrTab(text[0]) || isOneOf(text[0], "]}") || startsWith(text, "- ");
      fits_ = fits_ && (!hasBlankLine_ || isContinuation || startsWithKey(text));
    } else {
      hasKey_ = true;
      fits_ = text[0] == '{' || startsWithKey(text);
    }
  }

  bool canBeYaml() const { return fits_; }
  bool isYaml() const { return fits_ && (hasKey_ || startsWithComment_ || !hasText_); }

 private:
  static bool startsWithKey(std::string_view text) {
    if (isOneOf(text[0], "*>`[!|<") || startsWith(text, "- ")) return false;
    return text.back() == ':' || text.find(": ") != text.npos || text.find(":\t") != text.npos;
  }

  bool fits_ = true;
  bool hasKey_ = false;
  bool hasText_ = false;
  bool startsWithComment_ = false;
  bool hasBlankLine_ = false;
};

// TOML starts with a key or a table, after any comments.
bool canBeToml(std::string_view data) {
  for (std::size_t at = 0; (at = data.find_first_not_of(" \t\n", at)) != data.npos;) {
    const std::string_view line = data.substr(at, data.find('\n', at) - at);
    if (line[0] != '#') return line[0] == '[' || line.find('=') != line.npos;
    at += line.size();
  }
  return true;
}

std::size_t readPreamble(cmark_parser* parser, const ParseContext& context) {
  LineReader lines(context.source, firstLineStart(context.source));
  const std::size_t start = lines.offset();
  const std::string_view opening = lines.atEnd() ? "" : trimEnd(lines.next());
  const bool isToml = opening == "+++";
  if (!isToml && opening != "---") return start;

  const bool takesAny = context.settings.has(isToml ? Flag::AnyToml : Flag::AnyYaml);
  const bool guesses = !isToml && !takesAny;
  const bool isPartial = context.settings.has(Flag::Partial);
  YamlHeuristic guess;
  Text data(context.arena.nodes);
  for (int number = 2; !lines.atEnd() && (!guesses || guess.canBeYaml()); number++) {
    const std::size_t lineStart = lines.offset();
    const std::string_view line = lines.next();
    // Under `partial`, an unfinished last line is not judged, unless it is a whole fence.
    if (isPartial && lineStart + line.size() == context.source.size && trimEnd(line) != opening)
      break;
    if (trimEnd(line) != opening && (!guesses || trimEnd(line) != "...")) {
      guess.read(line);
      data.append(line).push_back('\n');
      continue;
    }
    if (!takesAny && (isToml ? !canBeToml(data) : !guess.isYaml())) {
      context.readAheadTo(lines.offset());
      return start;
    }
    Node* node = newNode(parser->mem, NodeType::FrontMatter);
    using field::frontMatter::Format;
    field::frontMatter::setFormat(node, isToml ? Format::Toml : Format::Yaml);
    node->as.literal = copyToChunk(data, context.arena.nodes);
    cmarkly_set_range(node, static_cast<bufsize_t>(start),
                      static_cast<bufsize_t>(lineStart + opening.size()));
    insertChild(parser->root, node);
    parser->line_number = number;
    return lines.offset();
  }
  // Data that has no closing fence yet is not shown.
  const bool mayBeData = takesAny || (isToml ? canBeToml(data) : guess.canBeYaml());
  context.readAheadTo(lines.offset());
  return isPartial && mayBeData ? context.source.size : start;
}

template <typename Writer>
Next writeNothing(Writer& /*writer*/, Node* /*node*/, Visit /*visit*/) {
  return Next::Skip;
}

}  // namespace

SyntaxList frontMatterSyntax() {
  Syntax syntax;
  syntax.flag = Flag::FrontMatter;
  syntax.readPreamble = readPreamble;
  NodeTraits traits;
  traits.isHidden = true;
  syntax.forms = {
      {NodeType::FrontMatter, writeNothing<HtmlWriter>, writeNothing<ProseWriter>, traits}};
  return {syntax};
}

}  // namespace cmarkly
