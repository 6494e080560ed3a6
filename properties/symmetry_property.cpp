#include <algorithm>
#include <random>

#include "properties/generators.hpp"
#include "properties/property.hpp"
#include "tests/support/oracles.hpp"

namespace eglr::test {

namespace {

/// The same steps as lists of boxes, each list passed through `change`.
template <class Change>
std::vector<Step> as_boxes(const Sequence& sequence, const Change& change) {
  std::vector<Step> steps;
  Refinement refinement(sequence.settings);
  for (const Step& step : sequence.steps) {
    steps.push_back({{.boxes = marked_boxes(refinement.space().mesh(), step.marks)}});
    change(steps.back().marks.boxes);
    refinement.step(step.marks);
  }
  return steps;
}

/// Hands the marked leaves to Algorithm 1 in an order drawn from `seed`, `batch` at a time. They
/// are shuffled only here, as marking would sort them again.
Space refine_with_shuffled_marks(const Sequence& sequence, std::uint64_t seed,
                                 std::size_t batch = SIZE_MAX) {
  const Settings& settings = sequence.settings;
  const auto grade = [&](BoxTree& tree) { eg_grader(tree, settings.degree, settings.grader); };
  std::mt19937_64 random(seed);
  BoxTree tree(settings.domain, settings.variant);
  Space space(tree.mesh(settings.degree));
  for (const Step& step : sequence.steps) {
    std::vector<BoxId> omega = marked_leaves(tree, step.marks);
    std::ranges::shuffle(omega, random);
    while (!omega.empty()) {
      const auto count = static_cast<std::ptrdiff_t>(std::min(batch, omega.size()));
      eg_strategy(tree, space, {omega.begin(), omega.begin() + count}, grade);
      std::erase_if(omega, [&](BoxId id) { return !tree.is_leaf(id); });
    }
  }
  return space;
}

rc::Gen<Sequence> under_either_grader() {
  return rc::gen::oneOf(sequences({.boxes = 800}),
                        sequences({.grader = Grader::printed, .boxes = 800}));
}

}  // namespace

TEST_CASE("the order of marks does not matter") {
  check_property(30, [] {
    const Sequence sequence = *under_either_grader();
    RC_ASSERT(refine_with_shuffled_marks(sequence, *seeds()) == refine(sequence).space());
  });
}

TEST_CASE("the order of marks would matter if they were taken one at a time") {
  const Sequence sequence{{{1, 1}}, std::vector<Step>(7, {{.along = {Shape::circle}}})};
  std::vector<Space> spaces;
  spaces.reserve(8);
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    spaces.push_back(refine_with_shuffled_marks(sequence, seed, 1));
  }
  CHECK(std::ranges::count(spaces, spaces.front()) < 8);
}

TEST_CASE("the order of visits does not matter") {
  check_property(40, [] {
    const Sequence sequence = *under_either_grader();
    RC_ASSERT(refine_in_shuffled_order(sequence, *seeds()) == refine(sequence).space());
  });
}

TEST_CASE("grading is idempotent") {
  check_property(40, [] {
    const Sequence sequence = *under_either_grader();
    BoxTree tree = refine(sequence).tree();
    const std::size_t size = tree.size();
    eg_grader(tree, sequence.settings.degree, sequence.settings.grader);
    RC_ASSERT(tree.size() == size);
  });
}

TEST_CASE("the variants are transposes") {
  check_property(30, [] {
    const Sequence sequence = *under_either_grader();
    Settings settings = sequence.settings;
    settings.variant =
        settings.variant == Variant::vertical ? Variant::horizontal : Variant::vertical;
    settings.degree = transposed(settings.degree);
    settings.domain.corner = transposed(settings.domain.corner);
    settings.domain.roots = transposed(settings.domain.roots);
    const auto transpose = [](std::vector<Box>& boxes) {
      for (Box& box : boxes) box = transposed(box);
    };
    RC_ASSERT(refine({settings, as_boxes(sequence, transpose)}).space() ==
              transposed(refine(sequence).space()));
  });
}

TEST_CASE("mirrored marks give the mirrored mesh") {
  check_property(30, [] {
    const Sequence sequence = *under_either_grader();
    const Axis axis = *rc::gen::elementOf(both_axes);
    const Interval whole = sequence.settings.domain.box()[axis];
    const auto mirror = [&](std::vector<Box>& boxes) {
      const Dyadic sum = whole.low + whole.high;
      for (Box& box : boxes) box[axis] = {sum - box[axis].high, sum - box[axis].low};
      std::ranges::sort(boxes);
    };
    std::vector<Box> expected = refine(sequence).space().mesh().boxes();
    mirror(expected);
    RC_ASSERT(refine({sequence.settings, as_boxes(sequence, mirror)}).space().mesh().boxes() ==
              expected);
  });
}

}  // namespace eglr::test
