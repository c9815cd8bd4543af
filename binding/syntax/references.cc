// Mentions of people and teams, and references to issues and commits.

#include "base/text/ascii.h"
#include "base/vector/routines.h"
#include "syntax/reference_links.h"
#include "syntax/syntax.h"

namespace cmarkly {
namespace {

using field::issueReference::Prefix;

// The English words that would pass for a hash.
constexpr std::string_view kWords[] = {"acceded", "deedeed", "defaced", "effaced", "fabaceae"};

constexpr bool isWordPart(char c) { return isAlphanumeric(c) || c == '_'; }
constexpr bool isNamePart(char c) { return isAlphanumeric(c) || c == '-'; }
constexpr bool isTeamPart(char c) { return isWordPart(c) || c == '-'; }

// Reads one reference from an offset in a run.
class Reader {
 public:
  Reader(const TextRun& run, std::size_t start) : run_(run), start_(start), at_(start) {}

  std::optional<TextMatch> read() {
    for (const auto attempt :
         {&Reader::mention, &Reader::inRepository, &Reader::issue, &Reader::bareCommit}) {
      at_ = start_;
      Node* node = (this->*attempt)();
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

  // Consumes the characters that belong. The result is empty if there are more than `most`.
  Chunk take(bool (*belongs)(char), std::size_t most) {
    const std::size_t from = at_;
    while (at_ < view(run_.text).size() && at_ - from <= most && belongs(run_.at(at_))) at_++;
    return slice(run_.text, from, at_ - from <= most ? at_ : from);
  }

  // An underscore counts between letters or digits, where it cannot be emphasis.
  Chunk takeName() {
    const std::size_t from = at_;
    if (!isAlphanumeric(run_.at(at_))) return {};
    while (at_ < view(run_.text).size() && at_ - from <= kLongestOwner) {
      const bool joins = run_.at(at_) == '_' && isAlphanumeric(run_.at(at_ - 1)) &&
                         isAlphanumeric(run_.at(at_ + 1));
      if (!joins && !isNamePart(run_.at(at_))) break;
      at_++;
    }
    return slice(run_.text, from, at_ - from <= kLongestOwner ? at_ : from);
  }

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

  // A hash by itself. It must not be a number, a word, a colour (`#abcdef12`) or a part of a UUID.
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
  // As in `#11/#12`.
  if (before == '/' && at == 1 && run.followsMatch) return isOneOf(run.at(at), "#@");
  if (isWordPart(before) || isOneOf(before, "/@&`")) return false;
  return before != '.' || at == 0 || !isAlphanumeric(run.at(at - 2));
}

// Every reference has `#` and a digit, `@`, `GH-` and a digit, or a word that starts with seven
// hexadecimal digits. This finds the next of those, or gives the size.
std::size_t findClue(std::string_view text, std::size_t at) {
  static constexpr ByteSet kSigns("#@");
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  while (at < text.size()) {
    at += kFastest.findInSetOrNumber(kSigns, bytes + at, text.size() - at);
    if (at + 1 >= text.size()) break;
    const std::size_t start = at;
    const char before = start > 0 ? text[start - 1] : ' ';
    while (at < text.size() && isHexDigit(text[at])) at++;
    if (at > start) {
      // Most are a part of a URL.
      const bool startsWord = !isAlphanumeric(before) && !isOneOf(before, "/#-");
      if (startsWord && at - start >= kShortestHash) return start;
      continue;
    }
    const char next = text[++at];
    if (text[start] == '@' ? isAlphanumeric(next)
                           : isDigit(next) && (text[start] == '#' || toLower(before) == 'h')) {
      return start;
    }
  }
  return text.size();
}

// Finds the first reference. For speed, only the word around each clue is read.
std::optional<TextMatch> find(const TextRun& run) {
  if (run.isInLink) return std::nullopt;
  const std::string_view text = view(run.text);
  for (std::size_t tried = 0, at = 0; (at = findClue(text, tried)) < text.size(); tried = at + 1) {
    while (isHexDigit(text[at]) && at + 1 < text.size() && isHexDigit(text[at + 1])) at++;
    std::size_t start = at;
    while (start > tried && (isProjectPart(text[start - 1]) || text[start - 1] == '/')) start--;
    for (; start <= at; start++) {
      const auto match = canStartAt(run, start) ? Reader(run, start).read() : std::nullopt;
      if (match) return match;
    }
  }
  return std::nullopt;
}

Next writeProse(ProseWriter& writer, Node* node, Visit /*visit*/) {
  return writer.writePlainText(node);
}

}  // namespace

SyntaxList referenceSyntax() {
  Syntax syntax;
  syntax.flag = Flag::References;
  syntax.hasTextClue = [](std::string_view text) { return findClue(text, 0) < text.size(); };
  syntax.findInText = find;
  NodeTraits traits;
  traits.appendPlainText = appendReferenceText;
  for (const NodeType type :
       {NodeType::Mention, NodeType::IssueReference, NodeType::CommitReference}) {
    syntax.forms.push_back({type, writeReference, writeProse, traits});
  }
  syntax.forms.push_back({NodeType::Link, writeShortenedUrl, nullptr});
  return {syntax};
}

}  // namespace cmarkly
