// Mentions of people and teams, and references to issues and commits.

#include "formats/prose_writer.h"
#include "html/escape.h"
#include "html/writer.h"
#include "syntax/syntax.h"
#include "text/ascii.h"

namespace cmarkly {
namespace {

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

  // Whether a word, a file name or a path goes on.
  bool goesOn() const {
    const char next = run_.at(at_);
    const bool isJoint = isOneOf(next, "./@") && at_ < view(run_.text).size();
    return isWordPart(next) || (isJoint && isAlphanumeric(run_.at(at_ + 1)));
  }

  Node* make(NodeType type, Chunk first, Chunk second = {}) const {
    if (goesOn()) return nullptr;
    Node* node = newNode(run_.mem, type);
    node->as.strings[0] = first;
    node->as.strings[1] = second;
    return node;
  }

  Node* mention() {
    const Chunk name = skip("@") ? takeName() : Chunk{};
    if (name.len == 0) return nullptr;
    if (!isAlphanumeric(run_.at(std::min(at_ + 1, view(run_.text).size()))) || !skip("/")) {
      return make(NodeType::Mention, name);
    }
    const Chunk team = take(isTeamPart, kLongestProject);
    return team.len > 0 ? make(NodeType::Mention, name, team) : nullptr;
  }

  Node* inRepository() {
    if (takeName().len == 0 || !skip("/") || take(isProjectPart, kLongestProject).len == 0)
      return nullptr;
    const Chunk repository = slice(run_.text, start_, at_);
    if (skip("#")) return numbered(repository, 0);
    const Chunk hash = skip("@") ? take(isHexDigit, kLongestHash) : Chunk{};
    return view(hash).size() >= kShortestHash ? make(NodeType::CommitReference, repository, hash)
                                              : nullptr;
  }

  Node* issue() {
    const ChoiceSpec& prefixes = specOf(NodeType::IssueReference).choices[0];
    for (std::uint8_t prefix = 0; prefix < prefixes.count; prefix++) {
      if (skip(prefixes.values[prefix])) return numbered({}, prefix);
    }
    return nullptr;
  }

  Node* numbered(Chunk repository, std::uint8_t prefix) {
    const std::string_view digits = view(take(isDigit, kMostDigits));
    Node* node =
        digits.empty() || digits[0] == '0' ? nullptr : make(NodeType::IssueReference, repository);
    if (node == nullptr) return nullptr;
    node->choices[0] = prefix;
    for (const char digit : digits) node->integer = node->integer * 10 + (digit - '0');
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
    return isNumber || isWord ? nullptr : make(NodeType::CommitReference, {}, chunk);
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
    const bool isClue = text[at] == '#' || text[at] == '@' || digits == kShortestHash ||
                        (text[at] == '-' && toLower(run.at(at - 1)) == 'h');
    if (!isClue) continue;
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

void spell(const Node* node, Text& text) {
  const std::string_view first = view(node->as.strings[0]);
  const std::string_view second = view(node->as.strings[1]);
  if (is(node, NodeType::Mention)) {
    text.append("@").append(first).append(second.empty() ? "" : "/").append(second);
  } else if (is(node, NodeType::IssueReference)) {
    const std::uint8_t prefix = first.empty() ? node->choices[0] : 0;
    text.append(first).append(specOf(NodeType::IssueReference).choices[0].values[prefix]);
    text.append(std::to_string(node->integer));
  } else {
    text.append(first).append(first.empty() ? "" : "@").append(second);
  }
}

Text urlOf(const Node* node, const Settings& settings) {
  const std::string_view first = view(node->as.strings[0]);
  const std::string_view second = view(node->as.strings[1]);
  Text url(settings.text(Value::BaseUrl), regionOf(node));
  if (is(node, NodeType::Mention)) {
    return second.empty() ? url.append("/").append(first)
                          : url.append("/orgs/").append(first).append("/teams/").append(second);
  }
  url.append("/").append(first.empty() ? settings.text(Value::Repository) : first);
  return is(node, NodeType::IssueReference)
             ? url.append("/issues/").append(std::to_string(node->integer))
             : url.append("/commit/").append(second);
}

std::string_view classOf(const Node* node) {
  if (is(node, NodeType::Mention)) return "user-mention";
  return is(node, NodeType::IssueReference) ? "issue-link" : "commit-link";
}

Next writeHtml(HtmlWriter& writer, Node* node, Visit /*visit*/) {
  Output& out = writer.out();
  Text text(regionOf(node));
  spell(node, text);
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
      is(node, NodeType::CommitReference) ? view(node->as.strings[1]) : "";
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
  return writer.writeSpelling(node);
}

}  // namespace

Syntax referenceSyntax() {
  Syntax syntax;
  syntax.flag = Flag::References;
  syntax.findInText = find;
  for (const NodeType type :
       {NodeType::Mention, NodeType::IssueReference, NodeType::CommitReference}) {
    syntax.forms.push_back({type, writeHtml, writeProse, spell});
  }
  return syntax;
}

}  // namespace cmarkly
