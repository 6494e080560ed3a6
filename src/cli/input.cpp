#include "cli/input.hpp"

#include <climits>
#include <span>

#include "cli/model.hpp"
#include "cli/values.hpp"
#include "eglr/base/large_vector.hpp"
#include "eglr/basics.hpp"

namespace eglr::cli {

namespace {

template <class Parse>
auto parse_input(const std::string& file, const Parse& parse) {
  return read_input(file, [&](std::istream& in) {
    try {
      return parse(in);
    } catch (const SeveralPatches& error) {
      throw InputError(std::string(error.what()) + " with --patch N");
    }
  });
}

void warn_of(const std::string& file, std::span<const AnyContents> patches) {
  bool looks_like_nurbs = false;
  const auto warn = [&](const auto& patch) {
    looks_like_nurbs = looks_like_nurbs || patch.looks_like_nurbs;
    print_warnings(input_name(file), patch.warnings);
    print_warnings(input_name(file), patch.contradictions);
  };
  for (const AnyContents& patch : patches) std::visit(warn, patch);
  if (looks_like_nurbs) {
    print_warnings(
        input_name(file),
        {"the last coordinate looks like the weight of a NURBS; if it is, give --nurbs"});
  }
}

}  // namespace

std::string input_name(const std::string& file) {
  return file == "-" ? "standard input" : printable(file);
}

Option patch_option() {
  return {"--patch", "N", "Of a file of several patches, take the N-th, from 1"};
}

Option nurbs_option() {
  return {"--nurbs", "", "The last coordinate of a control point is its weight, as IFEM has it"};
}

Option knots_option() {
  return {"--knots", "HOW",
          "recovered (default): 0.333333 in an .lr or .g2 file is a third;\nor as-written"};
}

std::vector<Option> with_reading_options(const std::vector<Option>& first,
                                         const std::vector<Option>& last) {
  return joined<Option>(
      {first, {patch_option(), nurbs_option(), knots_option(), max_boxes_option()}, last});
}

Reading reading_from(const Arguments& arguments) {
  return {
      .patch = arguments.get("--patch", between<std::size_t>(1, INT_MAX)),
      .is_nurbs = arguments.has("--nurbs"),
      .knots = arguments.get("--knots", from_name<KnotReading>).value_or(KnotReading::recovered)};
}

Reading companion_reading(const Arguments& arguments) {
  Reading reading = reading_from(arguments);
  reading.or_sole_patch = true;
  reading.is_nurbs = false;
  return reading;
}

AnyContents load_patch(const std::string& file, const Arguments& arguments) {
  return load_contents(file, limits_from(arguments), reading_from(arguments));
}

AnyContents load_contents(const std::string& file, const Limits& limits, const Reading& reading) {
  AnyContents contents =
      parse_input(file, [&](std::istream& in) { return parse_any_contents(in, limits, reading); });
  warn_of(file, {&contents, 1});
  return contents;
}

std::vector<AnyContents> load_patches(const std::string& file, const Arguments& arguments) {
  const Limits limits = limits_from(arguments);
  const Reading reading = reading_from(arguments);
  std::vector<AnyContents> patches =
      parse_input(file, [&](std::istream& in) { return parse_patches(in, limits, reading); });
  warn_of(file, patches);
  return patches;
}

}  // namespace eglr::cli
