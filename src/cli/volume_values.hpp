#pragma once

#include <string_view>

#include "cli/values.hpp"
#include "eglr/refine.hpp"

// What values.hpp has for the plane.
namespace eglr::cli {

/// Whether --degree, --roots or --domain has numbers for three axes.
bool asks_for_volume(const Arguments& arguments);

/// "X,Y,Z".
volumes::Point parse_volume_point(std::string_view text);
volumes::Figure parse_figure(std::string_view text);
volumes::Solid parse_solid(std::string_view text);
/// "z=1/2".
volumes::Slice parse_slice(std::string_view text);

template <std::size_t Axes>
PerAxis<Rational, Axes> parse_point_on(std::string_view text) {
  if constexpr (Axes == 2) {
    return parse_point(text);
  } else {
    return parse_volume_point(text);
  }
}

volumes::Settings settings_from(const Arguments& arguments, volumes::Settings settings);

}  // namespace eglr::cli
