#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/output.hpp"
#include "cli/values.hpp"
#include "eglr/operators.hpp"

namespace eglr::cli {

namespace {

Exit run_convert(const Arguments& arguments) {
  if (!arguments.has("-o")) throw InputError("nothing to write: give -o FILE (see --help)");
  const Limits limits = limits_from(arguments);
  std::vector<std::string> inputs = arguments.all("IN");
  if (arguments.has("--onto")) {
    inputs.push_back(arguments.all("--onto").front());
    require_one_standard_input(inputs[0], inputs[1]);
  }
  const Output output(arguments, inputs, format_from(arguments, OutputFormat::json));

  Model model = load_model(inputs.front(), limits);
  if (arguments.has("--onto")) {
    Space finer = load_model(inputs.back(), limits).space;
    at_place(input_name(inputs.back()), [&] {
      model.control_points =
          transfer(model.control_points.value_or(identity_map(model.space)), model.space, finer);
    });
    model.space = std::move(finer);
  }
  return output.deliver(model.space, std::nullopt, model.control_points);
}

}  // namespace

Command convert_command() {
  return {"convert",
          "Write a mesh in another format, with its control points",
          {model_option("IN"),
           {"-o,--output", "FILE",
            "Write .json, .lr, .g2, .vtu, .svg, .tikz or .tex; - is standard output",
            Option::Times::any},
           format_option("json"),
           {"--onto", "FINER", "Write this finer mesh, with control points for IN's surface"},
           json_option(),
           max_boxes_option()},
          "  eglr convert mesh.json -o mesh.lr -o mesh.g2\n"
          "  eglr convert surface.lr --onto finer.json -o finer.lr\n"
          "  eglr convert surface.g2 --format lr -o -",
          run_convert};
}

}  // namespace eglr::cli
