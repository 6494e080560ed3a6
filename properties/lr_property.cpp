#include <random>

#include "properties/generators.hpp"
#include "properties/property.hpp"
#include "tests/support/oracles.hpp"

namespace eglr::test {

namespace {

void require_shadows_agree(const Mesh& mesh) {
  const auto set =
      *rc::gen::resize(4, rc::gen::container<std::vector<Box>>(rc::gen::elementOf(mesh.boxes())));
  for (const Axis axis : both_axes)
    RC_ASSERT(shadow(mesh, set, axis) == shadow_by_separation(mesh, set, axis));
}

}  // namespace

TEST_CASE("the four statements of Theorem 2.1 agree") {
  std::array<int, 2> cases_by_answer{};
  check_property(400, [&] {
    const Report report = check((*line_walks()).space);
    const bool n2s = report.verdicts.at(Claim::n2s).holds();
    for (const Claim claim : {Claim::local_independence, Claim::cover, Claim::partition_of_unity}) {
      RC_ASSERT(report.verdicts.at(claim).holds() == n2s);
    }
    RC_ASSERT(report.verdicts.at(Claim::basis).holds());
    RC_ASSERT(report.rank.value() <= report.dimension.value());
    RC_TAG(n2s ? "all true" : "all false");
    ++cases_by_answer.at(n2s ? 1 : 0);
  });
  const auto [fewer, more] = std::ranges::minmax(cases_by_answer);
  // In a run long enough to tell, each answer is common.
  CHECK((more < 50 || 4 * fewer >= more));
}

TEST_CASE("the basis does not depend on the order of line insertion") {
  check_property(150, [] {
    const LineWalk walk = *line_walks();
    std::vector<Meshline> waiting = walk.inserted;
    std::ranges::shuffle(waiting, std::mt19937_64(*seeds()));
    Space space(walk.start);
    // A line whose ends are not yet on the mesh waits for a later round.
    for (std::size_t round = 0; round < walk.inserted.size(); ++round) {
      std::erase_if(waiting, [&](const Meshline& line) {
        try {
          space.add_lines({&line, 1});
          return true;
        } catch (const InputError&) {
          return false;
        }
      });
    }
    RC_ASSERT(space == walk.space);
    RC_ASSERT(Space(walk.space.mesh()) == walk.space);
  });
}

TEST_CASE("the two shadows of the appendix agree on tensor meshes") {
  check_property(200, [] { require_shadows_agree(*tensor_meshes()); });
}

TEST_CASE("the shadow follows its half-lines on any mesh") {
  check_property(200, [] { require_shadows_agree(*box_partitions()); });
}

TEST_CASE("the dimension is that of the smoothness conditions") {
  check_property(150, [] {
    const Mesh mesh = *box_partitions();
    const Report report = check(Space(mesh));
    RC_ASSERT(report.dimension.value() == dimension_by_brute_force(mesh));
    RC_ASSERT(report.verdicts.at(Claim::basis).holds());
    RC_TAG(report.rank == report.dimension ? "spanned" : "not spanned");
  });
}

}  // namespace eglr::test
