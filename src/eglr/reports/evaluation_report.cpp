#include "eglr/reports/evaluation_report.hpp"

#include <fmt/format.h>

namespace eglr {

namespace {

template <class Value>
JsonObject jet_object(const Jet<Value>& jet, const NumberWriter& numbers) {
  const auto spell = [&](const auto& derivative) {
    return JsonObject()
        .add("order", derivative.first)
        .add_json("value", numbers.json(derivative.second))
        .text();
  };
  return JsonObject()
      .add_json("value", numbers.json(jet.value))
      .add_json("derivatives", json_list(jet.derivatives, spell));
}

std::string value_text(const Rational& value, const NumberWriter& numbers) {
  return numbers.text(value);
}

std::string value_text(const Coordinates& point, const NumberWriter& numbers) {
  std::string text;
  for (const Rational& coordinate : point)
    text += (text.empty() ? "(" : ", ") + numbers.text(coordinate);
  return text + ')';
}

template <class Value>
void write_jet(std::ostream& out, const std::string& name, const Jet<Value>& jet,
               const NumberWriter& numbers) {
  out << name << " = " << value_text(jet.value, numbers) << '\n';
  for (const auto& [order, value] : jet.derivatives) {
    out << fmt::format("    dx^{} dy^{} = {}\n", order.x, order.y, value_text(value, numbers));
  }
}

}  // namespace

void write_evaluation_json(std::ostream& out, const Evaluation& result, Notation notation) {
  const NumberWriter numbers{notation};
  JsonObject head;
  head.add_json("point", numbers.json(result.point)).add_json("sum", numbers.json(result.sum));
  if (result.surface) head.new_line().add("surface", jet_object(*result.surface, numbers));
  out << head.opening();
  write_json_records(out, "functions", result.functions, [&](const FunctionValue& row) {
    return JsonObject()
        .add("index", row.index)
        .add_json("x", numbers.json(row.function.spline.x))
        .add_json("y", numbers.json(row.function.spline.y))
        .add_json("weight", numbers.json(row.function.weight))
        .add_members(jet_object(row.jet, numbers).members())
        .text();
  });
  out << "}\n";
}

void write_evaluation_text(std::ostream& out, const Evaluation& result, Notation notation) {
  const NumberWriter numbers{notation};
  out << fmt::format("{} functions at {}, with sum {}\n", result.functions.size(),
                     value_text(Coordinates{result.point.x, result.point.y}, numbers),
                     numbers.text(result.sum));
  for (const auto& [index, function, jet] : result.functions) {
    write_jet(out,
              fmt::format("#{} {}{}", index,
                          function.weight == 1 ? "" : numbers.text(function.weight) + ' ',
                          to_string(function.spline)),
              jet, numbers);
  }
  if (result.surface) write_jet(out, "surface", *result.surface, numbers);
}

void write_evaluation_json(std::ostream& out, const Evaluation& result) {
  write_evaluation_json(out, result, Notation::exact);
}

void write_evaluation_text(std::ostream& out, const Evaluation& result) {
  write_evaluation_text(out, result, Notation::exact);
}

}  // namespace eglr
