#include <fmt/core.h>

#include <iostream>

#include "cli/input.hpp"
#include "cli/values.hpp"
#include "eglr/io/json_text.hpp"
#include "eglr/lr/evaluate.hpp"

namespace eglr::cli {

namespace {

// All derivatives above 2·max_degree are zero; the bound only keeps the output finite.
constexpr int max_order = 100;

struct Derivative {
  DerivativeOrder order;
  Rational value;
};

/// One weighted function at the point.
struct Row {
  std::size_t index = 0;
  Function function;
  Rational value;
  std::vector<Derivative> derivatives{};
};

std::vector<Row> rows_at(const Space& space, const Point& point, int highest_order) {
  std::vector<Row> rows;
  for (const std::size_t index : at_place("--at", [&] { return functions_at(space, point); })) {
    const Function& function = space.functions()[index];
    const auto weighted = [&](const DerivativeOrder& order) {
      return function.weight * evaluate(function.spline, space.mesh().domain(), point, order);
    };
    Row row{index, function, weighted({0, 0})};
    for (int total = 1; total <= highest_order; ++total) {
      for (int in_y = 0; in_y <= total; ++in_y) {
        row.derivatives.push_back({{total - in_y, in_y}, weighted({total - in_y, in_y})});
      }
    }
    rows.push_back(std::move(row));
  }
  return rows;
}

void print_json(const Point& point, const std::vector<Row>& rows, const Rational& sum) {
  const auto spell_derivative = [](const Derivative& derivative) {
    return fmt::format(R"({{"order": {}, "value": {}}})", to_json(derivative.order),
                       to_json(derivative.value));
  };
  std::cout << fmt::format(R"({{"point": {}, "sum": {})", to_json(point), to_json(sum));
  write_json_records(std::cout, "functions", rows, [&](const Row& row) {
    return fmt::format(R"({{"index": {}, {}, "weight": {}, "value": {}, "derivatives": {}}})",
                       row.index, json_members(row.function.spline), to_json(row.function.weight),
                       to_json(row.value), json_list(row.derivatives, spell_derivative));
  });
  std::cout << "}\n";
}

void print_text(const Point& point, const std::vector<Row>& rows, const Rational& sum) {
  std::cout << fmt::format("{} functions at {}, with sum {}\n", rows.size(), to_string(point),
                           sum.to_string());
  for (const Row& row : rows) {
    const Rational& weight = row.function.weight;
    std::cout << fmt::format("#{} {}{} = {}\n", row.index,
                             weight == 1 ? "" : weight.to_string() + ' ',
                             to_string(row.function.spline), row.value.to_string());
    for (const auto& [order, value] : row.derivatives) {
      std::cout << fmt::format("    dx^{} dy^{} = {}\n", order.x, order.y, value.to_string());
    }
  }
}

Exit run_eval(const Arguments& arguments) {
  const Point point = arguments.all("--at", parse_point).front();
  const int highest_order = arguments.get("--derivatives", between(0, max_order)).value_or(0);
  const Space space = load_space(arguments.all("FILE").front(), limits_from(arguments));

  const std::vector<Row> rows = rows_at(space, point, highest_order);
  Rational sum;
  for (const Row& row : rows) sum += row.value;
  (arguments.has("--json") ? print_json : print_text)(point, rows, sum);
  return Exit::all_holds;
}

}  // namespace

Command eval_command() {
  return {
      "eval",
      "Evaluate the weighted functions at a point, exactly",
      {{"FILE", "FILE", "A mesh or a sequence, or - for standard input", Option::Times::required},
       {"--at", "X,Y", "Any rational point of the closed domain", Option::Times::required},
       {"--derivatives", "N", "Also every derivative of total order up to N"},
       json_option(),
       max_boxes_option()},
      "  eglr eval mesh.json --at 1/3,0.1\n"
      "  eglr eval mesh.json --at 1,1 --derivatives 2 --json",
      run_eval};
}

}  // namespace eglr::cli
