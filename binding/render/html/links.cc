#include "render/escape.h"
#include "render/html/writer.h"
#include "render/safety.h"

namespace cmarkly {

// A hook may yet give a URL that is allowed, so its element has to be there.
bool HtmlWriter::omitsUrl(const Node* node, UrlKind kind) const {
  return sanitizer_ && settings_.has(Flag::GithubHtml) && rewriter_ == nullptr &&
         !sanitizer_->allowsUrl(view(node->as.link.url), kind);
}

void HtmlWriter::enterLink(const Node* link) {
  const bool isShown = canOpenLink();
  openLinks_++;
  if (!isShown) return;
  isUnlinked_ = omitsUrl(link, UrlKind::Link);
  if (isUnlinked_) return;
  out_.put("<a href=\"");
  putLinkTarget(link->as.link.url, link->as.link.title);
  out_.put("\">");
}

void HtmlWriter::leaveLink() {
  openLinks_--;
  if (canOpenLink() && !isUnlinked_) out_.put("</a>");
}

void HtmlWriter::putImage(Node* image) {
  if (omitsUrl(image, UrlKind::Image)) {
    out_.put("<img alt=\"");
  } else {
    out_.put("<img src=\"");
    putDestination(image->as.link.url, UrlKind::Image);
    out_.put("\" alt=\"");
  }
  const auto putAsText = [this](const Node* node) {
    if (is(node, NodeType::SoftBreak) || is(node, NodeType::LineBreak)) out_.put(' ');
    if (is(node, NodeType::Text) || is(node, NodeType::Code) || is(node, NodeType::HtmlInline)) {
      putEscaped(out_, node->as.literal);
    } else if (const auto append = forms_.traits.of(node).appendPlainText; append != nullptr) {
      Text text(regionOf(node));
      append(node, text);
      putEscapedSlowly(out_, text);
    }
    return Next::Children;
  };
  document_.walk(image, putAsText, [](Node* /*node*/) {});
  putTitle(image->as.link.title);
  out_.put("\" />");
}

void HtmlWriter::putDestination(Chunk url, UrlKind kind) {
  const std::size_t start = out_.size();
  putCheckedUrl(url, kind);
  cover(start, {kind == UrlKind::Image ? HoleForm::Image : HoleForm::Destination});
}

void HtmlWriter::putLinkTarget(Chunk url, const Chunk& title) {
  const std::size_t start = out_.size();
  const std::string_view written = putCheckedUrl(url, UrlKind::Link);
  putTitle(title);
  if (linkPolicy_.nofollow && linkPolicy_.isOutside(written)) out_.put("\" rel=\"nofollow");
  cover(start, {HoleForm::Link, view(title)});
}

std::string_view HtmlWriter::putCheckedUrl(Chunk url, UrlKind kind) {
  if (kind == UrlKind::Link) url = asChunk(linkPolicy_.resolve(view(url)));
  if (rewriter_ != nullptr) url = rewriter_->rewrite(view(url), kind);
  const bool isAllowed = sanitizer_ ? sanitizer_->allowsUrl(view(url), kind)
                                    : settings_.has(Flag::Unsafe) || !isDangerousUrl(view(url));
  if (!isAllowed) return {};

  // GitHub leaves such links alone and follows them with a script, which a page of ours lacks.
  if (kind == UrlKind::Link && linkPolicy_.lacksPrefix(view(url))) {
    out_.put('#');
    putUrl(out_, copyToChunk(linkPolicy_.fragmentPrefix, regionOf(document_.root)));
    putUrl(out_, slice(url, 1, view(url).size()));
  } else {
    putUrl(out_, url);
  }
  return view(url);
}

void HtmlWriter::putTitle(const Chunk& title) {
  if (title.len == 0) return;
  out_.put("\" title=\"");
  putEscaped(out_, title);
}

}  // namespace cmarkly
