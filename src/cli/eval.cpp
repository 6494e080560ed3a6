#include <fmt/core.h>

#include <iostream>

#include "cli/evaluation.hpp"
#include "cli/model.hpp"
#include "cli/values.hpp"
#include "eglr/io/json_text.hpp"

namespace eglr::cli {

namespace {

// All derivatives above 2·max_degree are zero; the bound only keeps the output finite.
constexpr int max_order = 100;

template <class Value>
std::string jet_members(const Jet<Value>& jet) {
  const auto spell = [](const auto& derivative) {
    return fmt::format(R"({{"order": {}, "value": {}}})", to_json(derivative.first),
                       to_json(derivative.second));
  };
  return fmt::format(R"("value": {}, "derivatives": {})", to_json(jet.value),
                     json_list(jet.derivatives, spell));
}

void print_json(const Evaluation& result) {
  std::cout << fmt::format(R"({{"point": {}, "sum": {})", to_json(result.point),
                           to_json(result.sum));
  if (result.surface) std::cout << ",\n \"surface\": {" << jet_members(*result.surface) << '}';
  write_json_records(std::cout, "functions", result.functions, [&](const FunctionValue& row) {
    return fmt::format(R"({{"index": {}, {}, "weight": {}, {}}})", row.index,
                       json_members(row.function.spline), to_json(row.function.weight),
                       jet_members(row.jet));
  });
  std::cout << "}\n";
}

std::string value_text(const Rational& value) { return value.to_string(); }

std::string value_text(const Coordinates& point) {
  std::string text;
  for (const Rational& coordinate : point)
    text += (text.empty() ? "(" : ", ") + coordinate.to_string();
  return text + ')';
}

template <class Value>
void print_jet(const std::string& name, const Jet<Value>& jet) {
  std::cout << name << " = " << value_text(jet.value) << '\n';
  for (const auto& [order, value] : jet.derivatives) {
    std::cout << fmt::format("    dx^{} dy^{} = {}\n", order.x, order.y, value_text(value));
  }
}

void print_text(const Evaluation& result) {
  std::cout << fmt::format("{} functions at {}, with sum {}\n", result.functions.size(),
                           to_string(result.point), result.sum.to_string());
  for (const auto& [index, function, jet] : result.functions) {
    print_jet(fmt::format("#{} {}{}", index,
                          function.weight == 1 ? "" : function.weight.to_string() + ' ',
                          to_string(function.spline)),
              jet);
  }
  if (result.surface) print_jet("surface", *result.surface);
}

Exit run_eval(const Arguments& arguments) {
  const Point point = arguments.all("--at", parse_point).front();
  const int highest_order = arguments.get("--derivatives", between(0, max_order)).value_or(0);
  const Model model = load_model(arguments.all("FILE").front(), limits_from(arguments));
  (arguments.has("--json") ? print_json : print_text)(at_place("--at", [&] {
    return evaluation_at(model.space, model.control_points, point, highest_order);
  }));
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
