// Bytes as uses of R1 and R2, or as the rectangles of a volume: the statements of Theorem 2.1
// agree.

#include "eglr/campaigns.hpp"
#include "eglr/check.hpp"
#include "expect.hpp"

namespace {

template <std::size_t Axes>
void expect_agreement(const eglr::BasicReport<Axes>& report) {
  using eglr::Claim;
  using eglr::fuzz::expect;
  const auto holds = [&](Claim claim) { return report.verdicts.at(claim).holds(); };
  for (const Claim claim : {Claim::local_independence, Claim::cover, Claim::partition_of_unity}) {
    expect(holds(claim) == holds(Claim::n2s), std::string(name_of(claim)) + " agrees with n2s");
  }
  expect(holds(Claim::basis), "the basis is that of the lines");
  expect(holds(Claim::independence) || !holds(Claim::local_independence), "local implies global");
  expect(report.rank <= report.dimension, "the span lies in the spline space");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  eglr::Choices choices({data, size});
  if (choices.one_in(3)) {
    expect_agreement(check(walk_rectangles(choices, 20)));
  } else {
    expect_agreement(check(walk_lines(choices, 30).space));
  }
  return 0;
}
