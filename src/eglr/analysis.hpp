// What an adaptive solver needs, in doubles and on Eigen, for the plane and volumes. It is the
// target eglr::analysis.

#pragma once

#include <Eigen/SparseCore>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "eglr/basics.hpp"
#include "eglr/numerics.hpp"

namespace eglr {

using RealMatrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using RealSparse = Eigen::SparseMatrix<double, Eigen::RowMajor>;

/// On [0, 1]. With n nodes it is exact up to the degree 2n − 1, to within 1e-14.
struct GaussRule {
  /// Throws InputError unless the count is from 1 to 100.
  explicit GaussRule(int count);

  std::vector<double> nodes;
  std::vector<double> weights;
};

/// A derivative of every function at the rows of `points`: a row a point, a column a function.
/// It has the accuracy of FastEvaluator, and throws as that does.
template <std::size_t Axes>
RealSparse basis_matrix(const BasicFastEvaluator<Axes>& basis, const RealMatrix& points,
                        const PerAxis<int, Axes>& order = {});

/// The functions that are not zero on one side of the domain, rising.
template <AnySpace S>
std::vector<std::size_t> boundary_functions(const S& space, Axis axis, Side side);

/// Dörfler's rule: the fewest boxes, rising, whose indicators make up that share of the sum. The
/// sums are exact, and the share counts as its decimal_of(). Throws InputError unless the share is
/// from 0 to 1, and the indicators are finite and not negative.
std::vector<std::size_t> dorfler_marks(std::span<const double> indicators, double share);

/// Gauss points on every box of a space, carried through a map if there is one. The functions are
/// then the B-splines composed with its inverse. A map may have more coordinates than the space has
/// axes, as a shell's does. It keeps no reference to the space, and threads may share it.
///
/// Values at the points are listed box after box, with x running fastest in each. Throws InputError
/// for a list that has the wrong length or is not finite.
///
/// At every degree, depth, distortion and distance from the origin, the weights and the inverse
/// Jacobians are within 1e-9 of the exact ones. Where doubles cannot reach that, a point is worked
/// out exactly, which is far slower.
class Quadrature {
 public:
  /// With so many points on each axis of a box; by default one more than the degree. Throws
  /// InputError, naming a box, if a weight does not fit a double, or if the map is singular at a
  /// point, folds, or has a denominator that changes sign. Folds are looked for at the Gauss
  /// points, at the corners of the boxes, and at 17 places or more along each axis of the domain.
  template <AnySpace S>
  explicit Quadrature(const S& space, std::optional<RealMap> map = {},
                      std::optional<int> points = {});

  [[nodiscard]] std::size_t box_count() const;
  /// A row each, after the map.
  [[nodiscard]] const RealMatrix& points() const;
  /// The integral of a function is the sum of its values times these.
  [[nodiscard]] const Eigen::VectorXd& weights() const;

  /// ∫ c·Bᵢ·Bⱼ and ∫ c·∇Bᵢ·∇Bⱼ, for the values of c; 1 if there are none.
  [[nodiscard]] RealSparse mass(std::span<const double> factor = {}) const;
  [[nodiscard]] RealSparse stiffness(std::span<const double> factor = {}) const;
  /// ∫ f·Bᵢ.
  [[nodiscard]] Eigen::VectorXd load(std::span<const double> values) const;

  /// A spline at the points, with its derivatives after the map. One of order k is within 1e-9 of
  /// the spread of the coefficients on the box over the k-th power of its least width.
  struct Field {
    Eigen::VectorXd values;
    RealMatrix gradients;
    Eigen::VectorXd laplacians;
  };
  [[nodiscard]] Field field(std::span<const double> coefficients) const;

  /// A derivative of every function in the parameters, as basis_matrix() has it.
  [[nodiscard]] RealSparse tabulate(std::span<const int> order) const;

  class Works;

 private:
  std::shared_ptr<const Works> works_;
};

/// quasi_interpolant() in doubles: the coefficients are `matrix` times the values at `points`.
///
/// The coefficients are within 1e-7 of the exact ones, relative to the largest value. The rule
/// magnifies rounding, so on most meshes that allows degrees up to 6, and up to 5 in a volume.
struct QuasiInterpolant {
  /// Throws InputError if a box is overloaded, as it would then be no projector; or if that
  /// accuracy is out of reach, or a box is too small to hold p + 1 doubles.
  template <AnySpace S>
  explicit QuasiInterpolant(const S& space);

  /// A row each, in the parameters. They come box by box, p + 1 on each axis and strictly inside.
  RealMatrix points;
  RealSparse matrix;
};

}  // namespace eglr
