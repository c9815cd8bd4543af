// Finds the ids that a document declares, to tell which `#Fragment` links keep their capitals.

#include "render/html/ids/fragments.h"

#include <charconv>

#include "base/text/html_tokenizer.h"
#include "render/html/ids/slug.h"
#include "render/safety.h"
#include "shared_constants.h"
#include "tree/stream.h"

namespace cmarkly {
namespace {

bool mayHaveCapital(std::string_view fragment) {
  return std::any_of(fragment.begin(), fragment.end(), [](char c) {
    return toLower(c) != c || c == '%' || static_cast<unsigned char>(c) >= 0x80;
  });
}

Text percentDecoded(std::string_view text, Region& region) {
  Text decoded(region);
  for (std::size_t at = 0; at < text.size(); at++) {
    std::uint8_t byte = 0;
    const char* digits = text.data() + at + 1;
    const bool isEncoded = text[at] == '%' && at + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2;
    decoded.push_back(isEncoded ? static_cast<char>(byte) : text[at]);
    if (isEncoded) at += 2;
  }
  return decoded;
}

}  // namespace

// Of a part of a document, the ids in the rest are not known.
bool Fragments::folds() const {
  return is(document_.root, NodeType::Document) && !settings_.has(Flag::KeepIdCase) &&
         settings_.has(Flag::PrefixIds);
}

void Fragments::share() {
  if (!folds()) return;
  if (!hasSearched_) findDeclared();
  for (const std::string_view id : declared_)
    document_.call.stream->write(message::DeclaredIdFact{id});
}

std::string_view Fragments::resolve(std::string_view fragment) {
  if (!folds() || fragment.size() > kLongestUnwritten || !mayHaveCapital(fragment)) return fragment;
  const Text decoded = percentDecoded(fragment.substr(1), persistent_);
  if (!hasCapital(decoded)) return fragment;
  if (!hasSearched_) findDeclared();
  if (declared_.count(std::string_view(decoded)) > 0) return fragment;
  Stream* stream = document_.call.stream;
  if (stream != nullptr && stream->read<message::DeclaredIdFact>(Stream::From::First, decoded))
    return fragment;
  Text slug("#", persistent_);
  appendSlug(decoded, settings_, slug);
  return view(copyToChunk(slug, persistent_));
}

// Most blocks' inlines are not parsed at this point, so their text is searched as it was written.
void Fragments::findDeclared() {
  hasSearched_ = true;
  if (const auto& given = document_.call.request.givenIds) {
    for (const std::string_view id : given->rawHeadings) declare(id);
  }
  const auto enter = [this](const Node* node) {
    if (is(node, NodeType::Heading)) declare(view(field::heading::id(node)));
    if (holdsInlines(node) && node->content.size > 0) {
      findAttributes(view(cmarkly_content(node)));
      return Next::Skip;
    }
    const bool hasLiteral = is(node, NodeType::HtmlBlock) || is(node, NodeType::HtmlInline) ||
                            is(node, NodeType::Code) || is(node, NodeType::Text);
    if (hasLiteral) findAttributes(view(node->as.literal));
    return Next::Children;
  };
  walk(document_.root, enter, [](Node* /*node*/) {});
}

void Fragments::findAttributes(std::string_view text) {
  for (std::size_t sign = text.find('='); sign != text.npos; sign = text.find('=')) {
    const std::string_view before = trimEnd(text.substr(0, sign));
    text.remove_prefix(sign + 1);
    const auto isNamed = [before](std::string_view name) {
      return before.size() >= name.size() &&
             startsWithAnyCase(before.substr(before.size() - name.size()), name);
    };
    if (!isNamed("id") && !isNamed("name")) continue;
    std::string_view rest = text;
    std::string_view id = takeAttributeValue(rest).value;
    // This may be prose, so a quote that is not closed on its line hides no later attribute.
    id = id.substr(0, id.find('\n'));
    declare(id);
    text.remove_prefix(static_cast<std::size_t>(id.data() + id.size() - text.data()));
  }
}

void Fragments::declare(std::string_view id) {
  if (startsWith(id, kUserContentPrefix)) id.remove_prefix(kUserContentPrefix.size());
  if (mayHaveCapital(id)) declared_.insert(view(copyToChunk(id, persistent_)));
}

}  // namespace cmarkly
