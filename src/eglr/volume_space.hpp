// Trivariate LR meshes and their B-splines. The names are those of the plane, in eglr::volumes.

#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "eglr/space.hpp"

namespace eglr::volumes {

using Box = BasicBox<Coordinate, 3>;
using TickBox = BasicBox<Tick, 3>;
using Point = PerAxis<Rational, 3>;
using Degree = PerAxis<int, 3>;
using Start = PerAxis<Knots, 3>;
using BSpline = PerAxis<Knots, 3>;
using Function = BasicFunction<3>;
using FunctionTable = BasicFunctionTable<3>;

/// What a meshline is in the plane.
struct Rectangle {
  /// The axis that it cuts, and on which `box` is flat.
  Axis axis = Axis::x;
  Box box;
  int multiplicity = 1;

  [[nodiscard]] const Box& extent() const { return box; }

  friend auto operator<=>(const Rectangle&, const Rectangle&) = default;
};

struct Planes;

/// Rectangles that cut a cuboid into boxes, with a boundary of full multiplicity. Copies share
/// them.
class Mesh {
 public:
  static constexpr std::size_t axes = 3;

  /// Takes rectangles in any order, in pieces or overlapping, the boundary included. Throws
  /// InputError for a multiplicity above p + 1, a gap in the boundary, or unless splitting boxes
  /// one after another makes them, as it does in any LR mesh. About O(n log n). Few
  /// rectangles can make many boxes: `on_box` is told how many there are so far, and may throw.
  Mesh(const Degree& degree, std::span<const Rectangle> rectangles,
       const std::function<void(std::size_t)>& on_box = {});

  /// For the engines, which need no checking.
  Mesh(const Degree& degree, Planes planes, std::size_t box_count);

  /// The open tensor mesh on non-decreasing knots; the ends may be repeated.
  static Mesh tensor(const Degree& degree, const Start& knots);

  [[nodiscard]] const Degree& degree() const { return degree_; }
  [[nodiscard]] const Box& domain() const { return domain_; }
  [[nodiscard]] const Planes& planes() const { return *planes_; }

  /// They do not overlap, are sorted, and depend only on the mesh.
  [[nodiscard]] std::vector<Rectangle> rectangles() const;

  /// Sorted. Computed at each call, in about O(n log n).
  [[nodiscard]] std::vector<Box> boxes() const;

  // As in the plane.
  [[nodiscard]] PerAxis<Ticks, 3> ticks(PerAxis<Knots, 3> further = {}) const;
  [[nodiscard]] std::vector<TickBox> boxes_in(const PerAxis<Ticks, 3>& ticks) const;
  [[nodiscard]] std::size_t box_count(std::size_t /*enough*/ = 0) const { return box_count_; }

  /// The lowest multiplicity where the plane `axis` = `at` crosses `region`: 0 if there is a gap.
  /// As in the plane, a side of no length stands for what lies just above it.
  [[nodiscard]] int multiplicity(Axis axis, const Coordinate& at, const Box& region) const;

  /// As in the plane: recorded unless it is of equal cubes, and no part of equality.
  [[nodiscard]] const std::optional<Start>& start() const { return start_; }
  /// Throws InputError unless the mesh has the start's domain and all its planes.
  void set_start(const Start& start);

  /// This mesh, start included, with further rectangles. Throws as the constructor does.
  [[nodiscard]] Mesh with(std::span<const Rectangle> further) const;

  friend bool operator==(const Mesh& a, const Mesh& b) {
    return a.degree_ == b.degree_ && a.rectangles() == b.rectangles();
  }

 private:
  Degree degree_;
  Box domain_;
  std::shared_ptr<const Planes> planes_;
  std::size_t box_count_ = 0;
  std::optional<Start> start_;
};

/// Throws LimitError unless each degree is from 1 to max_degree.
void require_valid(const Degree& degree);

/// Throws InputError unless it is flat on just its axis, with a multiplicity from 1 to p + 1.
void require_valid(const Rectangle& rectangle, const Degree& degree);

/// Inserts knots until every function has minimal support. The weighted sum stays the same.
std::vector<Function> split_to_minimal_support(std::vector<Function> functions, const Mesh& mesh);

/// A mesh with its weighted LR B-splines. Copies share them.
class Space {
 public:
  static constexpr std::size_t axes = 3;

  /// Derives the functions by knot insertion, starting from the polynomials on the domain.
  explicit Space(Mesh mesh);

