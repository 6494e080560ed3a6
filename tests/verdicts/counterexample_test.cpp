#include <array>

#include "eglr/check.hpp"
#include "eglr/files.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

TEST_CASE("the printed grader breaks N2S at bidegree (16, 3)", "[.][large]") {
  const auto [name, printed, nested] = GENERATE(table<std::string, std::size_t, std::size_t>(
      {{"printed-breaks-n2s.json", 43'520, 45'028},
       {"printed-breaks-n2s-one-root.json", 67'792, 69'801}}));
  auto sequence = std::get<Sequence>(read_document(source_path("examples/" + name)));
  constexpr std::array claims{Claim::basis, Claim::n2s, Claim::cover};

  const Refinement broken = refine(sequence);
  CHECK(broken.function_count() == printed);
  CHECK(check(broken.space(), claims).failures() == std::vector{Claim::n2s, Claim::cover});

  sequence.settings.grader = Grader::nested;
  const Refinement repaired = refine(sequence);
  CHECK(repaired.function_count() == nested);
  CHECK(check(repaired.space(), claims).all_hold());
}

TEST_CASE("clear shadows of the leaves do not give independence") {
  const auto space = std::get<Space>(read_document(source_path("examples/leaf-graded.json")));
  const Report report = check(space);
  CHECK(space.mesh().box_count() == 54);
  CHECK(space.function_list().size() == 47);
  CHECK(report.rank == 46U);
  CHECK(report.verdicts.at(Claim::n2s).fails());
}

}  // namespace eglr::test
