#include "eglr/refine.hpp"

#include <climits>
#include <memory>

#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/values.hpp"
#include "eglr/operators.hpp"

namespace eglr::cli {

namespace {

/// The steps that --at, --along and --steps ask for, after those of any file.
class FlagSteps {
 public:
  explicit FlagSteps(const Arguments& arguments)
      : count_(arguments.get("--steps", between(0, INT_MAX))),
        step_{{.points = arguments.all("--at", parse_point),
               .along = arguments.all("--along", parse_curve)},
              count_.value_or(1)},
        place_(arguments.has("--along") ? "--along" : "--at") {}

  [[nodiscard]] bool mark_something() const { return step_.marks != Marks(); }

  /// Without marks, --steps counts the file's own steps.
  [[nodiscard]] Sequence cut(const Sequence& sequence) const {
    return count_ && !mark_something() ? sequence.first(static_cast<std::size_t>(*count_))
                                       : sequence;
  }

  void require_some(bool has_mesh) const {
    if (mark_something() || count_ == 0) return;
    if (has_mesh) {
      throw InputError(
          "nothing to refine: give --along or --at, or use eglr check or eglr convert");
    }
    throw InputError("nothing to refine: give a sequence file, --along or --at (see --help)");
  }

  void require_feasible_on(const Domain& domain, const Limits& limits) const {
    if (mark_something()) at_place(place_, [&] { require_feasible(step_, domain, limits); });
  }

  void apply_to(Refiner& refiner) const {
    if (mark_something()) at_place(place_, [&] { run_steps({{}, {step_}}, refiner); });
  }

 private:
  std::optional<int> count_;
  Step step_;
  std::string place_;
};

std::unique_ptr<Refiner> from_sequence(const Arguments& arguments, const std::string& place,
                                       Sequence sequence, const FlagSteps& flags) {
  const Limits limits = limits_from(arguments);
  sequence.settings = settings_from(arguments, sequence.settings);
  at_place(place, [&] { require_feasible(sequence, limits); });
  flags.require_feasible_on(sequence.settings.domain, limits);
  auto refiner =
      make_refiner(sequence.settings, limits, arguments.get("--engine", from_name<Engine>));
  at_place(place, [&] { run_steps(sequence, *refiner); });
  return refiner;
}

std::unique_ptr<Refiner> from_mesh(const Arguments& arguments, const std::string& place,
                                   const Mesh& mesh, const FlagSteps& flags) {
  const Limits limits = limits_from(arguments);
  const Settings settings = settings_from(arguments, {mesh.degree(), variant_of(mesh)});
  if (settings.degree != mesh.degree() || arguments.has("--roots")) {
    throw InputError(place + ": --degree and --roots cannot change a saved mesh");
  }
  const auto engine = arguments.get("--engine", from_name<Engine>);
  auto refiner = at_place(place, [&] { return resume_refiner(mesh, settings, limits, engine); });
  flags.require_feasible_on(roots_of(mesh), limits);
  return refiner;
}

Exit run_refine(const Arguments& arguments) {
  const std::vector<std::string>& files = arguments.all("FILE");
  const Output output(arguments, files, format_from(arguments, OutputFormat::json));
  const FlagSteps flags(arguments);
  const Contents start =
      files.empty() ? Contents{Sequence()} : load_contents(files.front(), limits_from(arguments));
  const Space* saved = std::get_if<Space>(&start.document);
  if (files.empty() || saved != nullptr) flags.require_some(saved != nullptr);

  const std::string place = files.empty() ? "--roots" : input_name(files.front());
  const auto refiner =
      saved != nullptr
          ? from_mesh(arguments, place, saved->mesh(), flags)
          : from_sequence(arguments, place, flags.cut(std::get<Sequence>(start.document)), flags);
  flags.apply_to(*refiner);

  if (saved == nullptr && !output.wants_mesh() && !arguments.has("--check")) {
    // The fast engine can count its functions without making them.
    const Degree degree =
        settings_from(arguments, std::get<Sequence>(start.document).settings).degree;
    return output.summarise({degree, refiner->box_count(), refiner->function_count()}, {});
  }
  const Space& space = refiner->space();
  std::optional<Report> report;
  if (arguments.has("--check")) report = check_with_progress(space, all_claims);
  std::optional<ControlPoints> control;
  if (saved != nullptr && start.control_points) {
    control = at_place(place, [&] { return transfer(*start.control_points, *saved, space); });
  }
  return output.deliver(space, report, control);
}

}  // namespace

Command refine_command() {
  constexpr auto any = Option::Times::any;
  return {"refine",
          "Build a mesh from a sequence or from flags, or refine a saved one",
          {{"FILE", "FILE",
            "A sequence, which flags override, or an EG mesh to go on from;\n- is standard input"},
           degree_option(),
           variant_option(),
           grader_option(),
           strategy_option(),
           {"--engine", "NAME", "reference or fast (default: fast where it applies)"},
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
           {"-o,--output", "FILE",
            "Write .json, .lr, .g2, .vtu, .svg, .tikz or .tex; - is standard output", any},
           format_option("json"),
           max_boxes_option()},
          "  eglr refine --along diagonal --steps 14 --check -o mesh.svg -o mesh.json\n"
          "  eglr refine --at 1/3,1/3 --steps 40 --degree 3,2 --json\n"
          "  eglr refine --along circle:1/2,1/2,0.4 --steps 12 -o ring.svg\n"
          "  eglr refine examples/printed-breaks-a2.json --check -o witness.svg",
          run_refine};
}

}  // namespace eglr::cli
