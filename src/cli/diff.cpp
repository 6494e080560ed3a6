#include <climits>
#include <ostream>

#include "cli/input.hpp"
#include "cli/model.hpp"
#include "cli/output.hpp"
#include "cli/values.hpp"
#include "eglr/reports.hpp"

namespace eglr::cli {

namespace {

template <AnySpace S>
Exit compare(const S& first, const S& second, const SideNames& names, const Output& output,
             std::size_t shown, bool as_json) {
  const auto found = difference(first, second);
  if (output.wants_mesh())
    output.draw(picture_of(first.mesh(), found, names, output.slice_for(S::axes)));
  std::ostream& out = output.text_stream();
  if (as_json) {
    out << to_json(found, shown) << '\n';
  } else if (found.empty()) {
    out << "equal: " << to_string(counts_of(first)) << '\n';
  } else {
    out << "the meshes differ\n"
        << names.first << ": " << to_string(counts_of(first)) << '\n'
        << names.second << ": " << to_string(counts_of(second)) << '\n';
    for (const std::string& row : describe(found, names, shown)) out << "  " << row << '\n';
  }
  return found.empty() ? Exit::all_holds : Exit::claim_fails;
}

Exit run_diff(const Arguments& arguments) {
  const std::string& a = arguments.all("A").front();
  const std::string& b = arguments.all("B").front();
  require_one_standard_input(a, b);
  const Output output = Output::of_pictures(arguments, {a, b});
  const auto shown = arguments.get("--first", between<std::size_t>(1, INT_MAX)).value_or(3);
  const Limits limits = limits_from(arguments);
  // --patch is for whichever has several, but must be found in one of them.
  Reading reading = companion_reading(arguments);
  warn_of_no_effect(arguments, {"--nurbs"}, "on diff, which does not compare control points");
  const auto compare_with = [&]<std::size_t Axes>(BasicContents<Axes> of_a) {
    reading.or_sole_patch = reading.patch == of_a.patch;
    const auto first = model_with_progress(a, std::move(of_a), limits).space;
    const auto second =
        model_with_progress(b, of_same_kind<Axes>(b, load_contents(b, limits, reading)), limits)
            .space;
    return compare(first, second, {input_name(a), input_name(b)}, output, shown,
                   arguments.has("--json"));
  };
  return std::visit(compare_with, load_contents(a, limits, reading));
}

}  // namespace

Command diff_command() {
  return {"diff", "Tell whether two meshes are equal, and where they first differ",
          with_reading_options(
              {model_option("A"),
               model_option("B"),
               {"--first", "N", "List N differences of each kind (default 3)"},
               json_option(),
               {"-o,--output", "PICTURE", "Draw A, with the differences", Option::Times::any},
               slice_option()},
              look_options()),
          "  eglr diff ours.json theirs.lr\n"
          "  eglr diff ours.json theirs.g2 -o difference.svg",
          run_diff};
}

}  // namespace eglr::cli
