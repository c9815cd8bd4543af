// Decides which attributes of a raw start tag stay, decodes their values, and prefixes their ids.

#include "render/html/sanitizer/attribute_filter.h"

#include <algorithm>

#include "base/text/html_tokenizer.h"
#include "render/html/sanitizer/entities.h"
#include "shared_constants.h"
#include "tree/text.h"

namespace cmarkly {
namespace {

std::string_view endingOf(const Tag& tag) {
  if (tag.role == TagRole::Heading) return {};
  return isVoid(tag) ? " />" : ">";
}

}  // namespace

bool AttributeFilter::accepts(const Tag& tag, std::string_view attributes) {
  if (tag.name != "input") return true;
  while (const auto attribute = takeAttribute(attributes)) {
    if (Name(attribute->name).text() == "type") return Name(attribute->value).text() == "checkbox";
  }
  return false;
}

SanitizedTag AttributeFilter::filter(const Tag& tag, std::string_view attributes) {
  const message::TagPayload source{tag.name, attributes};
  seen_.clear();
  kept_.clear();
  if (tag.name == "input") {
    seen_.assign({"type", "disabled"});
    kept_.assign({{"type", "checkbox"}, {"disabled", ""}});
  }
  std::string_view relation;
  bool hasId = false;
  bool hasValue = false;
  while (const auto written = takeAttribute(attributes)) {
    const Name name(written->name);
    const auto attribute = allowed_.findAttribute(tag, name);
    if (!attribute) {
      const bool isCodeClass = tag.name == "code" && name.text() == "class";
      if (isCodeClass && isFirst("class")) keepLanguage(decode(written->value));
    } else if (isFirst(attribute->name)) {
      hasId = hasId || attribute->role == AttributeRole::Id;
      hasValue = hasValue || !written->value.empty();
      const std::string_view value = prefixed(decode(written->value), attribute->role);
      if (attribute->name == "rel") {
        relation = value;
      } else {
        kept_.push_back({attribute->name, value, attribute->role});
      }
    }
  }
  if (!relation.empty()) kept_.push_back({"rel", relation});
  const bool hasHref = !isFirst("href");
  return {source, kept_, endingOf(tag), hasId || (hasValue && !hasHref)};
}

// A browser keeps the first of the attributes that have one name.
bool AttributeFilter::isFirst(std::string_view name) {
  if (std::find(seen_.begin(), seen_.end(), name) != seen_.end()) return false;
  seen_.push_back(name);
  return true;
}

std::string_view AttributeFilter::decode(std::string_view value) {
  const std::string_view decoded = decodeEntities(value, TextContext::Attribute, scratch_);
  return decoded.data() == value.data() ? decoded : view(copyToChunk(decoded, region_));
}

// An author's ids must not stand in for those of the page around them, so `id="a"` becomes
// `id="user-content-a"`, and `headers="a b"` is made to name such ids.
std::string_view AttributeFilter::prefixed(std::string_view value, AttributeRole role) {
  if (role != AttributeRole::Id && role != AttributeRole::IdList) return value;
  scratch_.clear();
  const auto putId = [this](std::string_view id) {
    if (!scratch_.text().empty()) scratch_.put(' ');
    if (!startsWith(id, kUserContentPrefix)) scratch_.put(kUserContentPrefix);
    scratch_.put(id);
  };
  if (role == AttributeRole::Id) {
    putId(value);
  } else {
    for (std::string_view id = takeWord(value); !id.empty(); id = takeWord(value)) putId(id);
  }
  return view(copyToChunk(scratch_.text(), region_));
}

// The one class that is kept is the one that a fenced code block would have.
void AttributeFilter::keepLanguage(std::string_view classes) {
  for (std::string_view name = takeWord(classes); !name.empty(); name = takeWord(classes)) {
    if (startsWith(name, "language-")) return kept_.push_back({"class", name});
  }
}

}  // namespace cmarkly
