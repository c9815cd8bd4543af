#include "pipeline/render.h"

#include "formats/formats.h"
#include "parsing/parser.h"
#include "transfer/record_writer.h"

namespace cmarkly {
namespace {

std::string_view write(const Document& document, std::size_t inputSize, Format format,
                       const Settings& settings, Arena& arena, HtmlHooks hooks) {
  constexpr std::size_t kSlack = 4096;
  Output out(arena.output, settings.maxOutputBytes(inputSize), inputSize * 3 / 2 + kSlack);
  switch (format) {
    case Format::Html:
      HtmlWriter(document, settings, out, arena.lasting, hooks).write();
      break;
    case Format::Text:
      writeText(document, settings, out);
      break;
    case Format::Xml:
      writeXml(document, settings, out);
      break;
    case Format::Latex:
      writeLatex(document, settings, out);
      break;
    case Format::Man:
      writeMan(document, settings, out);
      break;
  }
  // Before the result is copied, to lower the peak.
  arena.nodes.clear();
  arena.source.clear();
  return out.finish();
}

}  // namespace

std::string_view renderText(Source source, Format format, const Settings& settings, Arena& arena,
                            HtmlHooks hooks) {
  Parser parser(source, settings, arena, format == Format::Html ? Detail::Rough : Detail::Whole);
  return write(parser.parse(), source.size, format, settings, arena, hooks);
}

std::string_view renderTree(const TreeInput& tree, Format format, const Settings& settings,
                            Arena& arena, HtmlHooks hooks) {
  RecordReader reader(tree, settings, arena);
  const std::string_view text = write(reader.read(), tree.size(), format, settings, arena, hooks);
  if (hooks.marks == nullptr) return text;
  checkStringLength(text.size() / 3);
  const Utf16Offsets offsets(text, arena.lasting);
  auto& words = hooks.marks->words();
  for (std::size_t at = 1; at < words.size(); at += 2) {
    words[at] = offsets.at(static_cast<std::size_t>(words[at]));
  }
  return text;
}

Records parseToRecords(Source source, const Settings& settings, Arena& arena) {
  RecordWriter writer(source, arena);
  Parser parser(source, settings, arena, Detail::Exact);
  return writer.write(parser.parse());
}

}  // namespace cmarkly
