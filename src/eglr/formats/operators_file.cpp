#include "eglr/formats/operators_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <ranges>

#include "eglr/formats/start_json.hpp"
#include "eglr/operators/extraction.hpp"

namespace eglr {

namespace {

auto positions(std::size_t count) { return std::views::iota(Index{0}, static_cast<Index>(count)); }

/// The first version has only exact numbers, dyadic knots and low degrees.
bool fits_first_operators_version(const Space& space) {
  return fits_version_1(space.mesh().degree()) && std::ranges::all_of(both_axes, [&](Axis axis) {
           return std::ranges::all_of(space.mesh().tracks(axis) | std::views::keys,
                                      &Coordinate::is_dyadic) &&
                  std::ranges::all_of(space.table().coordinates[axis], &Coordinate::is_dyadic);
         });
}

std::vector<std::string> spelt_once(const std::vector<Coordinate>& values,
                                    const NumberWriter& numbers) {
  std::vector<std::string> texts;
  texts.reserve(values.size());
  for (const Coordinate& value : values) texts.push_back(numbers.json(value));
  return texts;
}

void write_function_records(std::ostream& out, std::string_view key, const Space& space,
                            const std::set<Operator>& chosen, const NumberWriter& numbers) {
  const FunctionTable& table = space.table();
  const PerAxis texts{spelt_once(table.coordinates.x, numbers),
                      spelt_once(table.coordinates.y, numbers)};
  write_json_records(out, key, positions(table.size()), [&](Index function) {
    const auto knots = [&](Axis axis) {
      return json_list(table.knots(function, axis), [&](Tick knot) { return texts[axis][knot]; });
    };
    JsonObject record;
    record.add_json("x", knots(Axis::x))
        .add_json("y", knots(Axis::y))
        .add_json("weight", numbers.json(table.weight(function)));
    if (chosen.contains(Operator::greville)) {
      record.add_json("greville", numbers.json(greville_point(table.spline(function))));
    }
    if (chosen.contains(Operator::integrals)) {
      record.add_json("integral", numbers.json(integral(space.function_list()[function])));
    }
    return record.text();
  });
}

void write_element_records(std::ostream& out, const Survey& survey,
                           std::optional<Extraction>& extraction, const NumberWriter& numbers) {
  const Grid& grid = survey.grid();
  const PerAxis texts{spelt_once(grid.ticks(Axis::x).values(), numbers),
                      spelt_once(grid.ticks(Axis::y).values(), numbers)};
  std::optional<Extraction::Cache<std::string>> rows;
  if (extraction) {
    rows.emplace(*extraction, [&](const std::vector<Rational>& row) { return numbers.json(row); });
  }
  write_json_records(out, "elements", positions(grid.boxes().size()), [&](Index box) {
    const auto& [x, y] = grid.boxes()[box];
    const std::array edges{&texts.x[x.low], &texts.x[x.high], &texts.y[y.low], &texts.y[y.high]};
    const auto functions = survey.functions_on(box);
    JsonObject record;
    record.add_json("box", json_list(edges, [](const std::string* edge) { return *edge; }))
        .add_json("functions", json_list(functions, [](Index i) { return std::to_string(i); }));
    if (rows) {
      record.add_json("extraction", json_list(functions, [&](Index i) -> const std::string& {
                        return rows->of(i, box);
                      }));
    }
    return record.text();
  });
}

}  // namespace

void write_operators_json(std::ostream& out, const Space& space, const std::set<Operator>& chosen,
                          const std::optional<Space>& coarse, Notation notation) {
  // An extraction operator means nothing without the functions that its rows stand for.
  std::optional<Survey> survey;
  std::optional<Extraction> extraction;
  if (chosen.contains(Operator::extraction) || chosen.contains(Operator::connectivity)) {
    survey.emplace(space, Workers(one_thread));
  }
  if (chosen.contains(Operator::extraction)) extraction.emplace(*survey);
  std::optional<SparseMatrix> refinement;
  if (coarse && chosen.contains(Operator::refinement)) {
    refinement = refinement_matrix(*coarse, space);
  }

  const NumberWriter numbers{notation};
  const bool is_first_version = notation == Notation::exact && fits_first_operators_version(space);
  out << JsonObject()
             .add("format", "eglr-operators")
             .add("version", is_first_version ? 1 : 2)
             .add("degree", space.mesh().degree())
             .opening();
  write_function_records(out, "functions", space, chosen, numbers);
  if (survey) write_element_records(out, *survey, extraction, numbers);
  if (refinement) {
    write_function_records(out, "coarse_functions", *coarse, {}, numbers);
    write_json_records(out, "refinement", refinement->entries, [&](const auto& entry) {
      return json_list(std::array{std::to_string(entry.row), std::to_string(entry.column),
                                  numbers.json(entry.value)},
                       std::identity());
    });
  }
  out << "}\n";
}

void write_operators_json(std::ostream& out, const Space& space, const std::set<Operator>& chosen,
                          const std::optional<Space>& coarse) {
  write_operators_json(out, space, chosen, coarse, Notation::exact);
}

}  // namespace eglr
