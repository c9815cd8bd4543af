// The binding that one would write first: UTF-8 from V8, malloc, and cmark's own HTML writer.
#include <napi.h>

#include <cstdlib>
#include <memory>
#include <string>

#include "cmark-gfm-core-extensions.h"
#include "cmark-gfm.h"

namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

// toHtml(markdown: string, unsafe: boolean): string
Napi::Value toHtml(const Napi::CallbackInfo& info) {
  const std::string markdown = info[0].As<Napi::String>();
  const int options = CMARK_OPT_FOOTNOTES | (info[1].ToBoolean() ? CMARK_OPT_UNSAFE : 0);

  const Owned<cmark_parser> parser(cmark_parser_new(options), cmark_parser_free);
  for (const char* name : {"table", "strikethrough", "autolink", "tagfilter", "tasklist"}) {
    cmark_parser_attach_syntax_extension(parser.get(), cmark_find_syntax_extension(name));
  }
  cmark_parser_feed(parser.get(), markdown.data(), markdown.size());
  const Owned<cmark_node> document(cmark_parser_finish(parser.get()), cmark_node_free);
  const Owned<char> html(
      cmark_render_html(document.get(), options, cmark_parser_get_syntax_extensions(parser.get())),
      [](char* text) { std::free(text); });
  return Napi::String::New(info.Env(), html.get());
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  cmark_gfm_core_extensions_ensure_registered();
  exports.Set("toHtml", Napi::Function::New<toHtml>(env));
  return exports;
}

}  // namespace

NODE_API_MODULE(upstream, initialize)
