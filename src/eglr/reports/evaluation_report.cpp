#include "eglr/reports/evaluation_report.hpp"

#include <fmt/format.h>

namespace eglr {

namespace {

template <class Value, std::size_t Axes>
JsonObject jet_object(const Jet<Value, Axes>& jet, const NumberWriter& numbers) {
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

template <class Value, std::size_t Axes>
void write_jet(std::ostream& out, const std::string& name, const Jet<Value, Axes>& jet,
               const NumberWriter& numbers) {
  out << name << " = " << value_text(jet.value, numbers) << '\n';
  for (const auto& [order, value] : jet.derivatives) {
    out << "   ";
    for (const Axis axis : all_axes<Axes>) out << fmt::format(" d{}^{}", letter(axis), order[axis]);
    out << " = " << value_text(value, numbers) << '\n';
  }
}

}  // namespace

template <std::size_t Axes>
void write_evaluation_json(std::ostream& out, const BasicEvaluation<Axes>& result,
                           Notation notation) {
  const NumberWriter numbers{notation};
  JsonObject head;
  head.add_json("point", numbers.json(result.point)).add_json("sum", numbers.json(result.sum));
  if (result.surface)
    head.new_line().add(Shapes<Axes>::map_name, jet_object(*result.surface, numbers));
  out << head.opening();
  write_json_records(out, "functions", result.functions, [&](const BasicFunctionValue<Axes>& row) {
    JsonObject record;
    record.add("index", row.index);
    for (const Axis axis : all_axes<Axes>)
      record.add_json(key_of(axis), numbers.json(row.function.spline[axis]));
    return record.add_json("weight", numbers.json(row.function.weight))
        .add_members(jet_object(row.jet, numbers).members())
        .text();
  });
  out << "}\n";
}

template <std::size_t Axes>
void write_evaluation_text(std::ostream& out, const BasicEvaluation<Axes>& result,
                           Notation notation) {
  const NumberWriter numbers{notation};
  out << fmt::format("{} functions at {}, with sum {}\n", result.functions.size(),
                     value_text(nd::listed(result.point), numbers), numbers.text(result.sum));
  for (const auto& [index, function, jet] : result.functions) {
    write_jet(out,
              fmt::format("#{} {}{}", index,
                          function.weight == 1 ? "" : numbers.text(function.weight) + ' ',
                          to_string(function.spline)),
              jet, numbers);
  }
  if (result.surface) write_jet(out, std::string(Shapes<Axes>::map_name), *result.surface, numbers);
}

void write_evaluation_json(std::ostream& out, const Evaluation& result) {
  write_evaluation_json(out, result, Notation::exact);
}

void write_evaluation_text(std::ostream& out, const Evaluation& result) {
  write_evaluation_text(out, result, Notation::exact);
}

template void write_evaluation_json(std::ostream&, const BasicEvaluation<2>&, Notation);
template void write_evaluation_json(std::ostream&, const BasicEvaluation<3>&, Notation);
template void write_evaluation_text(std::ostream&, const BasicEvaluation<2>&, Notation);
template void write_evaluation_text(std::ostream&, const BasicEvaluation<3>&, Notation);

}  // namespace eglr
