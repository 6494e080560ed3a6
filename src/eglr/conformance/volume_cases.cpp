#include <fmt/format.h>

#include <utility>

#include "eglr/conformance.hpp"
#include "eglr/conformance/mistakes.hpp"

namespace eglr::conformance {

namespace {

/// Three numbers over one denominator.
volumes::Point over(int denominator, int x, int y, int z) {
  return {Rational(x, denominator), Rational(y, denominator), Rational(z, denominator)};
}

volumes::Step towards(const volumes::Point& place, int repeat) {
  return {{.points = {place}}, repeat};
}

class VolumeCatalogue {
 public:
  void add_all() {
    add_points();
    add_figures();
    add_starts();
    add_meshes();
  }

  std::vector<BasicCase<3>> cases;

 private:
  /// The id ends in the settings, as in "volume-third-p2q1r1-vertical".
  void add(std::string_view name, std::string comment, Flags flags,
           const volumes::Settings& settings, std::vector<volumes::Step> steps) {
    const auto [p, q, r] = settings.degree.values;
    cases.push_back({fmt::format("volume-{}-p{}q{}r{}{}{}", name, p, q, r,
                                 settings.variant == Variant::vertical ? "-vertical" : "",
                                 settings.grader == Grader::printed ? "-printed" : ""),
                     std::move(comment), std::move(flags),
                     volumes::Sequence{settings, std::move(steps)}});
  }

  /// One step on a grid of 4 × 4 × 4 unit cubes, where nothing hides a stray or missing mark.
  void add_on_grid(std::string_view name, std::string comment, const volumes::Marks& marks) {
    const Knots edges{0, 1, 2, 3, 4};
    add(name, std::move(comment), {Flag::on_line},
        {.degree = {1, 1, 1}, .start = {edges, edges, edges}}, {{marks}});
  }

  void add_points() {
    const volumes::Settings linear{{1, 1, 1}};
    add("root", "No steps: the Bernstein polynomials on one box.", {}, {}, {});
    const std::string third = "A point that no rectangle ever meets.";
    add("third", third, {}, linear, {towards(over(3, 1, 1, 1), 9)});
    add("third", third, {}, {}, {towards(over(3, 1, 1, 1), 8)});
    for (const Variant variant : every<Variant>()) {
      add("corner", "Shadows are cut short, and knots repeat.", {Flag::boundary},
          {{2, 1, 1}, variant}, {towards(over(1, 0, 0, 0), 9)});
    }
    add("far-corner", "A point on the high faces marks the box inside.", {Flag::boundary},
        {{1, 1, 4}}, {towards(over(1, 1, 1, 1), 7)});
    for (const Grader grader : every<Grader>()) {
      add("two-sizes", "Marks of two sizes in one step.", {Flag::marks},
          {{1, 1, 1}, Variant::horizontal, grader},
          {towards(over(1, 0, 0, 0), 8), {{.points = {over(1, 0, 0, 0), over(5, 4, 4, 4)}}, 2}});
      add("n2s", "In a volume the printed grader nests one function in another.",
          {Flag::counterexample}, {{1, 1, 1}, Variant::horizontal, grader},
          {towards(over(1, 0, 1, 0), 7), towards(over(8, 0, 8, 3), 1)});
    }
    add("box", "A box is marked by its edges.", {Flag::marks}, linear,
        {towards(over(1, 0, 0, 0), 1),
         {{.boxes = {{Interval{0, 1}, Interval{0, 1}, Interval{Coordinate(1, -1), 1}}}}}});
    add_on_grid("on-vertex", "A point on a rectangle marks the box on its high side.",
                {.points = {over(1, 1, 2, 3)}});
  }

  void add_figures() {
    using volumes::FlatPlane, volumes::Segment, volumes::Sphere, volumes::Triangle;
    add("diagonal", "The main diagonal marks no box that it touches in a point.", {Flag::on_line},
        {{1, 1, 1}}, {{{.along = {volumes::Diagonal()}}, 8}});
    add_on_grid("along-edge", "A segment on an edge marks the four boxes around it.",
                {.along = {Segment{over(1, 1, 2, 2), over(1, 2, 2, 2)}}});
    add_on_grid("plane-on-faces", "A plane of the mesh marks both sides.",
                {.along = {FlatPlane{over(1, 0, 1, 0), 1}}});
    add_on_grid("plane-through-vertices", "A plane marks no box that it touches in a point.",
                {.along = {FlatPlane{over(1, 1, 1, 1), 2}}});
    add_on_grid("tangent-sphere", "A sphere marks no box that it touches in a point.",
                {.along = {Sphere{over(2, 3, 3, 3), Rational(1, 2)}}});
    add_on_grid("triangle", "A triangle marks no box that it touches along an edge.",
                {.along = {Triangle{{over(1, 0, 0, 1), over(1, 2, 0, 1), over(1, 0, 2, 1)}}}});
    add_on_grid("inside-box", "A solid marks the boxes whose interior meets its own.",
                {.inside = {volumes::Box{Interval{0, 1}, Interval{1, 2}, Interval{2, 4}}}});
    add_on_grid("inside-sphere", "A ball marks no box that it touches.",
                {.inside = {Sphere{over(1, 0, 0, 0), 2}}});
  }

  void add_starts() {
    const Coordinate third = Coordinate(1) / 3;
    add("uneven", "Levels count within each root, whatever its shape.", {},
        {.degree = {1, 1, 1},
         .start = {Knots{0, third, 1}, Knots{0, Coordinate(1) / 10}, Knots{-1, 2, 3}}},
        {towards(over(30, 9, 1, 50), 6)});
    add("double-plane", "A shadow counts a double plane twice.", {},
        {.degree = {1, 1, 2},
         .variant = Variant::vertical,
         .start = {Knots{0, 1}, Knots{0, 1}, Knots{0, third, third, 1}}},
        {towards(over(10, 0, 0, 3), 7)});
  }

  void add_meshes() {
    const auto add_mesh = [&](const std::string& name, std::string comment, volumes::Space space) {
      cases.push_back({"volume-" + name, std::move(comment), {}, std::move(space)});
    };
    const Knots even{0, 2, 4, 6};
    const auto grid = volumes::Mesh::tensor({1, 1, 1}, {even, even, even});
    const auto stub = Shapes<3>::wall(Axis::z, 3, {Interval{2, 4}, Interval{2, 4}, Interval{}});
    add_mesh("short-rectangle", "A rectangle across one box traverses no support.",
             volumes::Space(grid.with({&stub, 1})));
    add_mesh(
        "stretched", "A box over twice as long as wide breaks A1.",
        volumes::Space(volumes::Mesh::tensor({1, 2, 1}, {Knots{0, 8}, Knots{0, 8}, Knots{0, 17}})));
    for (const Flag mistake : {Flag::no_grading, Flag::marked_only}) {
      Mistaken<3> mistaken(mistake, {{1, 1, 1}});
      for (int step = 0; step < 9; ++step) mistaken.step({.points = {over(3, 1, 1, 1)}});
      add_mesh(fmt::format("made-with-{}", name_of(mistake)),
               fmt::format("What comes out if {}.", meaning_of(mistake)), mistaken.space());
    }
  }
};

}  // namespace

std::vector<BasicCase<3>> volume_cases() {
  VolumeCatalogue catalogue;
  catalogue.add_all();
  return std::move(catalogue.cases);
}

}  // namespace eglr::conformance
