#include "eglr/mesh.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/base/invariant.hpp"
#include "eglr/basics.hpp"
#include "eglr/lr/start.hpp"

namespace eglr {

namespace {

std::span<const Meshline> meeting(std::span<const Meshline> track, const Interval& span) {
  const auto first = std::ranges::partition_point(
      track, [&](const Meshline& line) { return line.span.high < span.low; });
  const auto last = std::find_if(first, track.end(),
                                 [&](const Meshline& line) { return line.span.low > span.high; });
  return {first, last};
}

/// Whether a line of full multiplicity runs inside, as the boundary of an L would.
bool has_inner_corner(const Mesh& mesh) {
  return std::ranges::any_of(mesh.lines(), [&](const Meshline& line) {
    return line.multiplicity > mesh.degree()[line.axis] &&
           overlaps(mesh.domain()[line.axis], Interval{line.at, line.at});
  });
}

}  // namespace

void require_valid(const Degree& degree) {
  for (const Axis axis : both_axes) {
    if (degree[axis] < 1 || degree[axis] > max_degree) {
      throw LimitError(
          fmt::format("degree {} is outside the limits 1 to {}", degree[axis], max_degree));
    }
  }
}

void require_valid(const Meshline& line, const Degree& degree) {
  if (line.span.low >= line.span.high) {
    throw InputError("the line " + to_string(line) + " must run from a lower to a higher end");
  }
  const int full = degree[line.axis] + 1;
  if (line.multiplicity < 1 || line.multiplicity > full) {
    throw InputError(fmt::format("the line {} has multiplicity {}; C2 allows 1 to {} at degree {}",
                                 to_string(line), line.multiplicity, full, degree[line.axis]));
  }
}

Mesh::Mesh(Degree degree, std::vector<Meshline> lines) : degree_(degree) {
  require_valid(degree_);
  for (const Meshline& line : lines) require_valid(line, degree_);
  lines = merged(std::move(lines));
  if (lines.empty()) throw InputError("there are no lines; a mesh needs at least its boundary");

  domain_ = lines.front().extent();
  for (const Meshline& line : lines) {
    domain_ = hull(domain_, line.extent());
    Tracks& tracks = tracks_[line.axis];
    tracks.try_emplace(tracks.end(), line.at)->second.push_back(line);
  }
  require_full_boundary();
  for (const Meshline& line : lines) {
    for (const Side end : both_sides) require_anchored(line, end);
  }
}

Mesh Mesh::of_tracks(Degree degree, PerAxis<Tracks> tracks) {
  Mesh mesh;
  mesh.degree_ = degree;
  mesh.tracks_ = std::move(tracks);
  for (const Axis axis : both_axes) {
    mesh.domain_[axis] = {mesh.tracks(axis).begin()->first, mesh.tracks(axis).rbegin()->first};
  }
  EGLR_ASSERT(mesh == Mesh(degree, mesh.lines()));
  return mesh;
}

void Mesh::set_start(const Start& start) {
  const Mesh roots = tensor(degree_, start);
  if (roots.domain() != domain_) {
    throw InputError(fmt::format("the start has the domain {}, but the mesh {}",
                                 to_string(roots.domain()), to_string(domain_)));
  }
  for (const Meshline& line : roots.lines()) {
    if (multiplicity(line.axis, line.at, line.span) < line.multiplicity) {
      throw InputError(fmt::format("the mesh lacks its start's line {}, of multiplicity {}",
                                   to_string(line), line.multiplicity));
    }
  }
  start_ = open_start(start);
  if (is_of_equal_squares(*start_)) start_.reset();
}

void Mesh::require_full_boundary() const {
  for (const Axis axis : both_axes) {
    for (const Side side : both_sides) {
      const Meshline edge{axis, domain_[axis][side], domain_[other(axis)], degree_[axis] + 1};
      if (multiplicity(axis, edge.at, edge.span) != edge.multiplicity) {
        throw InputError(fmt::format(
            "the lines span {}, so the boundary needs the line {} with multiplicity {}{}",
            to_string(domain_), to_string(edge), edge.multiplicity,
            multiplicity(axis, edge.at, edge.span) > 0 || !has_inner_corner(*this)
                ? ""
                : ". The domain is always a rectangle: for an L or the like, map a "
                  "rectangle onto it with control points, with a C0 line (of "
                  "multiplicity p) where it bends"));
      }
    }
  }
}

// Every face is a rectangle just if no line ends loose or in a corner with another.
void Mesh::require_anchored(const Meshline& line, Side end) const {
  const Coordinate& tip = line.span[end];
  if (tip == domain_[other(line.axis)][end]) return;
  if (line.at == domain_[line.axis].low || line.at == domain_[line.axis].high) return;

  const auto crossing = lines_meeting(other(line.axis), tip, {line.at, line.at});
  if (!crossing.empty() && crossing.front().span.low < line.at &&
      line.at < crossing.back().span.high) {
    return;
  }
  const bool goes_on = lines_meeting(line.axis, line.at, {tip, tip}).size() == 2;
  if (goes_on && !crossing.empty()) return;
  throw InputError(
      fmt::format("the lines form no box partition: the line {} {} at {}, where no line crosses",
                  to_string(line), goes_on ? "changes multiplicity" : "ends",
                  to_string(Point::oriented(line.axis, line.at, tip))));
}

Mesh Mesh::tensor(Degree degree, const PerAxis<std::vector<Coordinate>>& knots) {
  require_valid(degree);
  for (const Axis axis : both_axes) require_open(knots[axis], axis);
  std::vector<Meshline> lines;
  for (const Axis axis : both_axes) {
    const auto& along = knots[axis];
    const Interval span{knots[other(axis)].front(), knots[other(axis)].back()};
    for (const Coordinate& knot : along) {
      const bool is_end = knot == along.front() || knot == along.back();
      const auto copies = static_cast<int>(std::ranges::equal_range(along, knot).size());
      lines.push_back({axis, knot, span, is_end ? degree[axis] + 1 : copies});
    }
  }
  return {degree, std::move(lines)};
}

std::vector<Meshline> Mesh::lines() const {
  std::vector<Meshline> result;
  result.reserve(2 * (tracks_.x.size() + tracks_.y.size()));
  for (const Axis axis : both_axes) {
    for (const auto& [at, track] : tracks_[axis]) {
      result.insert(result.end(), track.begin(), track.end());
    }
  }
  return result;
}

std::span<const Meshline> Mesh::lines_meeting(Axis axis, const Coordinate& at,
                                              const Interval& span) const {
  const auto track = tracks_[axis].find(at);
  if (track == tracks_[axis].end()) return {};
  return meeting(track->second, span);
}

int Mesh::multiplicity(Axis axis, const Coordinate& at, const Interval& span) const {
  return lowest_multiplicity(lines_meeting(axis, at, span), span);
}

Mesh Mesh::with(std::span<const Meshline> further) const {
  std::vector<Meshline> all = lines();
  for (const Meshline& line : further) {
    if (!contains(domain_, line.extent())) {
      throw InputError("the line " + to_string(line) + " leaves the domain " + to_string(domain_));
    }
    all.push_back(line);
  }
  Mesh finer(degree_, std::move(all));
  finer.start_ = start_;
  return finer;
}

int lowest_multiplicity(std::span<const Meshline> track, const Interval& span) {
  auto line = std::ranges::partition_point(
      track, [&](const Meshline& piece) { return piece.span.high <= span.low; });
  int lowest = max_degree + 1;
  for (const Coordinate* reached = &span.low; line != track.end() && line->span.low <= *reached;
       ++line) {
    lowest = std::min(lowest, line->multiplicity);
    reached = &line->span.high;
    if (*reached >= span.high) return lowest;
  }
  return 0;
}

Mesh transposed(const Mesh& mesh) {
  std::vector<Meshline> lines = mesh.lines();
  for (Meshline& line : lines) line.axis = other(line.axis);
  Mesh result(transposed(mesh.degree()), std::move(lines));
  if (mesh.start()) result.set_start(transposed(*mesh.start()));
  return result;
}

}  // namespace eglr
