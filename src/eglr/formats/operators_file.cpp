#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "eglr/files.hpp"
#include "eglr/numbers/decimal.hpp"
#include "eglr/operators.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr {

void write_operators_json(std::ostream& out, const Space& space, const std::set<Operator>& chosen,
                          const std::optional<Space>& coarse) {
  out << R"({"format": "eglr-operators", "version": 1, "degree": )"
      << to_json(space.mesh().degree());
  write_json_records(out, "functions", space.functions(), [&](const Function& function) {
    std::string text =
        '{' + json_members(function.spline) + R"(, "weight": )" + to_json(function.weight);
    if (chosen.contains(Operator::greville)) {
      text += R"(, "greville": )" + to_json(greville_point(function.spline));
    }
    if (chosen.contains(Operator::integrals))
      text += R"(, "integral": )" + to_json(integral(function));
    return text + '}';
  });

  // An extraction operator means nothing without the functions that its rows stand for.
  const bool extracts = chosen.contains(Operator::extraction);
  if (extracts || chosen.contains(Operator::connectivity)) {
    write_json_records(out, "elements", connectivity(space), [&](const Element& element) {
      return fmt::format(
          R"({{"box": {}, "functions": [{}]{}}})", to_json(element.box),
          fmt::join(element.functions, ", "),
          extracts ? R"(, "extraction": )" + to_json(bezier_extraction(space, element)) : "");
    });
  }

  if (coarse && chosen.contains(Operator::refinement)) {
    write_json_records(out, "coarse_functions", coarse->functions(),
                       [](const Function& function) { return to_json(function); });
    write_json_records(out, "refinement", refinement_matrix(*coarse, space).entries,
                       [](const SparseMatrix::Entry& entry) {
                         return fmt::format("[{}, {}, {}]", entry.row, entry.column,
                                            to_json(entry.value));
                       });
  }
  out << "}\n";
}

void write_matrix_market(std::ostream& out, const SparseMatrix& matrix) {
  out << fmt::format("%%MatrixMarket matrix coordinate real general\n{} {} {}\n", matrix.rows,
                     matrix.columns, matrix.entries.size());
  for (const auto& [row, column, value] : matrix.entries) {
    out << fmt::format("{} {} {}\n", row + 1, column + 1, decimal_text(value));
  }
}

}  // namespace eglr
