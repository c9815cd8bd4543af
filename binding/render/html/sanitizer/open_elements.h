#pragma once

#include "base/memory/region.h"
#include "base/text/output.h"
#include "render/html/sanitizer/allow_list.h"

namespace cmarkly {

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

// What can stand in a paragraph.
constexpr Roles kPhrasing{TagRole::Phrasing, TagRole::Link, TagRole::Void, TagRole::Ruby,
                          TagRole::RubyPart};
constexpr Roles kTableParts{TagRole::Caption,  TagRole::ColumnGroup, TagRole::Column,
                            TagRole::RowGroup, TagRole::Row,         TagRole::Cell};

// The raw elements that are open. Its methods write the tags that a browser would imply, so that a
// browser never has to: its stack is always this one, with the Markdown elements in between.
//
// An element's level is the depth of the Markdown nodes beside it. Only those of the current level
// can be closed, because the others have an open Markdown element inside them.
class OpenElements {
 public:
  struct Element {
    Tag tag;
    std::uint64_t level;
    // It has no start tag in the input.
    bool isImplied;
    // Its end tag came while it could not be closed.
    bool isEnded;
  };

  OpenElements(Output& out, Region& region) : out_(out), stack_(region) {}

  bool isEmpty() const { return stack_.empty(); }
  // The bound keeps every search here short.
  bool isFull() const { return stack_.size() >= kMostOpen; }
  // Whether a browser would move content from here to before the table.
  bool isBetweenCells() const;

  // Closes the elements of deeper levels, and those of this one that have ended.
  void moveTo(std::uint64_t level);
  // The start tag is the caller's to write.
  void push(const Tag& tag) { stack_.push_back({tag, level_, false, false}); }
  // Opens an element that has no start tag in the input.
  void imply(const Tag& tag);
  void closeDeeperThan(std::uint64_t level);
  void closeCurrentLevel() { closeDeeperThan(level_ - 1); }

  template <typename Test>
  bool hasAny(Test test) const {
    return std::any_of(stack_.begin(), stack_.end(),
                       [&test](const Element& element) { return test(element.tag); });
  }
  // Each search goes outwards and gives null if there is none.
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
  // The same for an element. Returns false if it cannot be allowed here.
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
