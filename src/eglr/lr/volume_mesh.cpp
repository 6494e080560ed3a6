#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "eglr/base/invariant.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/lr/table_builder.hpp"
#include "eglr/lr/volume_partition.hpp"

namespace eglr::volumes {

namespace {

std::vector<Rectangle> planes_of(const Degree& degree, const Start& knots) {
  const Start start = per_axis<3>([&](Axis axis) { return with_single_ends(knots[axis], axis); });
  const Box domain = nd::support(start);
  std::vector<Rectangle> rectangles;
  for (const Axis axis : all_axes<3>) {
    require_multiplicities(start[axis], axis, degree[axis]);
    for (const Coordinate& at : edges_of(start[axis])) {
      const bool is_end = at == domain[axis].low || at == domain[axis].high;
      const auto copies = static_cast<int>(std::ranges::equal_range(start[axis], at).size());
      rectangles.push_back(Shapes<3>::wall(axis, at, domain, is_end ? degree[axis] + 1 : copies));
    }
  }
  return rectangles;
}

}  // namespace

void require_valid(const Degree& degree) {
  for (const Axis axis : all_axes<3>) eglr::require_valid(eglr::Degree{degree[axis], degree[axis]});
}

void require_valid(const Rectangle& rectangle, const Degree& degree) {
  const auto& [axis, box, multiplicity] = rectangle;
  if (!on_every_axis<3>([&](Axis each) {
        return rectangle.box[each].length().sign() == (each == rectangle.axis ? 0 : 1);
      })) {
    throw InputError(eglr::to_string(box) +
                     " is no rectangle: one interval must be a point, and two must rise");
  }
  if (multiplicity < 1 || multiplicity > degree[axis] + 1) {
    throw InputError(fmt::format("the rectangle {} has multiplicity {}; degree {} allows 1 to {}",
                                 to_string(rectangle), multiplicity, degree[axis],
                                 degree[axis] + 1));
  }
}

std::string to_string(const Rectangle& rectangle) {
  std::string text =
      fmt::format("{} = {}", letter(rectangle.axis), rectangle.box[rectangle.axis].low.to_string());
  for (const Axis axis : all_axes<3>) {
    if (axis != rectangle.axis)
      text += fmt::format(", {} in {}", letter(axis), eglr::to_string(rectangle.box[axis]));
  }
  return text;
}

Mesh::Mesh(const Degree& degree, std::span<const Rectangle> rectangles,
           const std::function<void(std::size_t)>& on_box)
    : degree_(degree) {
  require_valid(degree_);
  for (const Rectangle& rectangle : rectangles) require_valid(rectangle, degree_);
  if (rectangles.empty())
    throw InputError("there are no rectangles; a mesh needs at least its boundary");
  planes_ = std::make_shared<const Planes>(Planes::of(rectangles));
  domain_ = nd::value_of(planes_->whole(), planes_->ticks);
  for (const Axis axis : all_axes<3>) {
    for (const Side side : both_sides) {
      const Rectangle face = Shapes<3>::wall(axis, domain_[axis][side], domain_, degree_[axis] + 1);
      if (overlaps(domain_, domain_) &&
          multiplicity(axis, domain_[axis][side], domain_) == face.multiplicity)
        continue;
      throw InputError(
          fmt::format("the rectangles span {}, so the boundary needs {} with multiplicity {}",
                      eglr::to_string(domain_), to_string(face), face.multiplicity));
    }
  }
  box_count_ = Partition(*planes_, on_box).boxes().size();
}

Mesh::Mesh(const Degree& degree, Planes planes, std::size_t box_count)
    : degree_(degree),
      domain_(nd::value_of(planes.whole(), planes.ticks)),
      planes_(std::make_shared<const Planes>(std::move(planes))),
      box_count_(box_count) {
  EGLR_ASSERT(Mesh(degree, rectangles()).box_count() == box_count);
}

Mesh Mesh::tensor(const Degree& degree, const Start& knots) {
  require_valid(degree);
  return {degree, planes_of(degree, knots)};
}

std::vector<Rectangle> Mesh::rectangles() const {
  std::vector<Rectangle> all;
  for (const Axis axis : all_axes<3>) {
    for (Tick at = 0; at < planes_->ticks[axis].count(); ++at) {
      for (const Tile& tile : planes_->across[axis][at].tiles()) {
        all.push_back(
            {axis, nd::value_of(tile.placed(axis, at), planes_->ticks), tile.multiplicity});
      }
    }
  }
  std::ranges::sort(all);
  return all;
}

std::vector<Box> Mesh::boxes() const {
  const Partition partition(*planes_);
  std::vector<Box> boxes;
  boxes.reserve(box_count_);
  for (const TickBox& box : partition.boxes()) boxes.push_back(nd::value_of(box, planes_->ticks));
  return boxes;
}

PerAxis<Ticks, 3> Mesh::ticks(PerAxis<Knots, 3> further) const {
  return per_axis<3>([&](Axis axis) {
    const Knots& own = planes_->ticks[axis].values();
    further[axis].insert(further[axis].end(), own.begin(), own.end());
    return Ticks(std::move(further[axis]));
  });
}

std::vector<TickBox> Mesh::boxes_in(const PerAxis<Ticks, 3>& ticks) const {
  std::vector<TickBox> boxes = Partition(*planes_).boxes();
  for (const Axis axis : all_axes<3>) {
    const std::vector<Tick> theirs = ticks_for(planes_->ticks[axis].values(), ticks[axis]);
    for (TickBox& box : boxes) box[axis] = {theirs[box[axis].low], theirs[box[axis].high]};
  }
  return boxes;
}

int Mesh::multiplicity(Axis axis, const Coordinate& at, const Box& region) const {
  const auto tick = planes_->ticks[axis].find(at);
  if (!tick || !contains(domain_, region)) return 0;
  TickBox cells = planes_->around(region);
  for (const Axis along : nd::listed(axes_across(axis))) {
    if (cells[along].low >= cells[along].high) cells[along].high = cells[along].low + 1;
    if (cells[along].high == planes_->ticks[along].count()) return 0;
  }
  return planes_->across[axis][*tick].multiplicity(section(cells, axis));
}

void Mesh::set_start(const Start& start) {
  for (const Rectangle& plane : planes_of(degree_, start)) {
    if (nd::support(start) != domain_) {
      throw InputError(fmt::format("the start has the domain {}, but the mesh {}",
                                   eglr::to_string(nd::support(start)), eglr::to_string(domain_)));
    }
    if (multiplicity(plane.axis, plane.box[plane.axis].low, domain_) < plane.multiplicity) {
      throw InputError(fmt::format("the mesh lacks its start's plane {}, of multiplicity {}",
                                   to_string(plane), plane.multiplicity));
    }
  }
  start_ = per_axis<3>([&](Axis axis) { return with_single_ends(start[axis], axis); });
  if (is_of_equal_cubes(*start_)) start_.reset();
}

Mesh Mesh::with(std::span<const Rectangle> further) const {
  std::vector<Rectangle> all = rectangles();
  for (const Rectangle& rectangle : further) {
    if (!contains(domain_, rectangle.box)) {
      throw InputError("the rectangle " + to_string(rectangle) + " leaves the domain " +
                       eglr::to_string(domain_));
    }
    all.push_back(rectangle);
  }
  Mesh finer(degree_, all);
  finer.start_ = start_;
  return finer;
}

}  // namespace eglr::volumes
