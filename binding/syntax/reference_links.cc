// Writes references as links, and shortens pasted URLs of the site to references.

#include "syntax/reference_links.h"

#include <algorithm>

#include "base/text/percent.h"
#include "render/escape.h"

namespace cmarkly {
namespace {

// The repository that an issue or a commit names. Empty if it names none.
std::string_view repositoryOf(const Node* node) {
  return view(is(node, NodeType::IssueReference) ? field::issueReference::repository(node)
                                                 : field::commitReference::repository(node));
}

std::string_view repositoryOf(const Node* node, const Settings& settings) {
  return repositoryOf(node).empty() ? settings.values.repository : repositoryOf(node);
}

// What `references.resolve` is asked. lib/syntax/references/resolve.ts reads it.
RegionVector<std::string_view> subjectOf(const Node* node, const Settings& settings) {
  Region& region = regionOf(node);
  const std::string_view type = specOf(typeOf(node)).name;
  if (is(node, NodeType::Mention))
    return {{type, view(field::mention::name(node)), view(field::mention::team(node))}, region};
  if (is(node, NodeType::CustomReference)) {
    return {{type, view(field::customReference::kind(node)),
             view(field::customReference::prefix(node)), view(field::customReference::id(node))},
            region};
  }
  if (is(node, NodeType::CommitReference))
    return {{type, repositoryOf(node, settings), view(field::commitReference::hash(node))}, region};
  const Chunk number = copyToChunk(std::to_string(field::issueReference::number(node)), region);
  return {
      {type, repositoryOf(node, settings), view(number), field::issueReference::prefixText(node)},
      region};
}

// Appends what `encodeURIComponent` gives.
void appendUrlComponent(Text& url, std::string_view text) {
  for (const char c : text) {
    if (isAlphanumeric(c) || isOneOf(c, "-_.!~*'()")) {
      url.push_back(c);
    } else {
      url.append(PercentEncoded(c).text());
    }
  }
}

Text customUrlOf(const Node* node, const Settings& settings) {
  Text url(regionOf(node));
  const std::string_view name = view(field::customReference::kind(node));
  const ListView<message::CustomKind> kinds = settings.values.customKinds;
  const auto* kind = std::partition_point(kinds.begin(), kinds.end(),
                                          [name](const auto& each) { return each.name < name; });
  if (kind == kinds.end() || kind->name != name) return url;
  for (std::string_view rest = kind->url; !rest.empty();) {
    url.append(takeWhile(rest, [](char c) { return c != '{'; }));
    if (rest.empty()) break;
    appendUrlComponent(url, view(startsWith(rest, "{id}") ? field::customReference::id(node)
                                                          : field::customReference::prefix(node)));
    rest.remove_prefix(std::min(rest.find('}'), rest.size() - 1) + 1);
  }
  return url;
}

// Empty if the options do not say where it leads. A tree may have come from other options.
Text urlOf(const Node* node, const Settings& settings) {
  if (is(node, NodeType::CustomReference)) return customUrlOf(node, settings);
  Text url(settings.values.baseUrl, regionOf(node));
  if (is(node, NodeType::Mention)) {
    const std::string_view name = view(field::mention::name(node));
    const std::string_view team = view(field::mention::team(node));
    return team.empty() ? url.append("/").append(name)
                        : url.append("/orgs/").append(name).append("/teams/").append(team);
  }
  if (repositoryOf(node, settings).empty()) return Text(regionOf(node));
  url.append("/").append(repositoryOf(node, settings));
  return is(node, NodeType::IssueReference)
             ? url.append("/issues/").append(std::to_string(field::issueReference::number(node)))
             : url.append("/commit/").append(view(field::commitReference::hash(node)));
}

std::string_view classOf(const Node* node) {
  if (is(node, NodeType::CustomReference)) {
    Text name(view(field::customReference::kind(node)), regionOf(node));
    return view(copyToChunk(name.append(kCustomClassSuffix), regionOf(node)));
  }
  if (is(node, NodeType::Mention)) return kMentionClass;
  return is(node, NodeType::IssueReference) ? kIssueClass : kCommitClass;
}

// A reference as a link. It reads `text`, then `code` in a fixed-width font, then `note`.
struct ReferenceLink {
  // A node of one of the four types. For a comparison, the commit's hash is the range.
  const Node* reference;
  // The node that it is written for: the reference itself, or the link that it shortens.
  Node* source;
  Chunk url;
  std::string_view text;
  std::string_view code;
  std::string_view note;
};

// Every reference that becomes a link is written here: those of Markdown, those in the text of raw
// HTML, and shortened URLs.
void putReferenceLink(HtmlWriter& writer, const ReferenceLink& link) {
  Output& out = writer.out();
  const std::size_t start = out.size();
  const message::LinkPayload tag{{}, classOf(link.reference), {}, true};
  // A pasted URL is a link whatever `references.resolve` says, so only a typed reference is
  // offered.
  if (link.source == link.reference && writer.takesOffers()) {
    Text typed(regionOf(link.reference));
    appendReferenceText(link.reference, typed);
    writer.offerLink(view(link.url), tag, {subjectOf(link.reference, writer.settings()), typed});
  } else {
    writer.openLink(view(link.url), tag);
  }
  if (writer.listsContents())
    writer.noteReference(start, subjectOf(link.reference, writer.settings()));
  const bool hasChildren = link.source != link.reference;
  if (hasChildren) writer.mark(link.source, Draft::kChildrenStart);
  putEscapedSlowly(out, link.text);
  if (!link.code.empty()) {
    out.put("<tt>");
    putEscapedSlowly(out, link.code);
    out.put("</tt>");
  }
  out.put(link.note);
  if (hasChildren) writer.mark(link.source, Draft::kChildrenEnd);
  writer.closeLink();
}

std::string_view shortened(std::string_view hash) {
  const bool isHash = hash.size() >= kShortestHash && hash.size() <= kLongestHash &&
                      std::all_of(hash.begin(), hash.end(), isHexDigit);
  return isHash ? hash.substr(0, kShortestHash) : hash;
}

bool equalsAnyCase(std::string_view one, std::string_view other) {
  return std::equal(one.begin(), one.end(), other.begin(), other.end(),
                    [](char a, char b) { return toLower(a) == toLower(b); });
}

bool skip(std::string_view& text, std::string_view prefix) {
  if (!startsWith(text, prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

// Whether the link's text is its URL, as an autolink's is. The text may be several nodes.
bool showsItsUrl(const Node* link) {
  std::string_view url = view(link->as.link.url);
  for (const Node* child = link->first_child; child != nullptr; child = child->next) {
    if (!is(child, NodeType::Text) || !skip(url, view(child->as.literal))) return false;
  }
  return url.empty() && link->as.link.title.len == 0;
}

// What a URL on the site leads to.
struct Target {
  std::string_view repository;
  // An issue's or a pull request's, or 0.
  int number = 0;
  // Otherwise a hash, or the range of a comparison.
  std::string_view revision;
  std::string_view note;
};

std::string_view noteOf(std::string_view fragment) {
  if (startsWith(fragment, "#issuecomment-") || startsWith(fragment, "#discussion_r") ||
      startsWith(fragment, "#commitcomment-")) {
    return " (comment)";
  }
  return startsWith(fragment, "#pullrequestreview-") ? " (review)" : "";
}

// `rest` is the URL after the site's.
std::optional<Target> targetOf(std::string_view rest, const Settings& settings) {
  Target target;
  target.note = noteOf(rest.substr(std::min(rest.find('#'), rest.size())));
  std::string_view path = rest.substr(0, rest.find_first_of("?#"));
  if (endsWith(path, "/")) path.remove_suffix(1);
  const auto endsRepository = [&](int parts) {
    if (!settings.has(Flag::Subgroups) || parts == kMostSubgroups + 2) return true;
    return startsWith(path, "/issues/") || startsWith(path, "/pull/") ||
           startsWith(path, "/commit/") || startsWith(path, "/compare/");
  };
  for (int parts = 0; parts < 2 || !endsRepository(parts); parts++) {
    if (!skip(path, "/") || takeWhile(path, isProjectPart).empty()) return std::nullopt;
  }
  target.repository = rest.substr(1, static_cast<std::size_t>(path.data() - rest.data()) - 1);

  const auto commit = [&]() -> std::optional<Target> {
    target.revision = takeWhile(path, isHexDigit);
    const std::size_t size = target.revision.size();
    if (!path.empty() || size < kShortestHash || size > kLongestHash) return std::nullopt;
    return target;
  };
  if (skip(path, "/commit/")) return commit();
  if (skip(path, "/compare/")) {
    target.revision = path;
    const bool isFile = endsWith(path, ".diff") || endsWith(path, ".patch");
    if (isFile || path.find("..") == path.npos) return std::nullopt;
    return target;
  }
  const bool isPull = skip(path, "/pull/");
  if (!isPull && !skip(path, "/issues/")) return std::nullopt;
  const std::string_view digits = takeWhile(path, isDigit);
  if (digits.empty() || digits[0] == '0' || digits.size() > kMostDigits) return std::nullopt;
  if (isPull && skip(path, "/commits/")) return commit();
  for (const char digit : digits) target.number = target.number * 10 + (digit - '0');
  if (isPull && path == "/files") {
    target.note = " (files)";
  } else if (!path.empty()) {
    return std::nullopt;
  }
  return target;
}

// The repository is left out if it is the document's own, as in a reference that is typed.
Node* referenceTo(const Target& target, const Settings& settings, cmark_mem* mem) {
  const bool isOwn = equalsAnyCase(target.repository, settings.values.repository);
  const Chunk repository = isOwn ? Chunk{} : asChunk(target.repository);
  Node* node =
      newNode(mem, target.number > 0 ? NodeType::IssueReference : NodeType::CommitReference);
  if (target.number > 0) {
    field::issueReference::repository(node) = repository;
    field::issueReference::number(node) = target.number;
  } else {
    field::commitReference::repository(node) = repository;
    field::commitReference::hash(node) = asChunk(target.revision);
  }
  return node;
}

// A hash, or a range, with each hash in it cut to seven digits.
Text shortenedRevision(std::string_view revision, Region& region) {
  const std::size_t dots = std::min(revision.find(".."), revision.size());
  const std::size_t second = std::min(revision.find_first_not_of('.', dots), revision.size());
  Text text(shortened(revision.substr(0, dots)), region);
  text.append(revision.substr(dots, second - dots)).append(shortened(revision.substr(second)));
  return text;
}

void putReference(HtmlWriter& writer, const Node* reference, Node* source, Chunk url,
                  std::string_view note) {
  Text text(regionOf(reference));
  appendReferenceText(reference, text);
  const std::string_view revision =
      is(reference, NodeType::CommitReference) ? view(field::commitReference::hash(reference)) : "";
  text.resize(text.size() - revision.size());
  const Text code = shortenedRevision(revision, regionOf(reference));
  putReferenceLink(writer, {reference, source, url, text, code, note});
}

}  // namespace

void appendReferenceText(const Node* node, Text& text) {
  if (is(node, NodeType::CustomReference)) {
    text.append(view(field::customReference::prefix(node)));
    text.append(view(field::customReference::id(node)));
    return;
  }
  if (is(node, NodeType::Mention)) {
    const std::string_view team = view(field::mention::team(node));
    text.append("@").append(view(field::mention::name(node)));
    text.append(team.empty() ? "" : "/").append(team);
    return;
  }
  const std::string_view repository = repositoryOf(node);
  text.append(repository);
  if (is(node, NodeType::IssueReference)) {
    text.append(repository.empty() ? field::issueReference::prefixText(node) : "#");
    text.append(std::to_string(field::issueReference::number(node)));
  } else {
    text.append(repository.empty() ? "" : "@").append(view(field::commitReference::hash(node)));
  }
}

Next writeReference(HtmlWriter& writer, Node* node, Visit /*visit*/) {
  const Settings& settings = writer.settings();
  const bool mayLink = settings.has(Flag::References) && !writer.isInLink();
  const Text url = mayLink ? urlOf(node, settings) : Text(regionOf(node));
  if (url.empty()) {
    Text text(regionOf(node));
    appendReferenceText(node, text);
    putEscapedSlowly(writer.out(), text);
  } else {
    putReference(writer, node, node, copyToChunk(url, regionOf(node)), {});
  }
  return Next::Skip;
}

Next writeShortenedUrl(HtmlWriter& writer, Node* link, Visit /*visit*/) {
  const Settings& settings = writer.settings();
  const std::string_view site = settings.values.baseUrl;
  const std::string_view url = view(link->as.link.url);
  // A site that is given as a path has no URL that anyone would paste.
  if (!settings.has(Flag::ShortenUrls) || !startsWithAnyCase(site, "http") || writer.isInLink() ||
      !equalsAnyCase(url.substr(0, site.size()), site) || !showsItsUrl(link)) {
    return Next::Children;
  }
  const std::optional<Target> target = targetOf(url.substr(site.size()), settings);
  if (!target) return Next::Children;
  const Node* reference = referenceTo(*target, settings, link->content.mem);
  putReference(writer, reference, link, link->as.link.url, target->note);
  return Next::Skip;
}

}  // namespace cmarkly
