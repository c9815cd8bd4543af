// Finds mentions of people and teams, references to issues and commits, and a site's own
// references.

#include <algorithm>

#include "base/text/ascii.h"
#include "base/text/utf8.h"
#include "base/vector/routines.h"
#include "syntax/reference_links.h"
#include "syntax/syntax.h"
#include "syntax/word_edges.h"

namespace cmarkly {
namespace {

using field::issueReference::Prefix;

// The English words that would pass for a hash.
constexpr std::string_view kWords[] = {"acceded", "deedeed", "defaced", "effaced", "fabaceae"};

constexpr bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool isWordPart(char c) { return isAlphanumeric(c) || c == '_'; }
constexpr bool isNamePart(char c) { return isAlphanumeric(c) || c == '-'; }
constexpr bool isTeamPart(char c) { return isWordPart(c) || c == '-'; }

// The prefixes of `references.custom` whose text is exactly this: none, one, or one for a number
// and then one for a name. The search is binary, since a site may have hundreds.
ListView<message::CustomPrefix> findPrefixes(const message::CustomPrefixes& all,
                                             std::string_view text) {
  const auto* first = std::partition_point(
      all.list.begin(), all.list.end(), [text](const auto& prefix) { return prefix.text < text; });
  const auto* last = first;
  while (last != all.list.end() && last->text == text) last++;
  return {first, static_cast<std::size_t>(last - first)};
}

// Reads one reference from an offset in a run.
class Reader {
 public:
  Reader(const TextRun& run, std::size_t start) : run_(run), start_(start), at_(start) {}

  // The longest reference that starts here. A built-in one wins a tie.
  std::optional<TextMatch> read() {
    std::optional<TextMatch> best = readBuiltIn();
    const auto& custom = run_.settings.values.customPrefixes;
    if (!custom || entitySizeAt(run_, start_) > 0) return best;
    const std::string_view rest = view(run_.text).substr(start_);
    for (const std::size_t size : custom->sizes) {
      if (size >= rest.size()) break;
      for (const message::CustomPrefix& prefix : findPrefixes(*custom, rest.substr(0, size))) {
        at_ = start_ + size;
        const Chunk id = prefix.takesName ? takeName() : take(isDigit, kLongestId);
        if (id.len == 0 || (best && at_ <= best->end)) continue;
        if (continuesWord() || run_.isInAddress(start_, at_)) continue;
        best = TextMatch{start_, at_, makeCustom(prefix, id)};
      }
    }
    return best;
  }

 private:
  std::optional<TextMatch> readBuiltIn() {
    for (const auto attempt :
         {&Reader::mention, &Reader::inRepository, &Reader::issue, &Reader::bareCommit}) {
      at_ = start_;
      Node* node = (this->*attempt)();
      if (node != nullptr && !run_.isInAddress(start_, at_)) return TextMatch{start_, at_, node};
    }
    return std::nullopt;
  }

  bool has(Flag flag) const { return run_.settings.has(flag); }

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

  Chunk takeName() {
    if (!has(Flag::UnicodeNames)) return takeGithubName();
    const std::size_t from = at_;
    at_ = endOfUnicodeName(run_, from);
    return slice(run_.text, from, at_);
  }

