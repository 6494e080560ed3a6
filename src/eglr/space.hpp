// B-splines, knot insertion, and a mesh with its functions.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "eglr/mesh.hpp"

namespace eglr {

/// The p + 2 knots of a univariate B-spline, not decreasing and not all equal.
using Knots = std::vector<Coordinate>;

/// The tensor B-spline B[x, y] of section 2.1, given by its knots.
using BSpline = PerAxis<Knots>;

/// A B-spline with the weight that makes its set a partition of unity.
template <std::size_t Axes>
struct BasicFunction {
  PerAxis<Knots, Axes> spline;
  Rational weight = 1;

  friend auto operator<=>(const BasicFunction&, const BasicFunction&) = default;
};

using Function = BasicFunction<2>;

/// Throws InputError unless these are the knots of a B-spline of that degree.
void require_valid(const BSpline& spline, const Degree& degree);

inline Box support(const BSpline& spline) {
  return {{spline.x.front(), spline.x.back()}, {spline.y.front(), spline.y.back()}};
}

/// How often `knot` occurs.
int multiplicity(const Knots& knots, const Coordinate& knot);

/// Knot insertion: two weighted B-splines whose sum is `function`.
/// Throws InputError unless the knot lies inside the support.
std::array<Function, 2> insert_knot(const Function& function, Axis axis, const Coordinate& knot);

/// Whether `inner` is nested in `outer` (section 2.2): they differ, the support of `inner` lies in
/// that of `outer`, and on a shared edge `inner` has no higher multiplicity.
bool is_nested_in(const BSpline& inner, const BSpline& outer);

/// "B[0 0 1/2; 0 1/2 1]".
std::string to_string(const BSpline& spline);

struct MissingKnot {
  Axis axis = Axis::x;
  Coordinate at;
};

/// A line that traverses the support with a higher multiplicity than the B-spline has there.
/// There is none just if the B-spline has minimal support on the mesh (section 2.1).
std::optional<MissingKnot> missing_knot(const BSpline& spline, const Mesh& mesh);

/// Inserts knots until every function has minimal support on `mesh`. The weighted sum stays the
/// same. The result is sorted, and does not depend on the order of insertion (Dokken, Lyche and
/// Pettersen 2013, Theorem 3.4).
std::vector<Function> split_to_minimal_support(std::vector<Function> functions, const Mesh& mesh);

/// The weighted LR B-splines of a mesh: the polynomials on its domain, split in that way.
std::vector<Function> lr_bsplines(const Mesh& mesh);

/// The (p₁ + 1)(p₂ + 1) B-splines of a single box.
std::vector<Function> bernstein_basis(const Degree& degree, const Box& box);

/// Weighted B-splines as every Space holds them: four bytes a knot, sorted by their knots.
template <std::size_t Axes>
struct BasicFunctionTable {
  PerAxis<int, Axes> degree;
  /// The coordinates that the table refers to, increasing.
  PerAxis<std::vector<Coordinate>, Axes> coordinates;
  /// For each function its knots, axis after axis, as positions in `coordinates`.
  std::vector<Tick> table;
  /// Empty if all are 1.
  std::vector<Rational> weights{};

  [[nodiscard]] std::size_t knot_count(Axis axis) const {
    return static_cast<std::size_t>(degree[axis]) + 2;
  }

  /// Where the knots of an axis begin in a row.
  [[nodiscard]] std::size_t offset(Axis axis) const {
    std::size_t before = 0;
    on_every_axis<Axes>([&](Axis each) { return each < axis && (before += knot_count(each)) > 0; });
    return before;
  }

  [[nodiscard]] std::size_t row_length() const { return offset(static_cast<Axis>(Axes)); }
  [[nodiscard]] std::size_t size() const { return table.size() / row_length(); }

  [[nodiscard]] std::span<const Tick> row(std::size_t function) const {
    return std::span(table).subspan(function * row_length(), row_length());
  }

  [[nodiscard]] std::span<const Tick> knots(std::size_t function, Axis axis) const {
    return row(function).subspan(offset(axis), knot_count(axis));
  }

  [[nodiscard]] Rational weight(std::size_t function) const {
    return weights.empty() ? 1 : weights[function];
  }

