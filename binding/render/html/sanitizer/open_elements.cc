// The HTML standard's rules for which tags open and close others, cut down to the allowed elements.

#include "render/html/sanitizer/open_elements.h"

namespace cmarkly {
namespace {

using Element = OpenElements::Element;

constexpr Roles kLists{TagRole::List, TagRole::TermList};
// A tag inside one of these cannot end an element outside it, except for parts of the same table.
constexpr Roles kScopes{TagRole::Table, TagRole::Caption, TagRole::Cell};

bool isPhrasing(const Element& element) { return kPhrasing.has(element.tag.role); }

}  // namespace

template <typename Test>
const Element* OpenElements::findInnermost(Test test) const {
  const auto found = std::find_if(stack_.rbegin(), stack_.rend(), test);
  return found == stack_.rend() ? nullptr : &*found;
}

bool OpenElements::isBetweenCells() const {
  return isCurrent({TagRole::Table, TagRole::ColumnGroup, TagRole::RowGroup, TagRole::Row});
}

void OpenElements::moveTo(std::uint64_t level) {
  closeDeeperThan(level);
  level_ = level;
  while (hasCurrent() && stack_.back().isEnded) pop();
}

void OpenElements::closeDeeperThan(std::uint64_t level) {
  while (!stack_.empty() && stack_.back().level > level) pop();
}

const Element* OpenElements::findLink() const {
  const Element* found = findInnermost([](const Element& element) {
    return element.tag.role == TagRole::Link || kScopes.has(element.tag.role);
  });
  return found != nullptr && found->tag.role == TagRole::Link ? found : nullptr;
}

const Element* OpenElements::findTable() const {
  const Element* table =
      findInnermost([](const Element& element) { return element.tag.role == TagRole::Table; });
  return table != nullptr && !table->isEnded ? table : nullptr;
}

const Element* OpenElements::findEndedBy(const Tag& endTag) const {
  const auto matches = [&endTag](const Element& element) {
    if (element.isEnded || element.tag.role != endTag.role) return false;
    return endTag.role == TagRole::Heading || element.tag.name == endTag.name;
  };
  const bool leavesCells = endTag.role == TagRole::Table || kTableParts.has(endTag.role);
  const Element* found = findInnermost([&](const Element& element) {
    const TagRole role = element.tag.role;
    if (matches(element)) return true;
    if (element.isEnded) return false;
    if (endTag.role == TagRole::Item && role == TagRole::List) return true;
    return leavesCells ? role == TagRole::Table : kScopes.has(role);
  });
  return found != nullptr && matches(*found) ? found : nullptr;
}

void OpenElements::end(const Element* element) {
  const auto first = stack_.begin() + (element - stack_.data());
  // `</b>` does not end a block that was opened since `<b>`.
  const bool endsAlone = isPhrasing(*element) && !std::all_of(first, stack_.end(), isPhrasing);
  std::for_each(first, endsAlone ? first + 1 : stack_.end(),
                [](Element& ended) { ended.isEnded = true; });
  moveTo(level_);
}

void OpenElements::prepareForContent() {
  if (isCurrent(kLists) && stack_.back().isImplied) pop();
  if (!isBetweenCells()) return;
  prepareForTablePart(TagRole::Cell);
  imply({"td", TagRole::Cell});
}

bool OpenElements::prepareFor(TagRole role) {
  if (kTableParts.has(role)) return prepareForTablePart(role);
  if (role == TagRole::RubyPart) return prepareForRubyPart();
  if (role == TagRole::Item) return prepareForItem(role, {"ul", TagRole::List});
  if (role == TagRole::Term) return prepareForItem(role, {"dl", TagRole::TermList});
  if (role == TagRole::Table && isBetweenCells()) close(findTable());
  prepareForContent();
  if (role == TagRole::Link) return close(findLink());
  if (kPhrasing.has(role)) return true;
  if (!closeParagraph()) return false;
  if (role == TagRole::Heading && isCurrent({TagRole::Heading})) pop();
  return true;
}

void OpenElements::imply(const Tag& tag) {
  out_.put('<');
  out_.put(tag.name);
  out_.put('>');
  stack_.push_back({tag, level_, true, false});
}

void OpenElements::pop() {
  const Element& element = stack_.back();
  if (element.tag.role == TagRole::Link) {
    element.link.close(out_);
  } else {
    out_.put("</");
    out_.put(element.tag.name);
    out_.put('>');
  }
  stack_.pop_back();
}

void OpenElements::closeInside(const Element* element) {
  while (&stack_.back() != element) pop();
}

// Closes the element and all inside it. Returns false if it exists but cannot be closed yet.
bool OpenElements::close(const Element* element) {
  if (!canClose(element)) return element == nullptr;
  closeInside(element);
  pop();
  return true;
}

// Every block closes an open `p`, so if one is open, it is the innermost block.
bool OpenElements::closeParagraph() {
  const Element* block = findInnermost([](const Element& element) { return !isPhrasing(element); });
  return block == nullptr || block->tag.role != TagRole::Paragraph || close(block);
}

// At an `li`, a browser searches outwards for another `li` to close, and could find one in the page
// around the document. A list stops that search, so an item outside a list gets one.
bool OpenElements::prepareForItem(TagRole role, const Tag& list) {
  if (!closeParagraph()) return false;
  const Element* outer = findInnermost(
      [](const Element& element) { return !isPhrasing(element) && element.tag.name != "div"; });
  if (canClose(outer) && outer->tag.role == role) return close(outer);
  if (canClose(outer) && outer->tag.role == list.role) return true;
  prepareForContent();
  imply(list);
  return true;
}

// An `rt` or `rp` is allowed only directly in its `ruby`. Elsewhere a browser would close an open
// paragraph or item at it.
bool OpenElements::prepareForRubyPart() {
  if (isCurrent({TagRole::RubyPart})) pop();
  return isCurrent({TagRole::Ruby});
}

bool OpenElements::prepareForTablePart(TagRole role) {
  const Element* table = findTable();
  if (!canClose(table)) return false;
  auto parent = static_cast<std::size_t>(table - stack_.data());
  if (role == TagRole::Column) enterTablePart(++parent, {"colgroup", TagRole::ColumnGroup});
  if (role == TagRole::Row || role == TagRole::Cell) {
    enterTablePart(++parent, {"tbody", TagRole::RowGroup});
  }
  if (role == TagRole::Cell) enterTablePart(++parent, {"tr", TagRole::Row});
  closeInside(&stack_[parent]);
  return true;
}

// Ensures that the element at `index` has the role of `part`.
void OpenElements::enterTablePart(std::size_t index, const Tag& part) {
  if (index < stack_.size() && stack_[index].tag.role == part.role) return;
  closeInside(&stack_[index - 1]);
  imply(part);
}

}  // namespace cmarkly