  // An underscore counts between letters or digits, where it cannot be emphasis.
  Chunk takeGithubName() {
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
    return next == '_' || joinsWordAt(run_, at_) || (isJoint && joinsWordAt(run_, at_ + 1));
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

  Node* makeCustom(const message::CustomPrefix& prefix, Chunk id) const {
    Node* node = newNode(run_.mem, NodeType::CustomReference);
    field::customReference::kind(node) = asChunk(prefix.kind);
    field::customReference::prefix(node) = slice(run_.text, start_, start_ + prefix.text.size());
    field::customReference::id(node) = id;
    return node;
  }

  Node* mention() {
    const Chunk name = skip("@") ? takeName() : Chunk{};
    if (name.len == 0) return nullptr;
    const std::size_t nameEnd = at_;
    Chunk team{};
    if (skip("/")) {
      if (has(Flag::UnicodeNames)) {
        team = takeName();
      } else if (isAlphanumeric(run_.at(at_))) {
        team = take(isTeamPart, kLongestProject);
      }
    }
    if (team.len == 0) at_ = nameEnd;
    return makeMention(name, team);
  }

  Node* inRepository() {
    if (takeGithubName().len == 0) return nullptr;
    // The project, after any subgroups.
    const int mostParts = has(Flag::Subgroups) ? kMostSubgroups + 1 : 1;
    int parts = 0;
    for (; parts < mostParts && skip("/"); parts++) {
      if (take(isProjectPart, kLongestProject).len == 0) return nullptr;
    }
    if (parts == 0) return nullptr;
    const Chunk repository = slice(run_.text, start_, at_);
    if (skip("#")) return numbered(repository, Prefix::Hash);
    const Chunk hash = skip("@") ? take(isHexDigit, kLongestHash) : Chunk{};
    return view(hash).size() >= kShortestHash ? makeCommit(repository, hash) : nullptr;
  }

  Node* issue() {
    using field::issueReference::kPrefixValues;
    if (!has(Flag::BareReferences)) return nullptr;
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
    if (!has(Flag::BareReferences)) return nullptr;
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
  if (before == '/' && at == 1 && run.followsMatch) return !isAlphanumeric(run.at(at));
  if (isWordPart(before) || isOneOf(before, "/@&`")) return false;
  if (before == '.') return at == 0 || !joinsWordBefore(run, at - 1);
  if (isContinuationByte(static_cast<std::uint8_t>(run.at(at)))) return false;
  return (isAscii(before) && before != ';') || !joinsWordBefore(run, at);
}

// Finds where a text may have a reference. Most text has none, and is passed by vectors.
//
// Every built-in reference has `#` and a digit, `@`, `GH-` and a digit, or a word that starts with
// seven hexadecimal digits. A custom one has a sign, which is either the end of its prefix or the
// first digit of its number.
class ClueFinder {
 public:
  ClueFinder(std::string_view text, const Settings& settings)
      : text_(text), settings_(settings), custom_(settings.values.customPrefixes) {
    if (!custom_) return;
    for (const char sign : custom_->signs) signs_.add(static_cast<std::uint8_t>(sign));
  }

  // The offset of the first clue from `at` on, or the text's size.
  std::size_t find(std::size_t at) const {
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(text_.data());
    const bool skips = !custom_ || !custom_->lacksSign;
    while (at < text_.size()) {
      if (skips) at += kFastest.findInSetOrNumber(signs_, bytes + at, text_.size() - at);
      if (at >= text_.size()) break;
      std::size_t end = at + 1;
      while (isHexDigit(text_[at]) && end < text_.size() && isHexDigit(text_[end])) end++;
      if (isBuiltInClue(at, end)) return at;
      for (; custom_ && at < end; at++) {
        const bool isSign = !isHexDigit(text_[at]) || signs_.contains(bytes[at]);
        if (isSign && (startsCustomId(at + 1) || (isDigit(text_[at]) && startsCustomId(at))))
          return at;
      }
      at = end;
    }
    return text_.size();
  }

  // How far before a clue a custom reference may start.
  std::size_t reach() const {
    return custom_ && !custom_->sizes.empty() ? custom_->sizes[custom_->sizes.size() - 1] : 0;
  }

 private:
  // From `start` to `end` is one sign, or a run of hexadecimal digits.
  bool isBuiltInClue(std::size_t start, std::size_t end) const {
    const char before = start > 0 ? text_[start - 1] : ' ';
    if (isHexDigit(text_[start])) {
      // Most are a part of a URL.
      const bool startsWord = !isAlphanumeric(before) && !isOneOf(before, "/#-");
      return startsWord && end - start >= kShortestHash && settings_.has(Flag::BareReferences);
    }
    if (end == text_.size()) return false;
    if (text_[start] == '@') return mayStartName(text_[end]);
    return isDigit(text_[end]) &&
           (text_[start] == '#' || (text_[start] == '-' && toLower(before) == 'h'));
  }

  bool mayStartName(char first) const {
    return isAlphanumeric(first) || (!isAscii(first) && settings_.has(Flag::UnicodeNames));
  }

  // Whether a custom prefix ends at the offset, and what follows could be its id.
  bool startsCustomId(std::size_t at) const {
    if (at >= text_.size() || !mayStartName(text_[at])) return false;
    for (const std::size_t size : custom_->sizes) {
      if (size > at) break;
      for (const auto& prefix : findPrefixes(*custom_, text_.substr(at - size, size))) {
        if (prefix.takesName || isDigit(text_[at])) return true;
      }
    }
    return false;
  }

  static constexpr ByteSet kBuiltInSigns{"#@"};

  std::string_view text_;
  const Settings& settings_;
  const std::optional<message::CustomPrefixes>& custom_;
  ByteSet signs_ = kBuiltInSigns;
};

bool hasClue(std::string_view text, const Settings& settings) {
  return ClueFinder(text, settings).find(0) < text.size();
}

// Finds the first reference. For speed, only the word around each clue is read, and no offset is
// tried twice.
std::optional<TextMatch> find(const TextRun& run) {
  if (run.isInLink) return std::nullopt;
  const std::string_view text = view(run.text);
  const ClueFinder clues(text, run.settings);
  for (std::size_t tried = 0, at = 0; (at = clues.find(tried)) < text.size(); tried = at + 1) {
    std::size_t start = at - std::min(at - tried, clues.reach());
    while (start > tried && (isProjectPart(text[start - 1]) || text[start - 1] == '/')) start--;
    while (isHexDigit(text[at]) && at + 1 < text.size() && isHexDigit(text[at + 1])) at++;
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
  syntax.hasTextClue = hasClue;
  syntax.findInText = find;
  NodeTraits traits;
  traits.appendPlainText = appendReferenceText;
  for (const NodeType type : {NodeType::Mention, NodeType::IssueReference,
                              NodeType::CommitReference, NodeType::CustomReference}) {
    syntax.forms.push_back({type, writeReference, writeProse, traits});
  }
  syntax.forms.push_back({NodeType::Link, writeShortenedUrl, nullptr});
  return {syntax};
}

}  // namespace cmarkly
