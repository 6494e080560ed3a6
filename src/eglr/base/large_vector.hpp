#pragma once

#include <cstddef>
#include <iterator>
#include <utility>
#include <vector>

// With millions of entries, touching fresh pages costs more than most work on them.
namespace eglr {

/// Asks the system, where it has them, for huge pages under a large block. Only speed depends on
/// it.
void prefer_huge_pages(void* block, std::size_t bytes);

template <class T>
void reserve_large(std::vector<T>& vector, std::size_t count) {
  vector.reserve(count);
  prefer_huge_pages(vector.data(), count * sizeof(T));
}

template <class T>
std::vector<T> large_vector(std::size_t count) {
  std::vector<T> vector;
  reserve_large(vector, count);
  vector.resize(count);
  return vector;
}

template <class T>
std::vector<T> large_vector(std::size_t count, const T& value) {
  std::vector<T> vector;
  reserve_large(vector, count);
  vector.assign(count, value);
  return vector;
}

/// The parts in one list.
template <class Item>
std::vector<Item> joined(std::vector<std::vector<Item>> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  std::size_t count = 0;
  for (const auto& part : parts) count += part.size();
  std::vector<Item> all;
  reserve_large(all, count);
  for (auto& part : parts) {
    std::vector<Item> spent = std::move(part);
    all.insert(all.end(), std::move_iterator(spent.begin()), std::move_iterator(spent.end()));
  }
  return all;
}

}  // namespace eglr
