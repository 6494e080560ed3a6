#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "eglr/lr/space.hpp"
#include "eglr/verify/threads.hpp"
#include "eglr/verify/verdict.hpp"

namespace eglr {

inline constexpr auto all_claims = every<Claim>();

struct Report {
  std::map<Claim, Verdict> verdicts;
  /// Of the spline space; known if `dimension` was checked.
  std::optional<std::size_t> dimension;
  /// Of the functions; known if `dimension` or `independence` was checked.
  std::optional<std::size_t> rank;

  [[nodiscard]] std::vector<Claim> failures() const;
  /// A claim that does not apply is no failure.
  [[nodiscard]] bool all_hold() const { return failures().empty(); }

  friend bool operator==(const Report&, const Report&) = default;
};

/// Decides claims exactly, on any mesh and any functions, each from its own definition.
/// O(n log n) on EG meshes. Where boxes are overloaded, `independence` and `dimension` may need
/// a sparse elimination over those parts. `before` is told of each claim before it is decided,
/// on the caller's thread.
Report check(const Space& space, std::span<const Claim> claims = all_claims,
             const std::function<void(Claim)>& before = {}, Threads threads = {});

Verdict check(const Space& space, Claim claim);

/// The dimension of the spline space of section 3.3, from the mesh alone.
std::size_t spline_space_dimension(const Mesh& mesh);

}  // namespace eglr
