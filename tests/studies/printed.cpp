#include <fmt/format.h>

#include "eglr/campaigns.hpp"
#include "tests/studies/studies.hpp"
#include "tests/support/oracles.hpp"

namespace eglr::test {

void study_printed_grader(std::uint64_t cases) {
  std::uint64_t not_nested = 0;
  std::uint64_t order_matters = 0;
  std::uint64_t uneven_edges = 0;
  std::uint64_t uneven_corners_only = 0;
  for (std::uint64_t index = 0; index < cases; ++index) {
    Choices choices(1, index);
    Walk walk(choices, {.grader = Grader::printed, .boxes = 1000});
    ReferenceRefinement refinement(walk.sequence().settings);
    std::vector<Box> targets;
    bool was_not_nested = false;
    bool at_edge = false;
    bool at_corner_only = false;
    while (const auto marks = walk.next(refinement.space().mesh(), targets)) {
      refinement.step(*marks);
      const Report report = check(refinement.space(), std::array{Claim::a2, Claim::nesting});
      targets = report.verdicts.at(Claim::nesting).witness.boxes;
      const bool breaks_a2 = report.verdicts.at(Claim::a2).fails();
      was_not_nested |= !targets.empty();
      at_edge |= breaks_a2;
      at_corner_only |= !breaks_a2 && uneven_at_a_corner(refinement.space().mesh());
    }
    not_nested += was_not_nested ? 1 : 0;
    uneven_edges += at_edge ? 1 : 0;
    uneven_corners_only += at_corner_only ? 1 : 0;
    order_matters +=
        refine_in_shuffled_order(walk.sequence(), index) != refinement.space() ? 1U : 0U;
  }
  fmt::print(
      "| of {} sequences, those where | |\n|---|---|\n| some mesh is not nested | {} |\n"
      "| some mesh breaks A2 | {} |\n| some mesh keeps A2, but not at a corner | {} |\n"
      "| a random visiting order changes the last mesh | {} |\n",
      cases, not_nested, uneven_edges, uneven_corners_only, order_matters);
}

}  // namespace eglr::test
