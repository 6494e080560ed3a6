#pragma once

#include <cstddef>
#include <cstdint>
#include <set>

#include "eglr/lr/mesh.hpp"

namespace eglr {

/// 63 well-mixed bits that depend on the degree and the lines alone, on any platform.
std::uint64_t fingerprint(const Mesh& mesh);

/// Counts distinct fingerprints in bounded memory by keeping the smallest. The count is exact up
/// to `capacity`, and beyond that an estimate with a standard error of 0.8%. Counters merge by
/// adding each other's kept fingerprints.
class DistinctCounter {
 public:
  static constexpr std::size_t capacity = 16'384;

  void add(std::uint64_t fingerprint);

  [[nodiscard]] bool is_exact() const { return smallest_.size() <= capacity; }
  [[nodiscard]] std::uint64_t count() const;
  [[nodiscard]] const std::set<std::uint64_t>& kept() const { return smallest_; }

  friend bool operator==(const DistinctCounter&, const DistinctCounter&) = default;

 private:
  std::set<std::uint64_t> smallest_;
};

}  // namespace eglr
