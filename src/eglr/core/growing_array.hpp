#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdlib>
#include <new>
#include <type_traits>
#include <utility>

namespace eglr::core {

/// A vector of plain items that grows by realloc. That moves a large one's pages without copying
/// them, so no step pauses on a large tree or needs its memory twice. It must not ask for
/// huge pages: that splits its mapping, and realloc then copies after all.
template <class T>
class GrowingArray {
  static_assert(std::is_trivially_copyable_v<T>);

 public:
  GrowingArray() = default;
  GrowingArray(const GrowingArray& other) {
    std::copy_n(other.items_, other.size_, extend(other.size_));
  }
  GrowingArray(GrowingArray&& other) noexcept { *this = std::move(other); }
  GrowingArray& operator=(const GrowingArray& other) { return *this = GrowingArray(other); }
  GrowingArray& operator=(GrowingArray&& other) noexcept {
    std::swap(items_, other.items_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~GrowingArray() { std::free(items_); }

  [[nodiscard]] std::size_t size() const { return size_; }
  T& operator[](std::size_t index) { return items_[index]; }
  const T& operator[](std::size_t index) const { return items_[index]; }

  /// Adds items that the caller must set, and returns the first.
  T* extend(std::size_t count) {
    if (size_ + count > capacity_) reserve(2 * (size_ + count));
    return items_ + std::exchange(size_, size_ + count);
  }

  void pop_back() { --size_; }
  void clear() { size_ = 0; }

  [[gnu::noinline]] void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    void* const larger = std::realloc(items_, capacity * sizeof(T));
    if (larger == nullptr) throw std::bad_alloc();
    items_ = static_cast<T*>(larger);
    capacity_ = capacity;
  }

 private:
  T* items_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace eglr::core
