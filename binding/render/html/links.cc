#include "render/escape.h"
#include "render/html/writer.h"
#include "render/safety.h"

namespace cmarkly {

void HtmlWriter::enterLink(const Node* link) {
  const bool isShown = canOpenLink();
  openLinks_++;
  if (!isShown) return;
  isUnlinked_ = !putAnchor(link->as.link.url, link->as.link.title);
  if (!isUnlinked_) out_.put('>');
}

bool HtmlWriter::putAnchor(Chunk url, const Chunk& title) {
  const std::size_t start = out_.size();
  out_.put("<a href=\"");
  const bool isAllowed = putTarget(url, title, linkPolicy_.omitsRefused && rewriter_ == nullptr);
  out_.put('"');
  return cover(start, {HoleForm::Anchor, view(title), {}, !isAllowed && linkPolicy_.omitsRefused});
}

bool HtmlWriter::putSource(Chunk url) {
  const std::size_t start = out_.size();
  out_.put(" src=\"");
  const bool isAllowed = putCheckedUrl(url, UrlKind::Image).has_value();
  out_.put('"');
  return cover(start, {HoleForm::Source, {}, {}, !isAllowed && linkPolicy_.omitsRefused});
}

void HtmlWriter::leaveLink() {
  openLinks_--;
  if (canOpenLink() && !isUnlinked_) out_.put("</a>");
}

void HtmlWriter::putImage(Node* image) {
  out_.put("<img");
  putSource(image->as.link.url);
  out_.put(" alt=\"");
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
  putTarget(url, title, false);
  cover(start, {HoleForm::Link, view(title)});
}

bool HtmlWriter::putTarget(Chunk url, const Chunk& title, bool isDroppedIfRefused) {
  const auto written = putCheckedUrl(url, UrlKind::Link);
  // What is taken back counts against no limit, and many links can share one title.
  if (written || !isDroppedIfRefused) putTitle(title);
  if (written && linkPolicy_.nofollow && linkPolicy_.isOutside(*written))
    out_.put("\" rel=\"nofollow");
  return written.has_value();
}

std::optional<std::string_view> HtmlWriter::putCheckedUrl(Chunk url, UrlKind kind) {
  if (kind == UrlKind::Link) url = asChunk(linkPolicy_.resolve(view(url)));
  if (rewriter_ != nullptr) url = rewriter_->rewrite(view(url), kind);
  const bool isAllowed = sanitizer_ ? sanitizer_->allowsUrl(view(url), kind)
                                    : settings_.has(Flag::Unsafe) || !isDangerousUrl(view(url));
  if (!isAllowed) return std::nullopt;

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
