#include <array>
#include <iostream>

#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/output.hpp"
#include "cli/values.hpp"
#include "eglr/formats/operators_file.hpp"
#include "eglr/text/files.hpp"

namespace eglr::cli {

namespace {

bool wants_matrix_market(const std::string& file) {
  constexpr std::array<std::string_view, 2> extensions{".json", ".mtx"};
  return file != "-" && at_place(printable(file), [&] {
                          return find_name("extension", extension_of(file), extensions);
                        }) == 1;
}

/// A Matrix Market file holds a single matrix.
Operator matrix_among(const std::set<Operator>& chosen, bool has_coarse) {
  if (has_coarse && chosen.contains(Operator::refinement)) return Operator::refinement;
  if (chosen.contains(Operator::extraction)) return Operator::extraction;
  throw InputError("--only: an .mtx file holds the refinement or the extraction matrix");
}

Exit run_export(const Arguments& arguments) {
  const std::set<Operator> chosen = chosen_by_only<Operator>(arguments);
  const bool has_coarse = arguments.has("--from");
  std::vector<std::string> inputs = arguments.all("FILE");
  if (has_coarse) {
    inputs.push_back(arguments.all("--from").front());
    require_one_standard_input(inputs[0], inputs[1]);
  } else if (arguments.has("--only") && chosen.contains(Operator::refinement)) {
    throw InputError("--only: the refinement matrix needs --from COARSE");
  }
  const std::string file = arguments.has("-o") ? arguments.all("-o").front() : "-";
  std::optional<Operator> matrix;
  if (wants_matrix_market(file)) matrix = matrix_among(chosen, has_coarse);
  if (file != "-") require_target(file, inputs);
  if (!chosen.contains(Operator::refinement)) {
    warn_of_no_effect(arguments, {"--from"}, "unless --only names refinement");
  }
  warn_of_no_effect(arguments, {"--nurbs"}, "on the operators, which do not depend on the map");
  if (matrix && arguments.has("--only") && chosen.size() > 1) {
    print_warnings(printable(file), {"it holds only the " + std::string(name_of(*matrix)) +
                                     " matrix; the rest of --only needs a .json file"});
  }
  const Notation notation = arguments.has("--decimals") ? Notation::decimal : Notation::exact;

  const auto export_from = [&]<std::size_t Axes>(BasicModel<Axes> model) {
    model.control_points.reset();
    const SpaceOf<Axes>& space = model.space;
    std::optional<SpaceOf<Axes>> coarse;
    if (has_coarse) coarse = load_companion<Axes>(inputs.back(), arguments).space;
    const Writer write = [&](std::ostream& out) {
      at_place(input_name(inputs.front()), [&] {
        if (!matrix) return write_operators_json(out, space, chosen, coarse, notation);
        if (matrix == Operator::extraction) return write_extraction_market(out, space, notation);
        write_matrix_market(out, refinement_matrix(*coarse, space), notation);
      });
    };
    if (file == "-") return write(std::cout);
    write_file(file, write);
  };
  std::visit(export_from, load_model(inputs.front(), arguments));
  return Exit::all_holds;
}

}  // namespace

Command export_command() {
  return {"export", "Write Bezier extraction, connectivity and other operators, exactly",
          with_reading_options(
              {model_option("FILE"),
               {"--only", "NAME,...",
                "Some of greville, integrals, connectivity, extraction, refinement",
                Option::Times::any},
               {"--from", "COARSE", "Also the refinement matrix from this coarser mesh"},
               {"--decimals", "", "Write plain numbers of up to 17 digits, not exact fractions"},
               {"-o,--output", "FILE",
                "Write .json (default: standard output), or one matrix as .mtx:\nthat of "
                "refinement with "
                "--from, else that of extraction"}}),
          "  eglr export mesh.json -o operators.json\n"
          "  eglr export mesh.lr --only greville,integrals --decimals\n"
          "  eglr export fine.json --from coarse.json -o refinement.mtx",
          run_export};
}

}  // namespace eglr::cli
