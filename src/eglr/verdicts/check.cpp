#include "eglr/check.hpp"

#include <algorithm>
#include <future>

#include "eglr/verdicts/claims.hpp"

namespace eglr {

namespace {

/// Decides claims, working out what several of them share only once and only on demand.
class Judge {
 public:
  Judge(const Space& space, Threads threads) : survey_(space, Workers(threads)) {}

  /// Some claims are mostly work for one thread, so on a large mesh they run beside the rest.
  void get_ahead(std::span<const Claim> claims) {
    if (!survey_.workers().share(survey_.grid().boxes().size())) return;
    const auto wanted = [claims](Claim claim) { return std::ranges::count(claims, claim) > 0; };
    ahead_ =
        survey_.workers().on_spare_thread([wanted, dimension = dimension_, nesting = nesting_] {
          if (wanted(Claim::dimension)) dimension.wait();
          if (wanted(Claim::nesting)) nesting.wait();
        });
  }

  Verdict decide(Claim claim, Report& report) {
    switch (claim) {
      case Claim::basis:
        return verify::basis(survey_);
      case Claim::no_spurious_lines:
        return verify::no_spurious_lines(survey_);
      case Claim::n2s:
        return verify::n2s(survey_);
      case Claim::cover:
        return verify::cover(survey_);
      case Claim::partition_of_unity:
        return verify::partition_of_unity(patches());
      case Claim::local_independence:
        return verify::local_independence(patches());
      case Claim::independence:
        report.rank = span().rank;
        return verify::independence(survey_, span());
      case Claim::dimension:
        report.rank = span().rank;
        report.dimension = dimension_.get();
        return verify::dimension(survey_, *report.dimension, *report.rank);
      case Claim::a1:
        return verify::a1(survey_.grid(), report);
      case Claim::a2:
        return verify::a2(survey_.grid(), report);
      case Claim::nesting:
        break;
    }
    return nesting_.get();
  }

 private:
  const verify::Patches& patches() { return patches_ ? *patches_ : patches_.emplace(survey_); }
  const verify::Span& span() { return span_ ? *span_ : span_.emplace(verify::span_of(patches())); }

  Survey survey_;
  std::optional<verify::Patches> patches_;
  std::optional<verify::Span> span_;
  // Each is worked out by the first thread that waits for it.
  std::shared_future<std::size_t> dimension_ =
      std::async(std::launch::deferred, verify::spline_space_dimension, std::cref(survey_.grid()));
  std::shared_future<Verdict> nesting_ =
      std::async(std::launch::deferred, verify::nesting, std::cref(survey_.grid()));
  std::future<void> ahead_;
};

}  // namespace

std::vector<Claim> Report::failures() const {
  std::vector<Claim> failed;
  for (const auto& [claim, verdict] : verdicts) {
    if (verdict.fails()) failed.push_back(claim);
  }
  return failed;
}

Report check(const Space& space, std::span<const Claim> claims,
             const std::function<void(Claim)>& before, Threads threads) {
  Judge judge(space, threads);
  judge.get_ahead(claims);
  Report report;
  for (const Claim claim : claims) {
    if (before) before(claim);
    report.verdicts[claim] = judge.decide(claim, report);
  }
  return report;
}

Verdict check(const Space& space, Claim claim) {
  return check(space, std::span(&claim, 1)).verdicts.at(claim);
}

std::size_t spline_space_dimension(const Mesh& mesh) {
  return verify::spline_space_dimension(Grid(mesh, Workers(Threads())));
}

}  // namespace eglr
