// Bytes as uses of R1 and R2: the four statements of Theorem 2.1 agree.

#include "eglr/campaigns.hpp"
#include "eglr/check.hpp"
#include "expect.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using eglr::Claim;
  using eglr::fuzz::expect;
  eglr::Choices choices({data, size});
  const eglr::Report report = check(walk_lines(choices, 30).space);
  const auto holds = [&](Claim claim) { return report.verdicts.at(claim).holds(); };
  for (const Claim claim : {Claim::local_independence, Claim::cover, Claim::partition_of_unity}) {
    expect(holds(claim) == holds(Claim::n2s), std::string(name_of(claim)) + " agrees with n2s");
  }
  expect(holds(Claim::basis), "the basis is that of the lines");
  expect(holds(Claim::independence) || !holds(Claim::local_independence), "local implies global");
  expect(report.rank <= report.dimension, "the span lies in the spline space");
  return 0;
}
