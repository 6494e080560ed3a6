#include "eglr/explorer/stroke.hpp"

#include "eglr/lr/planes.hpp"

namespace eglr::explorer {

namespace {

template <class T>
PerAxis<T, 3> lifted(const PerAxis<T>& seen, Axis axis, const T& behind) {
  PerAxis<T, 3> whole;
  whole[axis] = behind;
  for (const Axis each : both_axes) whole[volumes::axes_across(axis)[each]] = seen[each];
  return whole;
}

}  // namespace

volumes::Point placed(const Point& point, const volumes::Slice& slice,
                      const volumes::Box& /*domain*/) {
  return lifted(point, slice.axis, Rational(slice.at));
}

Marks marks_of(std::span<const Stroke> strokes, const Box& /*domain*/) {
  Marks marks;
  for (const Stroke& stroke : strokes) {
    if (const auto* point = std::get_if<Point>(&stroke.figure)) {
      marks.points.push_back(*point);
    } else if (const auto* segment = std::get_if<Segment>(&stroke.figure)) {
      marks.along.emplace_back(*segment);
    } else if (const auto* box = std::get_if<Box>(&stroke.figure)) {
      marks.inside.emplace_back(*box);
    } else {
      marks.along.emplace_back(std::get<Shape>(stroke.figure));
    }
  }
  return marks;
}

volumes::Marks marks_of(std::span<const Stroke> strokes, const volumes::Box& domain) {
  volumes::Marks marks;
  for (const auto& [figure, slice, thickness] : strokes) {
    if (const auto* point = std::get_if<Point>(&figure)) {
      marks.points.push_back(placed(*point, slice, domain));
    } else if (const auto* segment = std::get_if<Segment>(&figure)) {
      marks.along.emplace_back(volumes::Segment{placed(segment->from, slice, domain),
                                                placed(segment->to, slice, domain)});
    } else if (const auto* box = std::get_if<Box>(&figure)) {
      // A slice shows the boxes above it, unless there are none.
      const bool is_on_top = slice.at == domain[slice.axis].high;
      const Coordinate low = is_on_top ? slice.at - thickness : slice.at;
      marks.inside.emplace_back(lifted(*box, slice.axis, Interval{low, low + thickness}));
    } else if (std::get<Shape>(figure) == Shape::diagonal) {
      marks.along.emplace_back(volumes::Diagonal());
    } else {
      throw InputError("of the named curves, a volume has only the diagonal");
    }
  }
  return marks;
}

}  // namespace eglr::explorer
