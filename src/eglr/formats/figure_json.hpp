#pragma once

#include <string>
#include <vector>

#include "eglr/marks.hpp"
#include "eglr/text/json_value.hpp"

// The shapes under "along" and "inside" in a sequence file.
namespace eglr {

template <std::size_t Axes>
std::vector<PerAxis<Rational, Axes>> points_from(const std::vector<JsonValue>& list) {
  std::vector<PerAxis<Rational, Axes>> points;
  points.reserve(list.size());
  for (const JsonValue& point : list) points.push_back(point.point_on<Axes>());
  return points;
}

void read_figure(const JsonValue& value, Curve& curve);
void read_figure(const JsonValue& value, Region& region);
void read_figure(const JsonValue& value, volumes::Figure& figure);
void read_figure(const JsonValue& value, volumes::Solid& solid);

std::string spell_figure(const Curve& curve);
std::string spell_figure(const Region& region);
std::string spell_figure(const volumes::Figure& figure);
std::string spell_figure(const volumes::Solid& solid);

}  // namespace eglr
