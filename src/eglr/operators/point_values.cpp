#include "eglr/operators.hpp"

namespace eglr {

namespace {

/// The orders from 1 to `highest`, lowest first.
std::vector<DerivativeOrder> orders_up_to(int highest) {
  std::vector<DerivativeOrder> orders;
  for (int total = 1; total <= highest; ++total) {
    for (int in_y = 0; in_y <= total; ++in_y) orders.push_back({total - in_y, in_y});
  }
  return orders;
}

}  // namespace

Evaluation evaluation_at(const Space& space, const std::optional<ControlPoints>& control,
                         const Point& point, int highest_order) {
  const std::vector<DerivativeOrder> orders = orders_up_to(highest_order);
  Evaluation result{point};
  for (const std::size_t index : functions_at(space, point)) {
    const Function function = space.function_list()[index];
    const auto weighted = [&](const DerivativeOrder& order) {
      return function.weight * evaluate(function.spline, space.mesh().domain(), point, order);
    };
    FunctionValue row{index, function, {weighted({0, 0})}};
    for (const DerivativeOrder& order : orders)
      row.jet.derivatives.emplace_back(order, weighted(order));
    result.sum += row.jet.value;
    result.functions.push_back(std::move(row));
  }
  if (control) {
    const auto table = surface_derivatives(space, *control, point, highest_order);
    Jet<Coordinates>& jet = result.surface.emplace(Jet<Coordinates>{table[0][0]});
    for (const DerivativeOrder& order : orders) {
      jet.derivatives.emplace_back(
          order, table[static_cast<std::size_t>(order.x)][static_cast<std::size_t>(order.y)]);
    }
  }
  return result;
}

}  // namespace eglr
