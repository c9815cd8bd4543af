// A hole is written again by the code that wrote it first, so a hook's answer meets every rule that
// an author's URL does.

#include "render/html/hooks/refill.h"

#include "render/escape.h"
#include "render/html/sanitizer/attribute_filter.h"
#include "render/html/sanitizer/rewritten_html.h"

namespace cmarkly {
namespace {

// The same payload asks about the same URLs as it did in the draft, so the answers come in order.
class Answers final : public UrlHook {
 public:
  void play(ListView<message::UrlAnswer> answers) {
    answers_ = answers;
    next_ = 0;
  }

  message::UrlAnswer ask(std::string_view url, UrlKind /*kind*/) override {
    return next_ < answers_.size() ? answers_[next_++] : message::UrlAnswer{url, false};
  }

 private:
  ListView<message::UrlAnswer> answers_;
  std::size_t next_ = 0;
};

class HoleWriter {
 public:
  HoleWriter(const Settings& settings, Output& out, Region& region)
      : settings_(settings),
        out_(out),
        region_(region),
        rules_(settings, nullptr, region),
        tags_(rules_, &answers_, out, region),
        allowed_(settings),
        filter_(allowed_, region) {}

  message::Filling put(const message::Refill& refill) {
    answers_.play(refill.answers);
    const OpenLink link = putPayload(refill.payload);
    if (refill.text) putEscapedSlowly(out_, *refill.text);
    const std::size_t end = out_.size();
    link.close(out_);
    return {end, out_.size()};
  }

 private:
  OpenLink putPayload(const message::Payload& payload) {
    if (const auto* link = std::get_if<message::LinkPayload>(&payload))
      return tags_.openLink({}, *link);
    if (const auto* image = std::get_if<message::ImagePayload>(&payload))
      tags_.putImage({}, *image);
    if (const auto* raw = std::get_if<message::RawHtmlPayload>(&payload))
      putUnsafeHtml(*raw, settings_, tags_, out_, region_);
    if (const auto* written = std::get_if<message::TagPayload>(&payload)) {
      const auto tag = allowed_.findTag(Name(written->tag));
      if (!tag) return {};
      const OpenLink link = tags_.putSanitized(filter_.filter(*tag, written->attributes));
      if (tag->role == TagRole::Link) return link;
    }
    return {};
  }

  const Settings& settings_;
  Output& out_;
  Region& region_;
  Answers answers_;
  LinkRules rules_;
  TagWriter tags_;
  AllowList allowed_;
  AttributeFilter filter_;
};

}  // namespace

Result refillHoles(const message::RefillRequest& request, const Settings& settings, Arena& arena) {
  constexpr std::size_t kBytesOfUsualHole = 128;
  Output out(arena.output, request.maxOutputBytes, kBytesOfUsualHole * request.refills.size());
  out.setAllowance(-static_cast<std::int64_t>(request.keptBytes));

  HoleWriter writer(settings, out, arena.persistent);
  RegionVector<message::Filling> fillings(arena.persistent);
  fillings.reserve(request.refills.size());
  for (const message::Refill& refill : request.refills) fillings.push_back(writer.put(refill));
  return MessageWriter(out, arena.persistent).write(message::RefillReport{fillings});
}

}  // namespace cmarkly
