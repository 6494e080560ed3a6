#include <iostream>

#include "cli/model.hpp"
#include "cli/values.hpp"
#include "eglr/reports.hpp"

namespace eglr::cli {

namespace {

// All derivatives above 2·max_degree are zero; the bound only keeps the output finite.
constexpr int max_order = 100;

Exit run_eval(const Arguments& arguments) {
  const Point point = arguments.all("--at", parse_point).front();
  const int highest_order = arguments.get("--derivatives", between(0, max_order)).value_or(0);
  const Model model = load_model(arguments.all("FILE").front(), limits_from(arguments));
  const Evaluation result = at_place("--at", [&] {
    return evaluation_at(model.space, model.control_points, point, highest_order);
  });
  (arguments.has("--json") ? write_evaluation_json : write_evaluation_text)(std::cout, result);
  return Exit::all_holds;
}

}  // namespace

Command eval_command() {
  return {"eval",
          "Evaluate the weighted functions and any surface at a point, exactly",
          {model_option("FILE"),
           {"--at", "X,Y", "Any rational point of the closed domain", Option::Times::required},
           {"--derivatives", "N", "Also every derivative of total order up to N"},
           json_option(),
           max_boxes_option()},
          "  eglr eval mesh.json --at 1/3,0.1\n"
          "  eglr eval mesh.json --at 1,1 --derivatives 2 --json",
          run_eval};
}

}  // namespace eglr::cli
