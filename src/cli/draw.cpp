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
  Refinement refinement(sequence.settings, limits);
  run_steps(sequence.first(step - 1), refinement);
  return pictures_of_step(refinement, so_far.steps.back().marks);
}

std::vector<Picture> series_of_pictures(const Arguments& arguments) {
  const auto from_one = between<std::size_t>(1, INT_MAX);
  const std::size_t step = arguments.all("--step", from_one).front();
  const auto chosen = arguments.get("--iteration", from_one);
  const std::string& file = arguments.all("FILE").front();
  const AnyContents contents = load_patch(file, arguments);
  auto iterations = at_place(input_name(file), [&] {
    const auto* planar = std::get_if<Contents>(&contents);
    if (planar == nullptr) throw InputError("this is a volume; --step draws only the plane");
    const auto* sequence = std::get_if<Sequence>(&planar->document);
    if (sequence == nullptr) throw InputError("this is a mesh; --step needs a sequence");
    return iterations_of(*sequence, step, limits_from(arguments));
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
  const Output output = Output::of_pictures(arguments, arguments.all("FILE"));
  if (arguments.has("--step")) {
    output.require_files();
    output.draw_series(series_of_pictures(arguments));
  } else {
    std::visit([&](const auto& model) { output.draw(single_picture(model, arguments, output)); },
               load_model(arguments.all("FILE").front(), arguments));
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
               format_option("svg"),
               slice_option()}),
          "  eglr draw mesh.json --function 40 -o support.tikz\n"
          "  eglr draw mesh.lr --at 1/3,1/3 -o supports.svg\n"
          "  eglr draw examples/printed-breaks-a2.json --step 10 -o step.svg",
          run_draw};
}

}  // namespace eglr::cli
