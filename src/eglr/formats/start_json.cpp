#include "eglr/formats/start_json.hpp"

namespace eglr {

Knots knots_from(const JsonValue& list) {
  const std::vector<JsonValue> elements = list.elements();
  Knots knots;
  knots.reserve(elements.size());
  for (const JsonValue& knot : elements) knots.push_back(knot.coordinate());
  return knots;
}

Start start_from(const JsonValue& lists, const Degree& degree) {
  const auto axes = lists.elements(2, "the knots of each axis, [[x0, x1, ...], [y0, y1, ...]]");
  const Start knots{knots_from(axes[0]), knots_from(axes[1])};
  return lists.blame([&] {
    Start start = open_start(knots);
    require_multiplicities(start, degree);
    return start;
  });
}

JsonObject spell_start(const Start& start) {
  return JsonObject().add("knots", std::vector{start.x, start.y});
}

}  // namespace eglr
