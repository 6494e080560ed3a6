#include <fmt/format.h>

#include <utility>

#include "eglr/conformance.hpp"
#include "eglr/conformance/mistakes.hpp"

namespace eglr::conformance {

namespace {

Space tensor(const Degree& degree, std::vector<Coordinate> x, std::vector<Coordinate> y) {
  return Space(Mesh::tensor(degree, {std::move(x), std::move(y)}));
}

Space with_lines(const Space& space, const std::vector<Meshline>& lines) {
  return Space(space.mesh().with(lines));
}

Sequence towards(const Point& point, int steps) { return {{}, {{{.points = {point}}, steps}}}; }

void add_tensor_meshes(std::vector<Case>& cases) {
  cases.push_back({"tensor-uneven",
                   "Uneven knots: sound, but not made of halved boxes.",
                   {},
                   tensor({2, 2}, {0, 3, 7, 12}, {0, 4, 9})});
  cases.push_back({"tensor-double-line",
                   "A double line adds functions and nests none.",
                   {},
                   tensor({2, 2}, {0, 1, 1, 2, 3}, {0, 1, 2})});
  cases.push_back({"tensor-full-line",
                   "The functions jump across a line of full multiplicity.",
                   {},
                   tensor({1, 2}, {0, 1, 1, 2}, {0, 1, 2})});
  cases.push_back(
      {"tensor-at-bounds", "A1 and A2 hold with equality.", {}, tensor({1, 1}, {0, 4, 5}, {0, 2})});
  cases.push_back({"tensor-stretched",
                   "A box just over twice as wide as high breaks A1.",
                   {},
                   tensor({2, 2}, {0, 17}, {0, 8, 16})});
  cases.push_back({"tensor-jump",
                   "Neighbours with an area ratio just over 4 break A2.",
                   {},
                   tensor({2, 2}, {0, 17, 21}, {0, 8})});
}

void add_lr_meshes(std::vector<Case>& cases) {
  const auto vertical = Meshline::vertical;
  const auto horizontal = Meshline::horizontal;
  const Space dependent =
      with_lines(tensor({2, 2}, {0, 1, 2, 3, 6, 8, 9, 10}, {0, 1, 2, 4, 6, 7, 8}),
                 {horizontal(3, {3, 9}, 1), vertical(5, {2, 7}, 1), vertical(7, {2, 6}, 1),
                  horizontal(5, {1, 7}, 1), vertical(4, {1, 5}, 1)});
  cases.push_back(
      {"lr-dependent", "A linearly dependent LR mesh, from LRsplines' tests.", {}, dependent});
  cases.push_back({"lr-dependent-transposed",
                   "The dependent mesh with x and y exchanged.",
                   {},
                   transposed(dependent)});

  const std::vector<Coordinate> even{0, 2, 4, 6, 8, 10};
  const Space grid = tensor({2, 2}, even, even);
  cases.push_back({"lr-one-line",
                   "One line across three boxes splits one row of functions.",
                   {},
                   with_lines(grid, {vertical(5, {2, 8}, 1)})});
  cases.push_back({"lr-short-line",
                   "A line across one box traverses no support.",
                   {},
                   with_lines(grid, {vertical(5, {4, 6}, 1)})});
  cases.push_back({"lr-double-line",
                   "A double line that ends inside the domain.",
                   {},
                   with_lines(grid, {vertical(5, {2, 8}, 2)})});
  std::vector<Meshline> through_support;
  for (const int knot : {3, 5, 7}) {
    through_support.push_back(vertical(knot, {2, 8}, 1));
    through_support.push_back(horizontal(knot, {2, 8}, 1));
  }
  cases.push_back({"lr-structured",
                   "Structured refinement of one function nests others.",
                   {},
                   with_lines(grid, through_support)});
}

void add_wrong_functions(std::vector<Case>& cases) {
  const Point third{Rational(1, 3), Rational(1, 3)};
  const Space right = refine(towards(third, 5)).space();
  const auto add = [&](std::string id, std::string comment, const auto& change) {
    std::vector<Function> functions = FunctionList(right.function_list()).release();
    change(functions, functions.begin() + (std::ssize(functions) / 2));
    cases.push_back({std::move(id), std::move(comment), {}, Space(right.mesh(), functions)});
  };
  add("function-missing", "An EG mesh with one function left out.",
      [](auto& functions, auto one) { functions.erase(one); });
  add("function-twice", "An EG mesh with one function listed twice.",
      [](auto& functions, auto one) { functions.push_back(*one); });
  add("function-weight", "An EG mesh with one weight off by 2^-60.",
      [](auto& /*functions*/, auto one) { one->weight += Coordinate(1, -60); });
  add("function-stale", "An EG mesh with the functions of the step before.",
      [&](auto& functions, auto /*one*/) {
        functions = FunctionList(refine(towards(third, 4)).space().function_list()).release();
      });
}

void add_mistaken_meshes(std::vector<Case>& cases) {
  const auto add = [&](Flag mistake, const Sequence& sequence, Flags flags) {
    MistakenRefinement mistaken(mistake, sequence.settings);
    apply_steps(sequence.steps, mistaken);
    flags.insert(mistake);
    cases.push_back({fmt::format("made-with-{}", name_of(mistake)),
                     fmt::format("What comes out if {}.", meaning_of(mistake)), std::move(flags),
                     mistaken.space()});
  };
  add(Flag::shadow_turned, towards({0, 0}, 5), {Flag::counterexample});
  for (const Flag mistake : {Flag::shadow_short, Flag::no_grading, Flag::marked_only}) {
    add(mistake, towards({Rational(1, 3), Rational(1, 3)}, 8), {});
  }
}

}  // namespace

std::vector<Case> mesh_cases() {
  std::vector<Case> cases;
  add_tensor_meshes(cases);
  add_lr_meshes(cases);
  add_wrong_functions(cases);
  add_mistaken_meshes(cases);
  return cases;
}

}  // namespace eglr::conformance
