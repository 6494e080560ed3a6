#include "eglr/refine.hpp"

#include <optional>

#include "cli/input.hpp"
#include "cli/marks.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/volume_values.hpp"
#include "eglr/base/large_vector.hpp"
#include "eglr/files.hpp"
#include "eglr/operators.hpp"

namespace eglr::cli {

namespace {

template <std::size_t Axes>
Exit refine_from(const BasicContents<Axes>& start, const Arguments& arguments, Output& output) {
  const std::vector<std::string>& files = arguments.all("FILE");
  const Limits limits = limits_from(arguments);
  if (Axes == 3 && arguments.has("--show-marks"))
    throw InputError("this is a volume; --show-marks draws only the plane");
  MarkSteps<Axes> flags(arguments);
  const auto* recipe = std::get_if<BasicSequence<Axes>>(&start.document);
  if (files.empty() || recipe == nullptr) flags.require_some(recipe == nullptr);
  flags.take_as_meant(start.rounded);

  const std::string place = files.empty() ? "--roots" : input_name(files.front());
  if (recipe == nullptr && (arguments.has("--roots") || arguments.has("--domain"))) {
    throw InputError(place + ": --domain and --roots cannot change a saved mesh");
  }
  const auto settings = settings_from(arguments, settings_of(start));
  const auto sequence =
      flags.cut({settings, recipe != nullptr ? recipe->steps : std::vector<BasicStep<Axes>>()});
  at_place(place, [&] { require_feasible(sequence, limits); });
  flags.require_feasible_on(settings, limits);
  const auto engine = arguments.get("--engine", from_name<Engine>);
  if (engine == Engine::reference && settings.strategy != Strategy::eg)
    warn_of_no_effect(arguments, {"--engine"}, "with a strategy other than eg");
  const auto begin = [&] { return refinement_for(start, settings, limits, engine); };
  std::optional refiner = recipe != nullptr ? begin() : at_place(place, begin);
  at_place(place, [&] { run_steps(sequence, *refiner); });
  if constexpr (Axes == 2) {
    const Marks last = flags.apply_to(*refiner);
    if (arguments.has("--show-marks")) {
      for (const Step& step : sequence.steps) output.show(step.marks);
      output.show(last);
    }
  } else {
    flags.apply_to(*refiner);
  }

  if (recipe != nullptr && !output.wants_mesh() && !arguments.has("--check")) {
    // The fast engine can count its functions without making them.
    return output.summarise<Axes>(
        {settings.degree, refiner->box_count(), refiner->function_count()});
  }
  SpaceOf<Axes> space = refiner->space();
  const auto onward = refiner->settings();
  refiner.reset();
  std::optional<AnyReport> report;
  if (arguments.has("--check")) report = check_with_progress(space, all_claims);
  const AnyModel model =
      at_place(place, [&] { return refined_model(start, onward, std::move(space)); });
  return output.deliver(model, report);
}

Exit run_refine(const Arguments& arguments) {
  Output output(arguments, inputs_with_marks(arguments),
                format_from(arguments, OutputFormat::json));
  AnyContents start = Contents{Sequence()};
  if (arguments.has("FILE")) {
    start = load_patch(arguments.all("FILE").front(), arguments);
  } else {
    warn_of_no_effect(arguments, {"--patch", "--nurbs", "--knots"}, "without a file");
    if (asks_for_volume(arguments)) start = volumes::Contents{volumes::Sequence()};
  }
  return std::visit([&](const auto& contents) { return refine_from(contents, arguments, output); },
                    start);
}

}  // namespace

Command refine_command() {
  return {
      "refine", "Build a mesh from a sequence or from flags, or refine a saved one",
      joined<Option>({{{"FILE", "FILE",
                        "A sequence, which flags override, or a mesh or tensor spline to go on\n"
                        "from, with its map; - is standard input"},
                       degree_option(),
                       variant_option(),
                       grader_option(),
                       strategy_option(),
                       {"--engine", "NAME", "reference or fast (default: fast where it applies)"},
                       {"--domain", "X0,X1,Y0,Y1[,Z0,Z1]",
                        "The box that the roots divide (default: unit squares or cubes)"},
                       {"--roots", "M[,N[,L]]", "Start from M x N root boxes (default 1,1)"}},
                      mark_options(),
                      {{"--check", "", "Decide every verdict on the result"},
                       json_option(),
                       mesh_output_option(),
                       format_option(),
                       tensor_option(),
                       slice_option(),
                       mapped_option(),
                       show_marks_option(),
                       patch_option(),
                       nurbs_option(),
                       knots_option(),
                       max_boxes_option()},
                      figure_options()}),
      "  eglr refine --along diagonal --steps 14 --check -o mesh.svg -o mesh.json\n"
      "  eglr refine --at 1/3,1/3 --steps 40 --degree 3,2 --json\n"
      "  eglr refine --domain 0,1,0,0.1 --roots 3,1 --at 0.3,0.05 --steps 8 --check\n"
      "  eglr refine --along circle:1/2,1/2,0.4 --steps 12 -o ring.svg\n"
      "  eglr refine examples/printed-breaks-a2.json --check -o witness.svg\n"
      "  eglr refine --degree 2,2,2 --along diagonal --steps 9 --check -o cube.vtu -o cube.lr",
      run_refine};
}

}  // namespace eglr::cli
