#include "eglr/fit.hpp"

#include <fmt/format.h>

#include <iostream>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/table.hpp"
#include "cli/values.hpp"
#include "eglr/base/large_vector.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::cli {

namespace {

double parse_tolerance(std::string_view text) {
  const Rational tolerance = Rational::parse(text);
  if (tolerance.sign() <= 0) throw InputError("expected a positive number, found " + quote(text));
  return tolerance.to_double();
}

void print_fit(const Fit& result, std::size_t points, bool as_json, std::ostream& out) {
  const Counts counts = counts_of(result.model.space);
  if (!as_json) {
    out << fmt::format(
        "{}\n{} points: largest error {:.6g}, root mean square {:.6g}, tolerance {:.6g}\n",
        to_string(counts), points, result.max_error, result.rms_error, result.tolerance);
    return;
  }
  out << JsonObject()
             .add_members(json_members(counts))
             .add("points", points)
             .add_json("tolerance", fmt::format("{}", result.tolerance))
             .add_json("max_error", fmt::format("{}", result.max_error))
             .add_json("rms_error", fmt::format("{}", result.rms_error))
             .add("outside", result.outside)
             .add_json("shortfall",
                       result.shortfall.empty() ? "null" : json_string(result.shortfall))
             .text()
      << '\n';
}

Exit run_fit(const Arguments& arguments) {
  const std::string& file = arguments.all("DATA").front();
  const Output output(arguments, {file}, format_from(arguments, OutputFormat::json));
  const FitOptions options{arguments.get("--degree", parse_degree).value_or(FitOptions().degree),
                           arguments.get("--tolerance", parse_tolerance), limits_from(arguments)};
  std::vector<Sample> samples = read_table(file, read_samples_with_warnings);
  const std::size_t points = samples.size();
  const Fit result = at_place(input_name(file), [&] {
    Progress progress;
    return fit(std::move(samples), options, [&](const Fit& round) {
      progress.show(fmt::format("{} functions: largest error {:.4g}, {} points outside",
                                round.model.space.table().size(), round.max_error, round.outside));
    });
  });
  output.save(result.model, [&] {
    Picture picture = picture_of_errors(result);
    if (arguments.has("--shade")) picture.shading = {};
    return picture;
  });
  print_fit(result, points, arguments.has("--json"), output.text_stream());
  if (result.shortfall.empty()) return Exit::all_holds;
  std::cerr << fmt::format("eglr: {}: {} of the points miss the tolerance: {}\n", input_name(file),
                           result.outside, result.shortfall);
  return Exit::claim_fails;
}

}  // namespace

Command fit_command() {
  return {
      "fit", "Approximate scattered heights by a spline, refining until a tolerance is met",
      joined<Option>(
          {{{"DATA", "FILE", "Rows x,y,z as CSV; - is standard input", Option::Times::required},
            {"--tolerance", "T", "The largest error at a point (default: 1% of the range of z)"},
            {"--degree", "P[,Q]", "Each from 1 to 40 (default 2,2)"},
            json_option(),
            {"-o,--output", "FILE",
             "Write .json, .lr, .g2 or .vtu, or a picture; .svg shows the errors",
             Option::Times::any},
            format_option(),
            mapped_option(),
            max_boxes_option()},
           figure_options()}),
      "  eglr fit terrain.csv --tolerance 5 -o terrain.lr -o errors.svg\n"
      "  eglr fit terrain.csv --degree 3 --mapped -o terrain.vtu --json",
      run_fit};
}

}  // namespace eglr::cli
