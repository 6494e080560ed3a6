#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/output.hpp"
#include "cli/progress.hpp"
#include "cli/volume_values.hpp"
#include "eglr/pictures.hpp"

namespace eglr::cli {

namespace {

template <std::size_t Axes>
Picture single_picture(const BasicModel<Axes>& model, const Arguments& arguments,
                       const Output& output) {
  const auto positions = arguments.all("--function", between<std::size_t>(0, INT64_MAX));
  const auto& slice = output.slice_for(Axes);
  if (const auto point = arguments.get("--at", parse_point_on<Axes>)) {
    return at_place("--at", [&] {
      return picture_of_supports_at(model.space, model.rounded.meant_by(*point), slice);
    });
  }
  if (positions.empty()) return picture_of(model.space, {}, slice);
  return at_place("--function",
                  [&] { return picture_of_functions(model.space, positions, slice); });
}

/// The iterations of one step, counted from 1 with repeats included.
std::vector<std::vector<Picture>> iterations_of(const Sequence& sequence, std::size_t step,
                                                const Limits& limits) {
  if (step > sequence.length()) {
    throw InputError(
        fmt::format("there is no step {}: the sequence has {}", step, sequence.length()));
  }
  const Sequence so_far = sequence.first(step);
  require_feasible(so_far, limits);
  Refinement refinement(sequence.settings, limits, Engine::reference);
  run_steps(sequence.first(step - 1), refinement);
  return pictures_of_step(refinement, so_far.steps.back().marks);
}

/// Throws InputError, naming `option`, unless the file holds a sequence in the plane.
const Sequence& sequence_in(const AnyContents& contents, const std::string& option) {
  const auto* planar = std::get_if<Contents>(&contents);
  if (planar == nullptr) throw InputError("this is a volume; " + option + " draws only the plane");
  const auto* sequence = std::get_if<Sequence>(&planar->document);
  if (sequence == nullptr) throw InputError("this is a mesh; " + option + " needs a sequence");
  return *sequence;
}

/// Those of all the steps, or only of the one that is drawn.
void show_marks(const Sequence& sequence, const Arguments& arguments, Output& output) {
  std::vector<Step> steps = sequence.steps;
  if (const auto step = arguments.get("--step", between<std::size_t>(1, INT_MAX))) {
    steps = sequence.first(*step).steps;
    if (!steps.empty()) steps.erase(steps.begin(), steps.end() - 1);
  }
  for (const Step& step : steps) output.show(step.marks);
}

std::vector<Picture> series_of_pictures(const AnyContents& contents, const Arguments& arguments) {
  const auto from_one = between<std::size_t>(1, INT_MAX);
  const std::size_t step = arguments.all("--step", from_one).front();
  const auto chosen = arguments.get("--iteration", from_one);
  const std::string& file = arguments.all("FILE").front();
  auto iterations = at_place(input_name(file), [&] {
    return iterations_of(sequence_in(contents, "--step"), step, limits_from(arguments));
  });
  if (chosen.value_or(1) > iterations.size()) {
    throw InputError(fmt::format("there is no iteration {}: step {} takes {}", chosen.value_or(1),
                                 step, iterations.size()));
  }
  std::vector<Picture> series;
  for (std::size_t i = chosen.value_or(1); i <= chosen.value_or(iterations.size()); ++i) {
    for (Picture& picture : iterations[i - 1]) {
      picture.title = fmt::format("step {}, {}", step, picture.title);
      series.push_back(std::move(picture));
    }
  }
  return series;
}

Exit run_draw(const Arguments& arguments) {
  if (!arguments.has("-o")) throw InputError("nothing to write: give -o PICTURE (see --help)");
  const std::initializer_list<const char*> subjects{"--function", "--at", "--step"};
  if (std::ranges::count_if(subjects, [&](const char* name) { return arguments.has(name); }) > 1) {
    throw InputError("give only one of --function, --at and --step");
  }
  if (arguments.has("--iteration") && !arguments.has("--step")) {
    throw InputError("--iteration needs --step");
  }
  if (arguments.has("--step") && arguments.has("--values")) {
    throw InputError("--values are for one mesh, but --step draws several");
  }
  Output output = Output::of_pictures(arguments, arguments.all("FILE"));
  if (arguments.has("--step")) output.require_files();
  const std::string& file = arguments.all("FILE").front();
  AnyContents contents = load_patch(file, arguments);
  if (arguments.has("--show-marks")) {
    at_place(input_name(file),
             [&] { show_marks(sequence_in(contents, "--show-marks"), arguments, output); });
  }
  if (arguments.has("--step")) {
    output.draw_series(series_of_pictures(contents, arguments));
  } else {
    std::visit(
        [&](const auto& model) { output.draw(single_picture(model, arguments, output), model); },
        model_with_progress(file, std::move(contents), limits_from(arguments)));
  }
  return Exit::all_holds;
}

}  // namespace

Command draw_command() {
  constexpr auto any = Option::Times::any;
  return {"draw", "Draw a mesh, a function's support, or a step as a series of pictures",
          with_reading_options(
              {model_option("FILE"),
               {"--function", "INDEX", "Show this function's support; eval gives the indices", any},
               {"--at", "X,Y[,Z]", "Show all the supports over this point"},
               {"--step", "N", "Show the sequence's N-th step, as PICTURE-01, PICTURE-02, ..."},
               {"--iteration", "K", "Of that step, only the K-th iteration of Algorithm 1"},
               {"-o,--output", "PICTURE", "Write .svg, .tikz or .tex; - is standard output", any},
               {"--format", "EXTENSION", "What -o - writes (default svg)"},
               slice_option(),
               mapped_option(),
               show_marks_option()},
              figure_options()),
          "  eglr draw mesh.json --function 40 -o support.tikz\n"
          "  eglr draw mesh.lr --at 1/3,1/3 -o supports.svg\n"
          "  eglr draw mesh.json --zoom 1/4,1/2,1/4,1/2 --axes --no-title -o figure.tikz\n"
          "  eglr draw patch.lr --mapped --values errors.csv --log-scale -o errors.svg\n"
          "  eglr draw examples/printed-breaks-a2.json --step 10 -o step.svg",
          run_draw};
}

}  // namespace eglr::cli
