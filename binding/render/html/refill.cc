// Writes a hole again, by the code that wrote it first, so that a hook's answer meets every rule.

#include "render/escape.h"
#include "render/html/writer.h"

namespace cmarkly {

void HtmlWriter::refill(const Recipe& recipe) {
  const Chunk first = asChunk(recipe.first);
  switch (recipe.form) {
    case HoleForm::Image:
      return putDestination({}, UrlKind::Image);
    case HoleForm::Destination:
      putDestination({}, UrlKind::Link);
      return putTitle(first);
    case HoleForm::Link:
      return putLinkTarget({}, first);
    case HoleForm::Anchor:
      putAnchor({}, first);
      return;
    case HoleForm::Source:
      putSource({});
      return;
    case HoleForm::Tag: {
      const AllowList allowed(settings_.text(Value::Sanitize));
      if (const auto tag = allowed.findTag(Name(recipe.first)))
        TagWriter(allowed, out_, persistent_, rewriter_, linkPolicy_).put(*tag, recipe.second);
      return;
    }
    case HoleForm::HtmlBlock:
    case HoleForm::HtmlInline: {
      Node html{};
      retype(&html,
             recipe.form == HoleForm::HtmlBlock ? NodeType::HtmlBlock : NodeType::HtmlInline);
      html.as.literal = first;
      return putRawHtml(&html);
    }
    case HoleForm::Code:
    case HoleForm::Offer:
      return putEscaped(out_, first);
  }
}

}  // namespace cmarkly