  /// Takes functions on trust: the verdicts judge them. Throws InputError only if one is no
  /// B-spline of the mesh's degree or leaves the domain.
  Space(Mesh mesh, const std::vector<Function>& functions);

  /// Needs a sorted table of such B-splines.
  static Space of_table(Mesh mesh, FunctionTable table);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  void set_start(const Start& start) { mesh_.set_start(start); }

  /// The functions, sorted by x knots, then y, then z.
  [[nodiscard]] const FunctionTable& table() const { return *table_; }
  [[nodiscard]] Function function(std::size_t i) const {
    return {table_->spline(i), table_->weight(i)};
  }

  /// Adds rectangles and updates the functions, in about linear time. The result must be a mesh;
  /// otherwise this throws InputError and changes nothing.
  void add_rectangles(std::span<const Rectangle> rectangles);

  friend bool operator==(const Space& a, const Space& b);

 private:
  Mesh mesh_;
  std::shared_ptr<const FunctionTable> table_;
};

/// The plane `axis` = `at`.
struct Slice {
  Axis axis = Axis::z;
  Coordinate at;

  /// Whether it passes through `box`, taken as half-open but closed on the domain's high faces.
  [[nodiscard]] bool meets(const Box& box, const Box& domain) const;
  /// The box as seen along `axis`.
  [[nodiscard]] eglr::Box section(const Box& box) const;
};

/// The sections of the boxes that a slice meets. Throws InputError if it misses the domain.
eglr::Mesh slice_of(const Mesh& mesh, const Slice& slice);

std::string to_string(const Rectangle& rectangle);

}  // namespace eglr::volumes

namespace eglr {

std::string to_string(const volumes::Box& box);
std::string to_string(const volumes::Point& point);
std::string to_string(const volumes::BSpline& spline);

/// The types that differ between the plane and volumes, for code that is written for both.
template <std::size_t Axes>
struct Shapes;

template <>
struct Shapes<2> {
  using Wall = Meshline;
  using Mesh = eglr::Mesh;
  using Space = eglr::Space;

  static constexpr std::string_view wall_name = "line";
  static constexpr std::string_view degree_name = "bidegree";
  static constexpr std::string_view map_name = "surface";

  static std::vector<Wall> walls(const Mesh& mesh) { return mesh.lines(); }
  static void add(Space& space, std::span<const Wall> lines) { space.add_lines(lines); }
  /// The lowest that the mesh has along it.
  static int multiplicity(const Mesh& mesh, const Wall& line) {
    return mesh.multiplicity(line.axis, line.at, line.span);
  }

  /// Where the plane `axis` = `at` crosses `region`.
  static Wall wall(Axis axis, const Coordinate& at, const Box& region, int multiplicity = 1) {
    return {axis, at, region[other(axis)], multiplicity};
  }
};

template <>
struct Shapes<3> {
  using Wall = volumes::Rectangle;
  using Mesh = volumes::Mesh;
  using Space = volumes::Space;

  static constexpr std::string_view wall_name = "rectangle";
  static constexpr std::string_view degree_name = "degree";
  static constexpr std::string_view map_name = "volume";

  static std::vector<Wall> walls(const Mesh& mesh) { return mesh.rectangles(); }
  static void add(Space& space, std::span<const Wall> rectangles) {
    space.add_rectangles(rectangles);
  }
  static int multiplicity(const Mesh& mesh, const Wall& rectangle) {
    return mesh.multiplicity(rectangle.axis, rectangle.box[rectangle.axis].low, rectangle.box);
  }

  static Wall wall(Axis axis, const Coordinate& at, volumes::Box region, int multiplicity = 1) {
    region[axis] = {at, at};
    return {axis, std::move(region), multiplicity};
  }
};

template <std::size_t Axes>
using WallOf = typename Shapes<Axes>::Wall;
template <std::size_t Axes>
using MeshOf = typename Shapes<Axes>::Mesh;
template <std::size_t Axes>
using SpaceOf = typename Shapes<Axes>::Space;

template <class S>
concept AnySpace = std::same_as<S, Space> || std::same_as<S, volumes::Space>;

/// Those at some positions of Mesh::boxes(), as a solver marks them. Throws InputError for a
/// position that it lacks.
template <class AnyMesh>
std::vector<BasicBox<Coordinate, AnyMesh::axes>> boxes_at(const AnyMesh& mesh,
                                                          std::span<const std::size_t> positions);

}  // namespace eglr
