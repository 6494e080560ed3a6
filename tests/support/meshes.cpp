#include "tests/support/meshes.hpp"

#include <sstream>

#include "tests/support/shell.hpp"

namespace eglr::test {

Knots knots(const std::string& text) {
  Knots values;
  std::istringstream words(text);
  for (std::string word; words >> word;) values.push_back(Coordinate::of(word));
  return values;
}

Box box(const std::string& text) {
  const Knots edges = knots(text);
  return {{edges.at(0), edges.at(1)}, {edges.at(2), edges.at(3)}};
}

Refinement along(Shape shape, int steps, const Settings& settings) {
  return refine({settings, {{{.along = {shape}}, steps}}}, {}, Engine::reference);
}

Refinement at(const Point& point, int steps, const Settings& settings) {
  return refine({settings, {{{.points = {point}}, steps}}}, {}, Engine::reference);
}

Sequence example_sequence(const std::string& name) {
  return std::get<Sequence>(read_document(source_path("examples/" + name + ".json")));
}

Space example_mesh(const std::string& name) {
  return std::get<Space>(read_document(source_path("examples/" + name + ".json")));
}

Space dependent_space() {
  Space space(Mesh::tensor({2, 2}, {knots("0 1 2 3 6 8 9 10"), knots("0 1 2 4 6 7 8")}));
  space.insert_line(Axis::y, 3, {3, 9});
  space.insert_line(Axis::x, 5, {2, 7});
  space.insert_line(Axis::x, 7, {2, 6});
  space.insert_line(Axis::y, 5, {1, 7});
  space.insert_line(Axis::x, 4, {2, 5});
  space.insert_line(Axis::x, 4, {1, 2});
  return space;
}

}  // namespace eglr::test
