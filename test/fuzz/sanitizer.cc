// Raw HTML among Markdown, sanitized. The input is 16 bytes of flags, a byte for the request, a
// byte that may switch on a URL hook, and the text. The sanitizer's own tests check it with a
// browser's parser.

#include "base/text/ascii.h"
#include "harness.h"

using namespace cmarkly;
using namespace cmarkly::harness;

namespace {

bool isAmong(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

void checkAttributes(std::string_view attributes) {
  for (std::size_t quote = 0; (quote = attributes.find("=\"")) != attributes.npos;) {
    const std::string_view name =
        attributes.substr(0, quote).substr(attributes.rfind(' ', quote) + 1);
    const std::string_view value = attributes.substr(quote + 2);
    require(!startsWith(name, "on"), "no attribute is an event handler");
    if (isAmong(name, {"href", "src", "cite", "srcset"})) {
      require(!startsWithAnyCase(value, "javascript:") && !startsWithAnyCase(value, "data:text"),
              "no URL runs code");
    }
    require(value.find('"') != value.npos, "each value ends");
    attributes = value.substr(value.find('"') + 1);
  }
}

void checkTags(std::string_view html) {
  std::vector<std::string_view> open;
  for (std::size_t start = 0; (start = html.find('<', start)) != html.npos; start++) {
    const std::string_view tag = html.substr(start + 1, html.find('>', start) - start - 1);
    const std::string_view name = tag.substr(0, tag.find(' '));
    require(!isAmong(name, {"script", "style", "iframe", "textarea", "form", "!--"}),
            "no tag is forbidden");
    checkAttributes(tag.substr(name.size()));
    if (startsWith(name, "/")) {
      require(!open.empty() && open.back() == name.substr(1),
              "each end tag closes the innermost element");
      open.pop_back();
    } else if (!isAmong(name, {"br", "hr", "img", "input", "source", "wbr", "col", "track"}) &&
               !endsWith(tag, "/")) {
      open.push_back(name);
    }
  }
  require(open.empty(), "every element is closed");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Bytes bytes(data, size);
  const FlagSet flags = bytes.takeFlags().with(Flag::SanitizeHtml);
  message::Request request = requestOf(bytes.take());
  if (bytes.take() % 2 != 0) request.draft.emplace().urls = true;
  const Settings settings = settingsWithValues(flags);
  // Under `unsafe`, only the pass that rewrites URLs runs, and nothing is promised of the tags.
  const auto html = render(wellFormed(bytes.rest()), Format::Html, {settings, request});
  if (html && !settings.has(Flag::Unsafe)) checkTags(*html);
  return 0;
}
