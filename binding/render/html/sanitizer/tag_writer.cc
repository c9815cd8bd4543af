#include "render/html/sanitizer/tag_writer.h"

#include "base/text/html_tokenizer.h"
#include "render/escape.h"
#include "render/html/sanitizer/entities.h"
#include "render/html/sanitizer/url_values.h"

namespace cmarkly {
namespace {

// Empty after the last word.
std::string_view takeWord(std::string_view& words) {
  takeWhile(words, isHtmlSpace);
  return takeWhile(words, [](char c) { return !isHtmlSpace(c); });
}

bool isPlainDescriptor(std::string_view descriptor) {
  return std::all_of(descriptor.begin(), descriptor.end(),
                     [](char c) { return isAlphanumeric(c) || c == '.'; });
}

}  // namespace

bool TagWriter::accepts(const Tag& tag, std::string_view attributes) {
  if (tag.name != "input") return true;
  while (const auto attribute = takeAttribute(attributes)) {
    if (Name(attribute->name).text() == "type") return Name(attribute->value).text() == "checkbox";
  }
  return false;
}

bool TagWriter::put(const Tag& tag, std::string_view attributes) {
  const std::size_t tagStart = out_.size();
  Recipe recipe{HoleForm::Tag, tag.name, attributes};
  seen_.clear();
  needsNofollow_ = hasPurpose_ = false;
  out_.put('<');
  out_.put(tag.name);
  if (tag.name == "input") {
    out_.put(" type=\"checkbox\" disabled=\"\"");
    seen_.assign({"type", "disabled"});
  }
  std::string_view relation;
  bool saysAnything = false;
  while (const auto written = takeAttribute(attributes)) {
    const Name name(written->name);
    const auto attribute = allowed_.findAttribute(tag, name);
    if (!attribute) {
      const bool isCodeClass = tag.name == "code" && name.text() == "class";
      if (isCodeClass && isFirst("class")) putLanguage(decode(written->value));
    } else if (isFirst(attribute->name)) {
      saysAnything = saysAnything || !written->value.empty();
      if (attribute->name == "rel") {
        relation = written->value;
      } else {
        putAttribute(*attribute, decode(written->value));
      }
    }
  }
  putRelation(decode(relation));
  recipe.isRefused = tag.role == TagRole::Link && links_.omitsRefused && !hasPurpose_ &&
                     !(saysAnything && isFirst("href"));
  if ((rewriter_ != nullptr && rewriter_->cover(tagStart, recipe)) || !recipe.isRefused)
    return true;
  out_.truncate(tagStart);
  return false;
}

std::string_view TagWriter::decode(std::string_view value) {
  return decodeEntities(value, TextPlace::Attribute, decoded_);
}

std::string_view TagWriter::finalUrl(std::string_view url, UrlKind kind) {
  url = cleanUrl(url, cleaned_);
  if (kind == UrlKind::Link) url = links_.resolve(url);
  return rewriter_ == nullptr ? url : cleanUrl(view(rewriter_->rewrite(url, kind)), cleaned_);
}

// A browser keeps the first of the attributes that have one name.
bool TagWriter::isFirst(std::string_view name) {
  if (std::find(seen_.begin(), seen_.end(), name) != seen_.end()) return false;
  seen_.push_back(name);
  return true;
}

void TagWriter::start(std::string_view name) {
  out_.put(' ');
  out_.put(name);
  out_.put("=\"");
}

void TagWriter::finish(std::string_view value) {
  putEscaped(out_, asChunk(value));
  out_.put('"');
}

void TagWriter::putAttribute(const AllowedAttribute& attribute, std::string_view value) {
  if (attribute.role == AttributeRole::ImageList) return putImageList(attribute.name, value);
  if (urlKindOf(attribute.role)) return putUrlAttribute(attribute, value);
  start(attribute.name);
  if (attribute.role == AttributeRole::Text) return finish(value);
  if (attribute.role == AttributeRole::Id) {
    putId(value);
    hasPurpose_ = true;
  } else {
    putIdList(value);
  }
  out_.put('"');
}

void TagWriter::putId(std::string_view id) {
  if (!startsWith(id, kUserContentPrefix)) out_.put(kUserContentPrefix);
  putEscaped(out_, asChunk(id));
}

void TagWriter::putIdList(std::string_view ids) {
  for (std::string_view id = takeWord(ids); !id.empty();) {
    putId(id);
    id = takeWord(ids);
    if (!id.empty()) out_.put(' ');
  }
}

void TagWriter::putUrlAttribute(const AllowedAttribute& attribute, std::string_view value) {
  const bool isLink = attribute.role == AttributeRole::Link;
  std::string_view url = finalUrl(value, urlKindOf(attribute.role).value_or(UrlKind::Link));
  // Only what a reader follows can lead to another program, as `mailto:` does.
  if (!allowed_.allowsUrl(url, isLink ? UrlKind::Link : UrlKind::Image)) return;
  start(attribute.name);
  hasPurpose_ = true;
  if (isLink && links_.nofollow && links_.isOutside(url)) needsNofollow_ = true;
  if (isLink && links_.lacksPrefix(url)) {
    out_.put('#');
    putEscapedSlowly(out_, links_.fragmentPrefix);
    url.remove_prefix(1);
  }
  finish(url);
}

void TagWriter::putImageList(std::string_view name, std::string_view value) {
  list_.clear();
  while (const auto candidate = takeCandidate(value)) {
    if (!isPlainDescriptor(candidate->descriptor)) continue;
    const std::string_view url = finalUrl(candidate->url, UrlKind::Image);
    if (allowed_.allowsUrl(url, UrlKind::Image)) putCandidate(list_, {url, candidate->descriptor});
  }
  if (list_.text().empty()) return;
  start(name);
  finish(list_.text());
}

// The one class that is kept is the one that a fenced code block would have.
void TagWriter::putLanguage(std::string_view classes) {
  for (std::string_view name = takeWord(classes); !name.empty(); name = takeWord(classes)) {
    if (!startsWith(name, "language-")) continue;
    start("class");
    return finish(name);
  }
}

void TagWriter::putRelation(std::string_view relation) {
  if (relation.empty() && !needsNofollow_) return;
  start("rel");
  if (needsNofollow_) out_.put(relation.empty() ? "nofollow" : "nofollow ");
  finish(relation);
}

}  // namespace cmarkly
