#include "properties/generators.hpp"

#include <fmt/format.h>

#include "eglr/campaigns.hpp"
#include "properties/property.hpp"

namespace eglr::test {

namespace {

using generators::from_choices;

Mesh tensor_mesh(Choices& choices, int max_spans) {
  const Degree degree{choices.between(1, 3), choices.between(1, 3)};
  PerAxis<Knots> knots{{0}, {0}};
  for (const Axis axis : both_axes) {
    for (int spans = choices.between(1, max_spans); spans > 0; --spans) {
      const Dyadic next = knots[axis].back() + choices.between(1, 3);
      knots[axis].insert(knots[axis].end(), choices.one_in(5) ? 2 : 1, next);
    }
  }
  return Mesh::tensor(degree, knots);
}

/// Cuts one box, or raises one of its edges.
Mesh with_short_line(const Mesh& mesh, Choices& choices) {
  const Box box = choices.among(mesh.boxes());
  const Axis axis = choices.among(both_axes);
  const Meshline line{axis, choices.one_in(4) ? box[axis].low : midpoint(box[axis]),
                      box[other(axis)],
                      choices.one_in(3) ? choices.between(1, mesh.degree()[axis] + 1) : 1};
  return mesh.with({&line, 1});
}

}  // namespace

rc::Gen<std::uint64_t> seeds() {
  return rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<std::uint64_t>()));
}

rc::Gen<Sequence> on_either_start(WalkOptions options) {
  const rc::Gen<Sequence> from_squares = sequences(options);
  options.any_start = true;
  return rc::gen::oneOf(from_squares, sequences(options));
}

void tag_depth(const Space& space, const Settings& settings) {
  const int depth = depth_of(space.mesh().boxes(), settings.domain) / 10 * 10;
  RC_TAG(fmt::format("depth {}-{}", depth, depth + 9));
}

rc::Gen<Mesh> box_partitions() {
  return from_choices(120, [](Choices& choices) {
    Mesh mesh = tensor_mesh(choices, 3);
    while (!choices.is_spent()) mesh = with_short_line(mesh, choices);
    return mesh;
  });
}

rc::Gen<Mesh> tensor_meshes() {
  return from_choices(100, [](Choices& choices) { return tensor_mesh(choices, 9); });
}

rc::Gen<Integer> integers() {
  return from_choices(30, [](Choices& choices) {
    Integer value = choices.between(0, 3);
    const bool is_negative = choices.one_in(2);
    if (choices.one_in(2)) {
      value = (Integer(1) << choices.among(std::array{31, 32, 53, 54, 55, 61, 62, 63, 64, 128})) +
              value - 2;
    } else {
      while (!choices.is_spent()) value = (value << 8) + choices.between(0, 255);
    }
    return is_negative ? -value : value;
  });
}

rc::Gen<Dyadic> dyadics() {
  return rc::gen::construct<Dyadic>(integers(), rc::gen::inRange(-330, 330));
}

rc::Gen<Coordinate> coordinates() {
  const auto denominators = rc::gen::oneOf(integers(), rc::gen::element<Integer>(1, 3, 5, 15, 625));
  return rc::gen::apply(
      [](const Dyadic& value, const Integer& by) {
        return by == 0 ? value : value / Coordinate(by, 0);
      },
      dyadics(), denominators);
}

}  // namespace eglr::test
