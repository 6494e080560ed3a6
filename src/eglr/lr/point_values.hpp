#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "eglr/lr/surface.hpp"

namespace eglr {

/// A value with its derivatives.
template <class Value>
struct Jet {
  Value value;
  std::vector<std::pair<DerivativeOrder, Value>> derivatives{};
};

/// One weighted function at the point.
struct FunctionValue {
  std::size_t index = 0;
  Function function;
  Jet<Rational> jet;
};

struct Evaluation {
  Point point;
  std::vector<FunctionValue> functions{};
  Rational sum{};
  std::optional<Jet<Coordinates>> surface{};
};

/// The functions over a point, and any surface there, with all derivatives of total order up to
/// `highest_order`. Throws InputError as surface_at() does.
Evaluation evaluation_at(const Space& space, const std::optional<ControlPoints>& control,
                         const Point& point, int highest_order);

}  // namespace eglr
