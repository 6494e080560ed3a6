#pragma once

#include <cstddef>
#include <vector>

namespace eglr::core {

/// A vector that grows block by block. It never moves what it holds, so no step pauses to copy a
/// large tree or needs its memory twice. std::deque's blocks are too small to index quickly.
template <class T>
class BlockVector {
 public:
  [[nodiscard]] std::size_t size() const { return size_; }
  T& operator[](std::size_t index) { return blocks_[index / block][index % block]; }
  const T& operator[](std::size_t index) const { return blocks_[index / block][index % block]; }

  void push_back(const T& item) {
    if (size_ / block == blocks_.size()) blocks_.emplace_back().reserve(block);
    blocks_[size_ / block].push_back(item);
    ++size_;
  }
  void pop_back() { blocks_[--size_ / block].pop_back(); }

 private:
  static constexpr std::size_t block = 2048;

  std::vector<std::vector<T>> blocks_;
  std::size_t size_ = 0;
};

}  // namespace eglr::core
