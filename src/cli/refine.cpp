#include <climits>

#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

Sequence sequence_in(const std::string& file, const Limits& limits) {
  Document document = load_document(file, limits);
  if (auto* sequence = std::get_if<Sequence>(&document)) return std::move(*sequence);
  throw InputError(input_name(file) + ": this is a mesh; refine reads a sequence");
}

void override_settings(const Arguments& arguments, Settings& settings) {
  settings.degree = arguments.get("--degree", parse_degree).value_or(settings.degree);
  settings.variant = arguments.get("--variant", from_name<Variant>).value_or(settings.variant);
  settings.grader = arguments.get("--grader", from_name<Grader>).value_or(settings.grader);
  settings.domain.roots = arguments.get("--roots", parse_roots).value_or(settings.domain.roots);
}

Exit run_refine(const Arguments& arguments) {
  const Limits limits = limits_from(arguments);
  const std::vector<std::string>& files = arguments.all("SEQUENCE");
  const Output output(arguments, files, OutputFormat::json);
  const auto steps = arguments.get("--steps", between(0, INT_MAX));
  const Step by_flags{{.points = arguments.all("--at", parse_point),
                       .along = arguments.all("--along", parse_curve)},
                      steps.value_or(1)};
  const bool has_marks = by_flags.marks != Marks();
  if (files.empty() && !has_marks && steps != 0) {
    throw InputError("nothing to refine: give a sequence file, --along or --at (see --help)");
  }

  Sequence sequence = files.empty() ? Sequence() : sequence_in(files.front(), limits);
  override_settings(arguments, sequence.settings);
  if (steps && !has_marks) sequence = sequence.first(static_cast<std::size_t>(*steps));
  const std::string file_place = files.empty() ? "--roots" : input_name(files.front());
  const std::string flag_place = arguments.has("--along") ? "--along" : "--at";
  at_place(file_place, [&] { require_feasible(sequence, limits); });
  at_place(flag_place, [&] { require_feasible(by_flags, sequence.settings.domain, limits); });

  Refinement refinement(sequence.settings, limits);
  at_place(file_place, [&] { run_steps(sequence, refinement); });
  if (has_marks) at_place(flag_place, [&] { run_steps({{}, {by_flags}}, refinement); });

  std::optional<Report> report;
  if (arguments.has("--check")) report = check_with_progress(refinement.space(), all_claims);
  return output.deliver(refinement.space(), report);
}

}  // namespace

Command refine_command() {
  constexpr auto any = Option::Times::any;
  return {
      "refine",
      "Build a mesh from a sequence file or from flags",
      {{"SEQUENCE", "FILE", "A sequence file, or - for standard input; flags override it"},
       {"--degree", "P[,Q]", "The bidegree, each from 1 to 8 (default 2,2)"},
       {"--variant", "NAME", "horizontal (default) or vertical: the line that halves a square"},
       {"--grader", "NAME", "nested (default), or printed: Algorithm 2 as in the preprint"},
       {"--roots", "M[,N]", "Start from M x N root boxes (default 1,1)"},
       {"--along", "SHAPE",
        "Mark the boxes on diagonal, antidiagonal, triangle, circle, square,\nbean, "
        "segment:X0,Y0,X1,Y1, polygon:X0,Y0,... or circle:X,Y,R",
        any},
       {"--at", "X,Y", "Mark the box that holds this point", any},
       {"--steps", "N",
        "Repeat --along and --at N times (default 1), after the file's steps.\nWithout them, "
        "take only the file's first N steps"},
       {"--check", "", "Decide every verdict on the result"},
       json_option(),
       {"-o,--output", "FILE", "Write .json or .svg; - is the mesh file on standard output", any},
       max_boxes_option()},
      "  eglr refine --along diagonal --steps 14 --check -o mesh.svg -o mesh.json\n"
      "  eglr refine --at 1/3,1/3 --steps 40 --degree 3,2 --json\n"
      "  eglr refine --along circle:1/2,1/2,0.4 --steps 12 -o ring.svg\n"
      "  eglr refine examples/printed-breaks-a2.json --check -o witness.svg",
      run_refine};
}

}  // namespace eglr::cli
