#include "eglr/formats/operators_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>
#include <ranges>

#include "eglr/formats/spelt_knots.hpp"
#include "eglr/formats/start_json.hpp"
#include "eglr/operators/extraction.hpp"
#include "eglr/operators/map_values.hpp"

namespace eglr {

namespace {

auto positions(std::size_t count) { return std::views::iota(Index{0}, static_cast<Index>(count)); }

template <AnySpace S>
void write_function_records(std::ostream& out, std::string_view key, const S& space,
                            const std::set<Operator>& chosen, const NumberWriter& numbers) {
  const auto& table = space.table();
  const SpeltKnots texts(table.coordinates, numbers);
  write_json_records(out, key, positions(table.size()), [&](Index function) {
    JsonObject record = texts.function(table, function);
    if (chosen.contains(Operator::greville)) {
      record.add_json("greville", numbers.json(nd::greville_point(table.spline(function))));
    }
    if (chosen.contains(Operator::integrals)) {
      record.add_json("integral", numbers.json(nd::integral(space.function(function))));
    }
    return record.text();
  });
}

template <std::size_t Axes>
void write_element_records(std::ostream& out, const SupportIndex<Axes>& support_index,
                           std::optional<Extraction<Axes>>& extraction,
                           const NumberWriter& numbers) {
  const auto& grid = support_index.grid();
  const SpeltKnots texts(grid.all_ticks(), numbers);
  std::optional<typename Extraction<Axes>::template Cache<std::string>> rows;
  if (extraction) {
    rows.emplace(*extraction, [&](const std::vector<Rational>& row) { return numbers.json(row); });
  }
  write_json_records(out, "elements", positions(grid.boxes().size()), [&](Index box) {
    const auto functions = support_index.functions_on(box);
    JsonObject record;
    record.add_json("box", texts.box(grid.boxes()[box]))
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

template <AnySpace S>
void write_operators_json(std::ostream& out, const S& space, const std::set<Operator>& chosen,
                          const std::optional<S>& coarse, Notation notation) {
  // An extraction operator means nothing without the functions that its rows stand for.
  std::optional<SupportIndex<S::axes>> support_index;
  std::optional<Extraction<S::axes>> extraction;
  if (chosen.contains(Operator::extraction) || chosen.contains(Operator::connectivity)) {
    support_index.emplace(space, Workers(one_thread));
  }
  if (chosen.contains(Operator::extraction)) extraction.emplace(*support_index);
  std::optional<SparseMatrix> refinement;
  if (coarse && chosen.contains(Operator::refinement)) {
    refinement = refinement_matrix(*coarse, space);
  }

  const NumberWriter numbers{notation};
  const bool is_first_version = notation == Notation::exact && fits_version_1(space);
  out << JsonObject()
             .add("format", "eglr-operators")
             .add("version", is_first_version ? 1 : 2)
             .add("degree", space.mesh().degree())
             .opening();
  write_function_records(out, "functions", space, chosen, numbers);
  if (support_index) write_element_records(out, *support_index, extraction, numbers);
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

template void write_operators_json(std::ostream&, const Space&, const std::set<Operator>&,
                                   const std::optional<Space>&, Notation);
template void write_operators_json(std::ostream&, const volumes::Space&, const std::set<Operator>&,
                                   const std::optional<volumes::Space>&, Notation);

}  // namespace eglr
