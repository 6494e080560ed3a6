#include <cmath>

#include "tests/analysis/spaces.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

Space uniform_plane(int degree) {
  return refine({{.degree = {degree, degree}}, {{{.inside = {Box{{0, 1}, {0, 1}}}}, 6}}}).space();
}

template <AnySpace S>
double error_of_constant(const S& space) {
  const QuasiInterpolant projector(space);
  const Eigen::VectorXd ones = projector.matrix * Eigen::VectorXd::Ones(projector.points.rows());
  return (ones.array() - 1).abs().maxCoeff();
}

double largest_error(int degree, int steps, int in_corner) {
  const Space space =
      refine({{.degree = {degree, degree}},
              {{{.inside = {Box{{0, 1}, {0, 1}}}}, steps}, {{.points = {{0, 0}}}, in_corner}}})
          .space();
  const auto wave = [](const RealMatrix& at) {
    return Eigen::VectorXd((at.col(0) + (2 * at.col(1))).array().sin());
  };
  const QuasiInterpolant projector(space);
  // At just p + 1 Gauss points the leading term nearly cancels, which flatters the order.
  const Quadrature rule(space, {}, 6);
  return (rule.field(listed(projector.matrix * wave(projector.points))).values -
          wave(rule.points()))
      .cwiseAbs()
      .maxCoeff();
}

}  // namespace

TEST_CASE("the quasi-interpolant converges at order p + 1") {
  const int degree = GENERATE(1, 2, 3);
  const auto order = [&](int in_corner) {
    return std::log2(largest_error(degree, 8, in_corner) / largest_error(degree, 10, in_corner));
  };
  CHECK(order(0) == Approx(degree + 1).margin(0.25));
  // These two meshes are not alike, as the grading of a corner reaches far into the coarser one.
  CHECK(order(3) > degree + 0.75);
}

TEST_CASE("without N2S the quasi-interpolant is no projector") {
  // Its functions are independent, so a spline has just one list of coefficients.
  const Space space = model_of(read_contents(source_path("examples/worded-shadow.json"))).space;
  REQUIRE(check(space, Claim::n2s).fails());
  REQUIRE(check(space, Claim::independence).holds());
  const auto ones = quasi_interpolant(space, [](const Point& /*at*/) { return Rational(1); });
  CHECK(ones != std::vector<Rational>(ones.size(), 1));
  CHECK_REFUSED(QuasiInterpolant(space), InputError, "needs N2S");
}

TEST_CASE("the quasi-interpolant is accurate at any degree, or refused") {
  const Point third{Rational(1, 3), Rational(1, 3)};
  CHECK(error_of_constant(uniform_plane(6)) < 1e-7);
  CHECK(error_of_constant(refined_at(third, 3, {.degree = {7, 7}})) < 1e-7);
  CHECK(error_of_constant(refined_at(third, 0, {.degree = {14, 14}})) < 1e-7);
  const volumes::Box cube{{{{0, 1}, {0, 1}, {0, 1}}}};
  const volumes::Sequence uniform{{.degree = {5, 5, 5}}, {{{.inside = {cube}}, 9}}};
  CHECK(error_of_constant(volumes::refine(uniform).space()) < 1e-7);
  const volumes::Sequence higher{{.degree = {6, 6, 6}}, {{{.inside = {cube}}, 9}}};
  CHECK_REFUSED(QuasiInterpolant(volumes::refine(higher).space()), InputError, "would magnify");
  CHECK_REFUSED(QuasiInterpolant(uniform_plane(7)), InputError, "would magnify rounding");
  CHECK_REFUSED(QuasiInterpolant(refined_at(third, 3, {.degree = {14, 14}})), InputError,
                "at degree (14, 14)");
}

TEST_CASE("the quasi-interpolant gives a rough spline back where its points are rounded") {
  const Space space = refined_at({1, 1}, GENERATE(10, 60, 96), {.degree = {2, 3}});
  const QuasiInterpolant projector(space);
  Eigen::VectorXd coefficients(projector.matrix.rows());
  for (Eigen::Index i = 0; i < coefficients.size(); ++i)
    coefficients[i] = std::sin(static_cast<double>(i * i));
  const Eigen::VectorXd values =
      basis_matrix(FastEvaluator(space), projector.points) * coefficients;
  CHECK((projector.matrix * values - coefficients).cwiseAbs().maxCoeff() < 1e-7);
}

TEST_CASE("the quasi-interpolant refuses a box with too few doubles") {
  CHECK_REFUSED(QuasiInterpolant(refined_at({1, 1}, 104)), InputError, "cannot tell the points");
}

TEST_CASE("the quasi-interpolant in doubles is the exact one") {
  const Space space = refined_at({0, 0}, 4, {.degree = {GENERATE(1, 4, 5, 6), 2}});
  const auto exact =
      quasi_interpolant(space, [](const Point& at) { return 1 / (1 + at.x + at.y); });
  const QuasiInterpolant projector(space);
  const Eigen::VectorXd values = (1 + projector.points.rowwise().sum().array()).inverse();
  const Eigen::VectorXd found = projector.matrix * values;
  for (std::size_t i = 0; i < exact.size(); ++i)
    CHECK(found.data()[i] == Approx(exact[i].to_double()).epsilon(1e-11));
}

}  // namespace eglr::test
