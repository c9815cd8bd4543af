// Mentions of people and teams, and references to issues and commits.

#include "base/text/ascii.h"
#include "render/escape.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

using field::issueReference::Prefix;

constexpr std::size_t kLongestName = 39;
constexpr std::size_t kLongestProject = 100;
constexpr std::size_t kShortestHash = 7;
constexpr std::size_t kLongestHash = 40;
constexpr std::size_t kMostDigits = 9;

// The English words that would pass for a hash.
constexpr std::string_view kWords[] = {"acceded", "deedeed", "defaced", "effaced", "fabaceae"};

constexpr bool isWordPart(char c) { return isAlphanumeric(c) || c == '_'; }
constexpr bool isNamePart(char c) { return isAlphanumeric(c) || c == '-'; }
constexpr bool isProjectPart(char c) { return isWordPart(c) || c == '-' || c == '.'; }
constexpr bool isTeamPart(char c) { return isWordPart(c) || c == '-'; }
constexpr bool isHexDigit(char c) { return isDigit(c) || (c >= 'a' && c <= 'f'); }

// Reads one reference from a place in a run.
class Reader {
 public:
  Reader(const TextRun& run, std::size_t start) : run_(run), start_(start), at_(start) {}

  std::optional<TextMatch> read() {
    for (const auto form :
         {&Reader::mention, &Reader::inRepository, &Reader::issue, &Reader::bareCommit}) {
      at_ = start_;
      Node* node = (this->*form)();
      if (node != nullptr && !run_.isInAddress(start_, at_)) return TextMatch{start_, at_, node};
    }
    return std::nullopt;
  }

 private:
  bool skip(std::string_view expected) {
    if (!startsWith(view(run_.text).substr(at_), expected)) return false;
    at_ += expected.size();
    return true;
  }

  // Empty if there are more than `most`.
  Chunk take(bool (*belongs)(char), std::size_t most) {
    const std::size_t from = at_;
    while (at_ < view(run_.text).size() && at_ - from <= most && belongs(run_.at(at_))) at_++;
    return slice(run_.text, from, at_ - from <= most ? at_ : from);
  }

  Chunk takeName() { return run_.at(at_) == '-' ? Chunk{} : take(isNamePart, kLongestName); }

  // Whether a word, a file name or a path continues here.
  bool continuesWord() const {
    const char next = run_.at(at_);
    const bool isJoint = isOneOf(next, "./@") && at_ < view(run_.text).size();
    return isWordPart(next) || (isJoint && isAlphanumeric(run_.at(at_ + 1)));
  }

  Node* makeMention(Chunk name, Chunk team = {}) const {
    if (continuesWord()) return nullptr;
    Node* node = newNode(run_.mem, NodeType::Mention);
    field::mention::name(node) = name;
    field::mention::team(node) = team;
    return node;
  }

  Node* makeCommit(Chunk repository, Chunk hash) const {
    if (continuesWord()) return nullptr;
    Node* node = newNode(run_.mem, NodeType::CommitReference);
    field::commitReference::repository(node) = repository;
    field::commitReference::hash(node) = hash;
    return node;
  }

  Node* mention() {
    const Chunk name = skip("@") ? takeName() : Chunk{};
    if (name.len == 0) return nullptr;
    if (!isAlphanumeric(run_.at(std::min(at_ + 1, view(run_.text).size()))) || !skip("/")) {
      return makeMention(name);
    }
    const Chunk team = take(isTeamPart, kLongestProject);
    return team.len > 0 ? makeMention(name, team) : nullptr;
  }

  Node* inRepository() {
    if (takeName().len == 0 || !skip("/") || take(isProjectPart, kLongestProject).len == 0)
      return nullptr;
    const Chunk repository = slice(run_.text, start_, at_);
    if (skip("#")) return numbered(repository, Prefix::Hash);
    const Chunk hash = skip("@") ? take(isHexDigit, kLongestHash) : Chunk{};
    return view(hash).size() >= kShortestHash ? makeCommit(repository, hash) : nullptr;
  }

  Node* issue() {
    using field::issueReference::kPrefixValues;
    for (std::size_t index = 0; index < std::size(kPrefixValues); index++) {
      if (skip(kPrefixValues[index])) return numbered({}, static_cast<Prefix>(index));
    }
    return nullptr;
  }

  Node* numbered(Chunk repository, Prefix prefix) {
    const std::string_view digits = view(take(isDigit, kMostDigits));
    if (digits.empty() || digits[0] == '0' || continuesWord()) return nullptr;
    Node* node = newNode(run_.mem, NodeType::IssueReference);
    field::issueReference::repository(node) = repository;
    field::issueReference::setPrefix(node, prefix);
    int& number = field::issueReference::number(node);
    for (const char digit : digits) number = number * 10 + (digit - '0');
    return node;
  }

