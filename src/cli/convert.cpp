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

  if (!arguments.has("--onto")) {
    std::vector<AnyModel> patches;
    for (AnyContents& patch : load_patches(inputs.front(), arguments)) {
      patches.push_back(model_with_progress(inputs.front(), std::move(patch), limits));
    }
    return output.deliver(patches, {});
  }
  const auto carry = [&]<std::size_t Axes>(const BasicModel<Axes>& coarse) {
    BasicModel<Axes> finer = load_companion<Axes>(inputs.back(), arguments);
    finer.control_points = at_place(input_name(inputs.back()), [&] {
      return transfer(coarse.control_points ? *coarse.control_points : identity_map(coarse.space),
                      coarse.space, finer.space);
    });
    return output.deliver(std::move(finer));
  };
  return std::visit(carry, load_model(inputs.front(), arguments));
}

}  // namespace

Command convert_command() {
  return {"convert", "Write a mesh in another format, with its control points",
          with_reading_options(
              {model_option("IN"),
               mesh_output_option(),
               format_option(),
               tensor_option(),
               slice_option(),
               mapped_option(),
               {"--onto", "FINER", "Write this finer mesh, with control points for IN's map"},
               json_option()},
              figure_options()),
          "  eglr convert mesh.json -o mesh.lr -o mesh.g2\n"
          "  eglr convert surface.lr --onto finer.json -o finer.lr\n"
          "  eglr convert teapot.g2 --patch 3 -o body.json\n"
          "  eglr convert surface.g2 --format lr -o -",
          run_convert};
}

}  // namespace eglr::cli
