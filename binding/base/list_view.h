#pragma once

#include <cstddef>
#include <utility>

namespace cmarkly {

// A list in a message. It views items that lie elsewhere, as C++20's `std::span` does.
template <typename Item>
class ListView {
 public:
  constexpr ListView() = default;
  constexpr ListView(const Item* items, std::size_t size) : items_(items), size_(size) {}
  // Views a vector or an array, which must outlive the view.
  template <typename Items, typename = decltype(std::declval<const Items&>().data())>
  constexpr ListView(const Items& items) : items_(items.data()), size_(items.size()) {}

  constexpr const Item* begin() const { return items_; }
  constexpr const Item* end() const { return items_ + size_; }
  constexpr std::size_t size() const { return size_; }
  constexpr bool empty() const { return size_ == 0; }
  constexpr const Item& operator[](std::size_t index) const { return items_[index]; }

 private:
  const Item* items_ = nullptr;
  std::size_t size_ = 0;
};

}  // namespace cmarkly
