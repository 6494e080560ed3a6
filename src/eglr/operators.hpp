// Exact values, surfaces and the matrices that a solver needs. A template serves volumes too.

#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "eglr/numbers.hpp"
#include "eglr/volume_space.hpp"

namespace eglr {

/// The polynomial that a univariate B-spline equals just to one side of `origin`, as the p + 1
/// coefficients of the powers of (t − origin). By the Cox–de Boor recursion, in O(p³).
std::vector<Rational> taylor_coefficients(std::span<const Coordinate> knots, const Rational& origin,
                                          Side side);

/// How often to differentiate along each axis.
using DerivativeOrder = PerAxis<int>;

/// A derivative of the unweighted B-spline: zero above the degree and outside the support. On a
/// knot line it is the limit from the right or from above, but from inside on the domain's
/// boundary. Throws InputError for a point outside `domain` or a negative order.
Rational evaluate(const BSpline& spline, const Box& domain, const Point& point,
                  const DerivativeOrder& order = {});

/// The positions in space.functions() of those whose support holds `point`. Linear in the space.
/// Throws InputError for a point outside the domain.
template <AnySpace S = Space>
std::vector<std::size_t> functions_at(const S& space, const PerAxis<Rational, S::axes>& point);

/// A point in a space of any dimension.
using Coordinates = std::vector<Rational>;

/// The cᵢ of the surface Σ cᵢ·wᵢ·Bᵢ.
struct ControlPoints {
  /// One for each of Space::functions(), all of one size.
  std::vector<Coordinates> points{};
  /// If so the points are homogeneous: the surface is the other coordinates over the last.
  bool is_rational = false;
  /// Whether they come from a format that rounds. It plays no part in equality.
  bool is_rounded = false;

  /// The number of coordinates that a point has, a homogeneous one included.
  [[nodiscard]] std::size_t width() const { return points.empty() ? 0 : points.front().size(); }
  friend bool operator==(const ControlPoints& a, const ControlPoints& b) {
    return a.points == b.points && a.is_rational == b.is_rational;
  }
};

/// Throws InputError unless there is a point for each function, and all have one proper size.
template <AnySpace S = Space>
void require_valid(const ControlPoints& control, const S& space);

/// The control points of the surface (x, y) ↦ (x, y). They are the Greville points if all weights
/// are 1, as on every EG mesh; elsewhere they are found by knot insertion.
ControlPoints identity_map(const Space& space);

/// Adds factor · point to `sum`, which has the same size.
void add_multiple(Coordinates& sum, const Rational& factor, const Coordinates& point);

/// The surface at a point, or a derivative, with the limits of evaluate() on knot lines. Linear in
/// the space. Throws InputError outside the domain, or where a rational surface divides by zero.
template <AnySpace S = Space>
Coordinates surface_at(const S& space, const ControlPoints& control,
                       const PerAxis<Rational, S::axes>& point,
                       const PerAxis<int, S::axes>& order = {});

/// All derivatives at once: entry [i][j] is that of order (i, j), for i + j ≤ `total_order`.
std::vector<std::vector<Coordinates>> surface_derivatives(const Space& space,
                                                          const ControlPoints& control,
                                                          const Point& point, int total_order);

/// A value with its derivatives.
template <class Value, std::size_t Axes = 2>
struct Jet {
  Value value;
  std::vector<std::pair<PerAxis<int, Axes>, Value>> derivatives{};
};

/// One weighted function at the point.
template <std::size_t Axes>
struct BasicFunctionValue {
  std::size_t index = 0;
  BasicFunction<Axes> function;
  Jet<Rational, Axes> jet;
};

template <std::size_t Axes>
struct BasicEvaluation {
  PerAxis<Rational, Axes> point;
  std::vector<BasicFunctionValue<Axes>> functions{};
  Rational sum{};
  /// The map that the control points give.
  std::optional<Jet<Coordinates, Axes>> surface{};
};

using FunctionValue = BasicFunctionValue<2>;
using Evaluation = BasicEvaluation<2>;

/// The functions over a point, and any surface there, with all derivatives of total order up to
/// `highest_order`. Throws InputError as surface_at() does.
template <AnySpace S = Space>
BasicEvaluation<S::axes> evaluation_at(const S& space, const std::optional<ControlPoints>& control,
                                       const PerAxis<Rational, S::axes>& point, int highest_order);

// Where a function sits, and how much of it there is.

/// On each axis, the mean of the p inner knots.
Point greville_point(const BSpline& spline);

/// The integral of the weighted function over its support.
Rational integral(const Function& function);

/// A box with the functions whose supports meet its interior.
struct Element {
  Box box;
  /// Positions in Space::functions(), rising.
  std::vector<std::size_t> functions{};

  friend bool operator==(const Element&, const Element&) = default;
};

/// One element for each box, in the order of Mesh::boxes(). O(n log n) on a graded mesh.
std::vector<Element> connectivity(const Space& space);

/// A sparse matrix: the entries that are not zero, sorted by row and then by column.
struct SparseMatrix {
  struct Entry {
    std::size_t row = 0;
    std::size_t column = 0;
    Rational value;

    friend auto operator<=>(const Entry&, const Entry&) = default;
  };

  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<Entry> entries{};

  friend bool operator==(const SparseMatrix&, const SparseMatrix&) = default;
};

/// A weighted function on `box` in the box's Bernstein basis. The coefficient of bᵢ(x)·bⱼ(y) is at
/// i + (p₁ + 1)·j. Throws InputError if one of the function's knot lines cuts the box. O(p³).
std::vector<Rational> bezier_coefficients(const Function& function, const Box& box);

/// The Bézier extraction operator of an element: one row of coefficients for each of its functions.
std::vector<std::vector<Rational>> bezier_extraction(const Space& space, const Element& element);

/// Those of all elements side by side: a row for each function, and (p₁ + 1)(p₂ + 1) columns for
/// each box in turn.
SparseMatrix extraction_matrix(const Space& space);

/// The matrix R that knot insertion gives: weighted coarse function i is Σⱼ R(j, i) times weighted
/// fine function j. Throws InputError unless `fine` has the degree, the domain and every line of
/// `coarse`, and the functions that come of them. About linear in the entries.
template <AnySpace S = Space>
SparseMatrix refinement_matrix(const S& coarse, const S& fine);

/// The control points that give the very same surface on `fine`: R times those on `coarse`.
template <AnySpace S = Space>
ControlPoints transfer(const ControlPoints& control, const S& coarse, const S& fine);

template <std::size_t Axes>
using ExactField = std::function<Rational(const PerAxis<Rational, Axes>&)>;

/// The coefficients of a spline close to `field`, each from its values inside one box. On a mesh
/// with N2S this gives every spline back. On any other it need not.
template <AnySpace S = Space>
std::vector<Rational> quasi_interpolant(const S& space, const ExactField<S::axes>& field);

namespace volumes {

// The same for a volume. In an extraction, x runs fastest and z slowest.
ControlPoints identity_map(const Space& space);
Point greville_point(const BSpline& spline);
Rational integral(const Function& function);
SparseMatrix extraction_matrix(const Space& space);

}  // namespace volumes

}  // namespace eglr