  // Not a number, a word, a colour or a part of a UUID.
  Node* bareCommit() {
    const Chunk chunk = take(isHexDigit, kLongestHash);
    const std::string_view hash = view(chunk);
    if (hash.size() < kShortestHash || isOneOf(run_.at(start_ - 1), "#-") || run_.at(at_) == '-')
      return nullptr;
    const bool isNumber =
        hash.size() < kLongestHash && std::all_of(hash.begin(), hash.end(), isDigit);
    const bool isWord = std::find(std::begin(kWords), std::end(kWords), hash) != std::end(kWords);
    return isNumber || isWord ? nullptr : makeCommit({}, chunk);
  }

  const TextRun& run_;
  std::size_t start_;
  std::size_t at_;
};

bool canStartAt(const TextRun& run, std::size_t at) {
  const char before = run.at(at - 1);
  if (isWordPart(before) || isOneOf(before, "/@&`")) return false;
  return before != '.' || at == 0 || !isAlphanumeric(run.at(at - 2));
}

// Every reference has a `#`, an `@`, a `GH-` or seven hexadecimal digits, so only the word around
// one of those is read.
std::optional<TextMatch> find(const TextRun& run) {
  if (run.isInLink) return std::nullopt;
  const std::string_view text = view(run.text);
  std::size_t tried = 0;
  for (std::size_t at = 0, digits = 0; at < text.size(); at++) {
    digits = isHexDigit(text[at]) ? digits + 1 : 0;
    const bool isTrigger = text[at] == '#' || text[at] == '@' || digits == kShortestHash ||
                           (text[at] == '-' && toLower(run.at(at - 1)) == 'h');
    if (!isTrigger) continue;
    std::size_t start = at;
    while (start > tried && (isProjectPart(text[start - 1]) || text[start - 1] == '/')) start--;
    for (; start <= at; start++) {
      const auto match = canStartAt(run, start) ? Reader(run, start).read() : std::nullopt;
      if (match) return match;
    }
    tried = at + 1;
  }
  return std::nullopt;
}

// Of an issue or a commit. Empty if the reference names none.
std::string_view repositoryOf(const Node* node) {
  return view(is(node, NodeType::IssueReference) ? field::issueReference::repository(node)
                                                 : field::commitReference::repository(node));
}

void appendPlainText(const Node* node, Text& text) {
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

Text urlOf(const Node* node, const Settings& settings) {
  Text url(settings.text(Value::BaseUrl), regionOf(node));
  if (is(node, NodeType::Mention)) {
    const std::string_view name = view(field::mention::name(node));
    const std::string_view team = view(field::mention::team(node));
    return team.empty() ? url.append("/").append(name)
                        : url.append("/orgs/").append(name).append("/teams/").append(team);
  }
  const std::string_view repository = repositoryOf(node);
  url.append("/").append(repository.empty() ? settings.text(Value::Repository) : repository);
  return is(node, NodeType::IssueReference)
             ? url.append("/issues/").append(std::to_string(field::issueReference::number(node)))
             : url.append("/commit/").append(view(field::commitReference::hash(node)));
}

std::string_view classOf(const Node* node) {
  if (is(node, NodeType::Mention)) return "user-mention";
  return is(node, NodeType::IssueReference) ? "issue-link" : "commit-link";
}

Next writeHtml(HtmlWriter& writer, Node* node, Visit /*visit*/) {
  Output& out = writer.out();
  Text text(regionOf(node));
  appendPlainText(node, text);
  if (!writer.settings().has(Flag::References) || writer.isInLink()) {
    putEscapedSlowly(out, text);
    return Next::Skip;
  }
  out.put("<a class=\"");
  out.put(classOf(node));
  out.put("\" href=\"");
  writer.putDestination(copyToChunk(urlOf(node, writer.settings()), regionOf(node)), UrlKind::Link);
  out.put("\">");
  const std::string_view hash =
      is(node, NodeType::CommitReference) ? view(field::commitReference::hash(node)) : "";
  putEscapedSlowly(out, std::string_view(text).substr(0, text.size() - hash.size()));
  if (!hash.empty()) {
    const auto isShortenable = std::all_of(hash.begin(), hash.end(), isAlphanumeric);
    out.put("<tt>");
    putEscapedSlowly(out, isShortenable ? hash.substr(0, kShortestHash) : hash);
    out.put("</tt>");
  }
  out.put("</a>");
  return Next::Skip;
}

Next writeProse(ProseWriter& writer, Node* node, Visit /*visit*/) {
  return writer.writePlainText(node);
}

}  // namespace

SyntaxList referenceSyntax() {
  Syntax syntax;
  syntax.flag = Flag::References;
  syntax.findInText = find;
  NodeTraits traits;
  traits.appendPlainText = appendPlainText;
  for (const NodeType type :
       {NodeType::Mention, NodeType::IssueReference, NodeType::CommitReference}) {
    syntax.forms.push_back({type, writeHtml, writeProse, traits});
  }
  return {syntax};
}

}  // namespace cmarkly