  [[nodiscard]] PerAxis<Knots, Axes> spline(std::size_t function) const {
    PerAxis<Knots, Axes> result;
    for (const Axis axis : all_axes<Axes>) {
      result[axis].reserve(knot_count(axis));
      for (const auto knot : knots(function, axis)) result[axis].push_back(coordinates[axis][knot]);
    }
    return result;
  }
};

using FunctionTable = BasicFunctionTable<2>;
using CompactBasis = FunctionTable;

/// Throws InputError unless the rows are sorted B-splines of that degree within `domain`. Linear.
void require_valid(const FunctionTable& basis, const Degree& degree, const Box& domain);

/// Reads a table function by function. Copies share the table, and threads may share a list.
class FunctionList {
 public:
  /// Keeps their order. Throws InputError if their degrees differ.
  explicit FunctionList(const std::vector<Function>& functions = {});
  explicit FunctionList(FunctionTable table);
  FunctionList(const FunctionList& other) : size_(other.size_), table_(other.table_) {}
  FunctionList(FunctionList&& other) noexcept;
  FunctionList& operator=(const FunctionList& other) { return *this = FunctionList(other); }
  FunctionList& operator=(FunctionList&& other);  // NOLINT(performance-noexcept-move-constructor)
  ~FunctionList() = default;

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const FunctionTable& rows() const { return *table_; }

  [[nodiscard]] Function operator[](std::size_t function) const {
    return {table_->spline(function), weight(function)};
  }

  [[nodiscard]] const Coordinate& knot(std::size_t function, Axis axis, std::size_t k) const {
    return table_->coordinates[axis][table_->knots(function, axis)[k]];
  }

  [[nodiscard]] Rational weight(std::size_t function) const { return table_->weight(function); }
  [[nodiscard]] Box support(std::size_t function) const;

  /// Null unless every weight is 1.
  [[nodiscard]] const FunctionTable* table() const {
    return table_->weights.empty() ? table_.get() : nullptr;
  }

  /// A copy in five times the memory, made at the first call and then kept up to date.
  [[nodiscard]] const std::vector<Function>& as_vector() const;
  /// The same, leaving this empty.
  [[nodiscard]] std::vector<Function> release();

  friend bool operator==(const FunctionList& a, const FunctionList& b);

 private:
  std::size_t size_ = 0;
  std::shared_ptr<const FunctionTable> table_;
  mutable std::optional<std::vector<Function>> copy_;
};

/// A mesh with its weighted LR B-splines: the paper's pair (N, L).
/// A call that throws InputError leaves the space as it was.
class Space {
 public:
  static constexpr std::size_t axes = 2;

  /// Derives the functions by knot insertion, starting from the polynomials on the domain.
  explicit Space(Mesh mesh);

  /// Takes functions on trust, as a file claims them: the verdicts judge them. Throws InputError
  /// only if one is no B-spline of the mesh's degree or leaves the domain.
  Space(Mesh mesh, std::vector<Function> functions);

  /// The same for a table.
  static Space from_table(Mesh mesh, FunctionTable table);
  /// The same for an engine's own table. Only debug builds check it.
  static Space of_table(Mesh mesh, FunctionTable table);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  /// See Mesh::set_start.
  void set_start(const Start& start) { mesh_.set_start(start); }

  /// The functions, sorted by x knots and then by y knots.
  [[nodiscard]] const FunctionTable& table() const { return functions_.rows(); }
  [[nodiscard]] Function function(std::size_t i) const { return functions_[i]; }

  /// A copy of them for small spaces, in five times the memory. The library never asks for it.
  [[nodiscard]] const std::vector<Function>& functions() const { return functions_.as_vector(); }
  /// The same one by one, with no copy.
  [[nodiscard]] const FunctionList& function_list() const { return functions_; }

  /// Rule R1: raises by one the multiplicity of a line of the mesh. Throws InputError if the line
  /// is not on the mesh, is only part of a maximal segment (C1), or is full already (C2).
  void raise_multiplicity(Axis axis, const Coordinate& at, const Interval& span);

  /// Rule R2: inserts a simple line, which may extend, join or overlap simple lines. Throws
  /// InputError if an end is off the mesh, it meets a multiple line (C1), or it traverses no
  /// support.
  void insert_line(Axis axis, const Coordinate& at, const Interval& span);

  /// Adds many lines at once and updates the functions. The result must be a mesh, but R1 and R2
  /// are not asked for. Like the two rules, it takes about linear time in the whole space.
  void add_lines(std::span<const Meshline> lines);

  friend bool operator==(const Space&, const Space&) = default;

 private:
  void refine_to(Mesh finer, std::span<const Meshline> changed);

  Mesh mesh_;
  FunctionList functions_;
};

/// Throws InputError unless `spline` has the mesh's degree and lies in its domain.
void require_valid(const BSpline& spline, const Mesh& mesh);

/// The space with x and y exchanged.
Space transposed(const Space& space);

}  // namespace eglr
