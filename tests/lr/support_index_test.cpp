#include "eglr/lr/support_index.hpp"

#include <catch2/catch.hpp>

#include "eglr/lr/support_bits.hpp"
#include "eglr/refine.hpp"
#include "tests/support/meshes.hpp"

namespace eglr::test {

namespace {

/// Of every `stride`-th box, by comparing it with every support.
template <std::size_t Axes>
std::size_t wrong_lists(const SpaceOf<Axes>& space, Index stride) {
  const SupportIndex<Axes> support_index(space, Workers(one_thread));
  const auto& boxes = support_index.grid().boxes();
  std::vector<nd::TickBox<Axes>> supports;
  std::size_t wrong = 0;
  for (Index function = 0; function < support_index.function_count(); ++function) {
    supports.push_back(support_index.support(function));
    if (!overlaps(supports.back(), boxes[support_index.some_box_under(function)])) ++wrong;
  }
  for (Index box = 0; box < boxes.size(); box += stride) {
    std::vector<Index> expected;
    for (Index function = 0; function < supports.size(); ++function) {
      if (overlaps(supports[function], boxes[box])) expected.push_back(function);
    }
    if (!std::ranges::equal(support_index.functions_on(box), expected)) ++wrong;
  }
  return wrong;
}

}  // namespace

TEST_CASE("a survey lists the functions over each box, on either side of its change of method") {
  Refinement mesh({.degree = {2, 1}});
  for (std::size_t functions = 0; functions <= SupportBits<2>::most_supports;) {
    mesh.step({.along = {Shape::diagonal}});
    functions = mesh.space().function_list().size();
    CHECK(wrong_lists<2>(mesh.space(), functions < 300 ? 1 : 13) == 0);
  }

  volumes::Refinement volume({.degree = {1, 2, 1}});
  for (int step = 0; step < 8; ++step) volume.step({.points = {{{Rational(1, 3), 0, 1}}}});
  CHECK(wrong_lists<3>(volume.space(), 1) == 0);
}

}  // namespace eglr::test
