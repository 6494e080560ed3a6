#include <iostream>

#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/volume_values.hpp"
#include "eglr/marks_file.hpp"
#include "eglr/reports/evaluation_report.hpp"

namespace eglr::cli {

namespace {

// All derivatives of a spline above 2·max_degree are zero; the bound only keeps the output finite.
constexpr int max_order = 100;

template <std::size_t Axes>
void evaluate_model(const BasicModel<Axes>& model, const Arguments& arguments, int highest_order) {
  const auto point = arguments.get("--at", parse_point_on<Axes>);
  if (!point) {
    const std::string& file = arguments.all("--points").front();
    const Warnings warnings = read_input(
        file, [&](std::istream& in) { return tabulate_map(in, std::cout, model, highest_order); });
    return print_warnings(input_name(file), warnings);
  }
  const auto result = at_place("--at", [&] {
    return evaluation_at(model.space, model.control_points, model.rounded.meant_by(*point),
                         highest_order);
  });
  const Notation notation = arguments.has("--decimals") ? Notation::decimal : Notation::exact;
  if (arguments.has("--json")) {
    write_evaluation_json(std::cout, result, notation);
  } else {
    write_evaluation_text(std::cout, result, notation);
  }
}

Exit run_eval(const Arguments& arguments) {
  const bool has_point = arguments.has("--at");
  if (has_point == arguments.has("--points")) {
    throw InputError(has_point ? "give --at or --points, not both"
                               : "--at is required, or --points");
  }
  const int highest_order = arguments.get("--derivatives", between(0, max_order)).value_or(0);
  const std::string& file = arguments.all("FILE").front();
  if (!has_point) {
    if (arguments.has("--json"))
      throw InputError("--points writes CSV, so it cannot go with --json");
    require_one_standard_input(file, arguments.all("--points").front());
    warn_of_no_effect(arguments, {"--decimals"}, "with --points, which always prints decimals");
  }
  std::visit([&](const auto& model) { evaluate_model(model, arguments, highest_order); },
             load_model(file, arguments));
  return Exit::all_holds;
}

}  // namespace

Command eval_command() {
  return {"eval", "Evaluate the functions and any map at a point, or the map at many",
          with_reading_options(
              {model_option("FILE"),
               {"--at", "X,Y[,Z]", "Any rational point of the closed domain; the values are exact"},
               {"--points", "FILE",
                "Print the map, as CSV, at the points x,y[,z] of a CSV or JSON file;\n- is "
                "standard input"},
               {"--derivatives", "N", "Also every derivative of total order up to N"},
               {"--decimals", "", "Print decimals of up to 17 digits, not fractions"},
               json_option()}),
          "  eglr eval mesh.json --at 1/3,0.1\n"
          "  eglr eval mesh.json --at 1,1 --derivatives 2 --json --decimals\n"
          "  echo 0.25,0.5 | eglr eval mesh.json --points -",
          run_eval};
}

}  // namespace eglr::cli
