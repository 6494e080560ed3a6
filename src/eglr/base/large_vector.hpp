#pragma once

#include <cstddef>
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

}  // namespace eglr
