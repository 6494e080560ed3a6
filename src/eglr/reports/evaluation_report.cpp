#include <fmt/format.h>

#include "eglr/reports.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

namespace {

template <class Value>
std::string jet_members(const Jet<Value>& jet) {
  const auto spell = [](const auto& derivative) {
    return fmt::format(R"({{"order": {}, "value": {}}})", to_json(derivative.first),
                       to_json(derivative.second));
  };
  return fmt::format(R"("value": {}, "derivatives": {})", to_json(jet.value),
                     json_list(jet.derivatives, spell));
}

std::string value_text(const Rational& value) { return value.to_string(); }

std::string value_text(const Coordinates& point) {
  std::string text;
  for (const Rational& coordinate : point)
    text += (text.empty() ? "(" : ", ") + coordinate.to_string();
  return text + ')';
}

template <class Value>
void write_jet(std::ostream& out, const std::string& name, const Jet<Value>& jet) {
  out << name << " = " << value_text(jet.value) << '\n';
  for (const auto& [order, value] : jet.derivatives) {
    out << fmt::format("    dx^{} dy^{} = {}\n", order.x, order.y, value_text(value));
  }
}

}  // namespace

void write_evaluation_json(std::ostream& out, const Evaluation& result) {
  out << fmt::format(R"({{"point": {}, "sum": {})", to_json(result.point), to_json(result.sum));
  if (result.surface) out << ",\n \"surface\": {" << jet_members(*result.surface) << '}';
  write_json_records(out, "functions", result.functions, [&](const FunctionValue& row) {
    return fmt::format(R"({{"index": {}, {}, "weight": {}, {}}})", row.index,
                       json_members(row.function.spline), to_json(row.function.weight),
                       jet_members(row.jet));
  });
  out << "}\n";
}

void write_evaluation_text(std::ostream& out, const Evaluation& result) {
  out << fmt::format("{} functions at {}, with sum {}\n", result.functions.size(),
                     to_string(result.point), result.sum.to_string());
  for (const auto& [index, function, jet] : result.functions) {
    write_jet(out,
              fmt::format("#{} {}{}", index,
                          function.weight == 1 ? "" : function.weight.to_string() + ' ',
                          to_string(function.spline)),
              jet);
  }
  if (result.surface) write_jet(out, "surface", *result.surface);
}

}  // namespace eglr
