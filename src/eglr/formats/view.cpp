#include "eglr/formats/view.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "eglr/lr/planes.hpp"
#include "eglr/numerics.hpp"
#include "eglr/pictures/sketch.hpp"

namespace eglr {

namespace {

/// Of a map with one coordinate.
double range_of_heights(const ControlPoints& control) {
  std::vector<double> heights;
  for (const Coordinates& point : control.points) {
    if (!control.is_rational) {
      heights.push_back(point.front().to_double());
    } else if (point.back() != 0) {
      heights.push_back((point.front() / point.back()).to_double());
    }
  }
  return heights.empty() ? 0 : std::ranges::max(heights) - std::ranges::min(heights);
}

template <std::size_t Axes>
Geometry geometry_of(const Picture& picture, const SpaceOf<Axes>& space,
                     const ControlPoints& control) {
  const auto map = std::make_shared<const BasicFastSurface<Axes>>(space, control);
  if (map->dimension() > 3)
    throw InputError(fmt::format("a map with {} coordinates cannot be drawn", map->dimension()));
  PerAxis<double, Axes> base{};
  PerAxis<Axis> free{Axis::x, Axis::y};
  if constexpr (Axes == 3) {
    const volumes::Slice& slice = picture.slice.value();
    base[slice.axis] = Rational(slice.at).to_double();
    free = volumes::axes_across(slice.axis);
  }
  const double range = map->dimension() == 1 ? range_of_heights(control) : 0;
  const double width = Rational(longer_side(picture.mesh.domain())).to_double();
  const double lift = range > 0 ? width / (3 * range) : 0;
  return [=](const PerAxis<double>& at) {
    PerAxis<double, Axes> point = base;
    for (const Axis axis : both_axes) point[free[axis]] = at[axis];
    const std::vector<double> image = map->evaluate({&point, 1});
    if (image.size() == 1) return PerAxis<double, 3>{at.x, at.y, lift * image[0]};
    return PerAxis<double, 3>{image[0], image[1], image.size() == 3 ? image[2] : 0};
  };
}

std::vector<double> values_in_slice(const std::vector<double>& values, const volumes::Mesh& mesh,
                                    const volumes::Slice& slice) {
  if (values.size() != mesh.box_count()) {
    throw InputError(
        fmt::format("shading needs a number for each of the volume's {} boxes", mesh.box_count()));
  }
  const auto ticks = mesh.ticks();
  std::vector<double> shown;
  for (const std::size_t box : boxes_cut_by(slice, mesh.boxes_in(ticks), ticks, mesh.domain()))
    shown.push_back(values[box]);
  return shown;
}

}  // namespace

template <std::size_t Axes>
Picture as_viewed(Picture picture, const BasicModel<Axes>& model, const View& view) {
  if (view.look) picture.look = view.look;
  if (!view.shading.values.empty()) {
    picture.shading = view.shading;
    if (!picture.look) picture.look.emplace();
    if constexpr (Axes == 3) {
      picture.shading.values =
          values_in_slice(view.shading.values, model.space.mesh(), picture.slice.value());
    }
  }
  if (view.shading.is_logarithmic) picture.shading.is_logarithmic = true;
  if (picture.look && view.is_mapped && model.control_points)
    picture.geometry = geometry_of<Axes>(picture, model.space, *model.control_points);
  return picture;
}

template <std::size_t Axes>
Warnings idle_parts_of(const View& view, OutputFormat format, const BasicModel<Axes>& model) {
  Warnings warnings;
  const auto warn_if = [&](bool is_idle, std::string_view part) {
    if (is_idle)
      warnings.push_back(fmt::format("{} no effect on a {} file", part, name_of(format)));
  };
  const bool is_shown = is_picture(format) || format == OutputFormat::vtu;
  warn_if(!is_shown && !view.shading.values.empty(), "values for the boxes have");
  warn_if(!is_shown && view.is_mapped, "mapping has");
  warn_if(!is_picture(format) && view.look,
          "axes, zoom, title and the other options of a figure have");
  warn_if(!is_picture(format) && view.shading.is_logarithmic, "a logarithmic scale has");
  warn_if(!is_picture(format) && view.slice, "a slice has");
  if (is_picture(format) && view.slice && Axes == 2)
    warnings.emplace_back("a slice has no effect in the plane");
  if (is_shown && view.is_mapped && !model.control_points) {
    warnings.emplace_back("the mesh has no control points, so it is drawn as it is");
  } else if (is_picture(format) && view.is_mapped && !view.look && view.shading.values.empty()) {
    warnings.emplace_back("only a figure can be mapped, and the view has no look");
  }
  return warnings;
}

template Warnings idle_parts_of(const View&, OutputFormat, const Model&);
template Warnings idle_parts_of(const View&, OutputFormat, const volumes::Model&);
template Picture as_viewed(Picture, const Model&, const View&);
template Picture as_viewed(Picture, const volumes::Model&, const View&);

}  // namespace eglr
