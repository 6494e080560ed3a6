#include "eglr/fit.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

namespace {

/// Spread evenly over the unit square, but for a hole in the middle.
std::vector<Sample> samples_of(const std::function<double(double, double)>& height) {
  std::vector<Sample> samples;
  for (int k = 0; k < 600; ++k) {
    const RealPoint at{std::fmod(k * 0.7548776662, 1), std::fmod(k * 0.5698402910, 1)};
    if (std::hypot(at.x - 0.5, at.y - 0.5) > 0.15) samples.push_back({at, height(at.x, at.y)});
  }
  return samples;
}

double peak(double x, double y) { return x + std::exp(-30 * ((x * x) + (y * y))); }

}  // namespace

TEST_CASE("a fit meets its tolerance by the exact surface, and bridges a hole") {
  const std::vector<Sample> samples = samples_of(peak);
  const Fit result =
      fit(samples, {.degree = GENERATE(Degree{2, 2}, Degree{1, 3}), .tolerance = 0.01});
  const auto height = [&](const RealPoint& at) {
    return surface_at(result.model.space, result.model.control_points.value(),
                      {decimal_of(at.x), decimal_of(at.y)})
        .front()
        .to_double();
  };
  CHECK(result.shortfall.empty());
  CHECK(result.max_error <= 0.01);
  for (std::size_t k = 0; k < samples.size(); k += 25)
    CHECK(std::abs(height(samples[k].point) - samples[k].value) <= result.max_error + 1e-12);
  CHECK(height({0.5, 0.5}) == Approx(0.5).margin(0.02));
  CHECK(result.model.space.table().size() < samples.size());
}

TEST_CASE("a fit heeds one point among thousands") {
  std::vector<Sample> samples(6400);
  for (int k = 0; Sample & sample : samples) {
    sample.point = {k % 80 / 79.0, std::floor(k / 80.0) / 79};
    ++k;
  }
  samples.at(GENERATE(0U, 3000U)).value = 1;
  const Fit result = fit(samples, {.degree = {1, 1}, .tolerance = 0.4});
  CHECK(result.max_error <= 0.4);
  CHECK(result.model.space.mesh().box_count() > 20);
}

TEST_CASE("a fit of high degree is no worse for being refined") {
  const std::vector<Sample> samples = samples_of(peak);
  const auto fit_in = [&](std::size_t boxes) {
    return fit(samples, {.degree = {16, 3}, .tolerance = 1e-9, .limits = {.max_boxes = boxes}});
  };
  const Fit result = fit_in(16);
  CHECK(result.model.space.mesh().box_count() == 16);
  CHECK(result.rms_error < fit_in(1).rms_error);
  const FastSurface surface(result.model.space, result.model.control_points.value());
  double largest = 0;
  for (const Sample& sample : samples)
    largest = std::max(largest, std::abs(surface.evaluate({&sample.point, 1})[0] - sample.value));
  CHECK(std::abs(result.max_error - largest) < 1e-13);
}

TEST_CASE("a fit does not depend on the unit of the values") {
  const double unit = std::ldexp(1, GENERATE(-700, 700));
  const Fit plain = fit(samples_of(peak));
  const Fit scaled = fit(samples_of([&](double x, double y) { return unit * peak(x, y); }));
  CHECK(scaled.max_error / unit == plain.max_error);
  CHECK(scaled.rms_error / unit == plain.rms_error);
}

TEST_CASE("a fit does not depend on an offset of the values") {
  constexpr double offset = 1e11;
  const FitOptions options{.degree = {4, 4}, .tolerance = 0.002};
  const auto in_hole = [](const Fit& result) {
    return surface_at(result.model.space, result.model.control_points.value(),
                      {Rational(1, 2), Rational(1, 2)})[0]
        .to_double();
  };
  const Fit raised =
      fit(samples_of([](double x, double y) { return offset + peak(x, y); }), options);
  CHECK(raised.shortfall.empty());
  CHECK(std::abs(in_hole(raised) - offset - in_hole(fit(samples_of(peak), options))) < 0.002);
}

TEST_CASE("a fit says why it stops short") {
  std::vector<Sample> samples = samples_of(peak);
  CHECK_THAT(fit(samples, {.tolerance = 1e-6, .limits = {.max_boxes = 9}}).shortfall,
             Contains("limit"));
  samples = {{{0, 0}, 0}, {{1, 0}, 0}, {{0, 1}, 1}, {{1, 1}, 1}, {{1, 1}, 3}};
  const Fit clash = fit(samples, {.tolerance = 0.1});
  CHECK_THAT(clash.shortfall, Contains("the values at (1, 1) disagree"));
  CHECK(clash.outside == 2);
  CHECK(clash.max_error == Approx(1).margin(0.02));
}

TEST_CASE("a fit refuses samples that make no surface") {
  CHECK_REFUSED(fit({}), InputError, "no points");
  CHECK_REFUSED(fit({{{0, 2}, 1}, {{1, 2}, 1}}), InputError, "every point has y = 2");
  CHECK_REFUSED(fit({{{0, 2}, std::nan("")}}), InputError, "not finite");
  CHECK_REFUSED(fit(samples_of(peak), {.tolerance = 0}), InputError, "positive");
}

TEST_CASE("eglr fit takes map coordinates from a spreadsheet") {
  std::string table = "Survey of the north field\r\nPoint;Easting (m);Northing (m);Height (m)\r\n";
  for (const auto& [at, value] : samples_of(peak)) {
    table += fmt::format("P;{:.2f};{:.2f};{:.3f}\r\n", 597'000 + (300 * at.x),
                         6'643'000 + (100 * at.y), value);
  }
  std::ranges::replace(table, '.', ',');
  Shell shell;
  shell.write("field.csv", table);
  const auto report = nlohmann::json::parse(shell.output(
      "eglr fit field.csv --tolerance 0.05 --json -o f.lr -o f.svg --mapped -o f.vtu"));
  CHECK(report["max_error"] <= 0.05);
  CHECK(report["shortfall"].is_null());
  CHECK_THAT(shell.output("eglr check f.lr"), Contains(report["functions"].dump() + " functions") &&
                                                  Contains("every verdict holds"));
  CHECK_THAT(shell.output("eglr eval f.lr --at 597000,6643000 --decimals"),
             Catch::Matches(R"((.|\n)*surface = \((0\.9[5-9]|1\.0[0-4]).*\n)"));
  CHECK_THAT(shell.read("f.svg"), Contains(">error</text>"));

  const Finished stopped =
      shell.run("eglr fit field.csv --tolerance 1e-6 --max-boxes 9 -o rough.json");
  CHECK(stopped.status == 1);
  CHECK_THAT(stopped.err, Contains("miss the tolerance") && Contains("--max-boxes"));
  CHECK_THAT(shell.read("rough.json"), Contains("control_points"));
  CHECK_THAT(shell.output(R"(printf 'lat,lon,rain\n0,5,1\n2,6,1\n' | eglr fit - -o -)"),
             Contains(R"({"x": "5", "y": ["0", "2"])"));
  CHECK_THAT(shell.run("eglr fit field.csv --tolerance 0").err,
             Contains("--tolerance: expected a positive"));
  CHECK_THAT(shell.run("printf '0,0,1\\n1,1,1e999' | eglr fit -").err, Contains("line 2"));
}

}  // namespace eglr::test
