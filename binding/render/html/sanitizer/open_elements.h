#pragma once

#include "base/memory/region.h"
#include "base/text/output.h"
#include "render/html/links/tag_writer.h"
#include "render/html/sanitizer/allow_list.h"

namespace cmarkly {

// A set of tag roles.
class Roles {
 public:
  constexpr Roles(std::initializer_list<TagRole> roles) {
    for (const TagRole role : roles) bits_ |= 1U << static_cast<unsigned>(role);
  }
  constexpr bool has(TagRole role) const {
    return ((bits_ >> static_cast<unsigned>(role)) & 1U) != 0;
  }

 private:
  std::uint32_t bits_ = 0;
};

// The roles of phrasing content, which is what may stand inside a paragraph.
constexpr Roles kPhrasing{TagRole::Phrasing, TagRole::Link, TagRole::Void, TagRole::Ruby,
                          TagRole::RubyPart};
constexpr Roles kTableParts{TagRole::Caption,  TagRole::ColumnGroup, TagRole::Column,
                            TagRole::RowGroup, TagRole::Row,         TagRole::Cell};

// The stack of elements that raw HTML has opened. Where a browser would open or close an element by
// itself, such as a `tbody` before a `tr`, this class writes the tag. A browser then has nothing to
// repair, and its stack is always this one with the Markdown elements in between.
//
// An element's level is the depth of the Markdown nodes that are its siblings. Only elements of the
// current level can be closed. In `<b>*a</b> b*`, the `b` has a lower level than its end tag,
// because the emphasis is open inside it. It is closed once the emphasis has ended.
class OpenElements {
 public:
  struct Element {
    Tag tag;
    std::uint64_t level;
    // It has no start tag in the input.
    bool isImplied;
    // Its end tag came while it could not be closed.
    bool isEnded;
    // Of an `a`, which knows how to write its end tag.
    OpenLink link = {};
  };

  OpenElements(Output& out, Region& region) : out_(out), stack_(region) {}

  bool isEmpty() const { return stack_.empty(); }
  // No more elements are opened once the stack is full, which keeps every search of it short.
  bool isFull() const { return stack_.size() >= kMostOpen; }
  // Whether the current element is a table or a part of one that is not a cell. A browser would
  // move any content from here to before the table.
  bool isBetweenCells() const;

  // Makes `level` the current level. It closes the elements of deeper levels, and those of this
  // level whose end tag has come already.
  void moveTo(std::uint64_t level);
  // Records an open element. The caller writes its start tag.
  void push(const Tag& tag, OpenLink link) { stack_.push_back({tag, level_, false, false, link}); }
  // Opens an element that has no start tag in the input.
  void imply(const Tag& tag);
  void closeDeeperThan(std::uint64_t level);
  void closeCurrentLevel() { closeDeeperThan(level_ - 1); }

  template <typename Test>
  bool hasAny(Test test) const {
    return std::any_of(stack_.begin(), stack_.end(),
                       [&test](const Element& element) { return test(element.tag); });
  }
  // Each search starts at the innermost element, and returns null if it finds none.
  const Element* findLink() const;
  const Element* findTable() const;
  const Element* findEndedBy(const Tag& endTag) const;
  bool canClose(const Element* element) const {
    return element != nullptr && element->level == level_;
  }

  // Closes the element as soon as that is possible.
  void end(const Element* element);
  // Opens or closes elements until text is allowed here.
  void prepareForContent();
  // Opens or closes elements until one of that role is allowed here. Returns false if it cannot be.
  bool prepareFor(TagRole role);
  // Whether there is a raw element of the current level.
  bool hasCurrent() const { return !stack_.empty() && canClose(&stack_.back()); }

 private:
  static constexpr std::size_t kMostOpen = 100;

  bool isCurrent(Roles roles) const { return hasCurrent() && roles.has(stack_.back().tag.role); }
  template <typename Test>
  const Element* findInnermost(Test test) const;
  void pop();
  void closeInside(const Element* element);
  bool close(const Element* element);
  bool closeParagraph();
  bool prepareForItem(TagRole role, const Tag& list);
  bool prepareForRubyPart();
  bool prepareForTablePart(TagRole role);
  void enterTablePart(std::size_t index, const Tag& part);

  Output& out_;
  RegionVector<Element> stack_;
  std::uint64_t level_ = 0;
};

}  // namespace cmarkly
