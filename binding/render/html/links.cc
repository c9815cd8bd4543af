// Links and images in the HTML writer. links/tag_writer.cc writes their tags.

#include "render/html/writer.h"

namespace cmarkly {

void HtmlWriter::openLink(std::string_view url, const message::LinkPayload& link) {
  openLinks_.push_back(canOpenLink() ? tags_.openLink(url, link) : OpenLink{});
}

void HtmlWriter::offerLink(std::string_view url, const message::LinkPayload& link,
                           const message::Offer& offer) {
  draft_->offer(offer.subject, offer.text);
  openLinks_.push_back(tags_.openLink(url, link, draft_));
}

void HtmlWriter::noteReference(std::size_t start, ListView<std::string_view> subject) {
  draft_->addReference(start, openLinks_.back().hole, subject);
}

void HtmlWriter::closeLink() {
  openLinks_.back().close(out_);
  openLinks_.pop_back();
}

void HtmlWriter::putImage(Node* image) {
  putImage(view(image->as.link.url), {descriptionOf(image), view(image->as.link.title)});
}

// An image's `alt` is its content as plain text: `![a *b*](c)` has `a b`.
std::string_view HtmlWriter::descriptionOf(Node* image) {
  Text text(regionOf(image));
  const auto append = [&](const Node* node) {
    if (is(node, NodeType::SoftBreak) || is(node, NodeType::LineBreak)) text.push_back(' ');
    if (is(node, NodeType::Text) || is(node, NodeType::Code) || is(node, NodeType::HtmlInline)) {
      text.append(view(node->as.literal));
    } else if (const auto appendOwn = forms_.traits.of(node).appendPlainText) {
      appendOwn(node, text);
    }
    return Next::Children;
  };
  document_.walk(image, append, [](Node* /*node*/) {});
  return view(copyToChunk(text, regionOf(image)));
}

}  // namespace cmarkly
