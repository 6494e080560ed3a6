#include "eglr/check.hpp"

#include <algorithm>
#include <future>

#include "eglr/base/lazy.hpp"
#include "eglr/verdicts/claims.hpp"

namespace eglr {

namespace {

/// Decides claims, working out what several of them share only once and only on demand.
template <std::size_t Axes>
class Judge {
 public:
  Judge(const SpaceOf<Axes>& space, Threads threads)
      : support_index_(space, Workers(threads), FunctionLists::later) {}

  BasicReport<Axes> run(std::span<const Claim> claims, const std::function<void(Claim)>& before) {
    get_ahead(claims);
    BasicReport<Axes> report;
    for (const Claim claim : claims) {
      if (before) before(claim);
      report.verdicts[claim] = decide(claim, report);
    }
    return report;
  }

 private:
  /// Some claims are mostly work for one thread, so on a large mesh they run beside the rest. On a
  /// huge one their memory would add to the peak, so they come first.
  void get_ahead(std::span<const Claim> claims) {
    constexpr std::size_t huge = 1'000'000;
    const std::size_t boxes = support_index_.grid().boxes().size();
    const auto wanted = [claims](Claim claim) { return std::ranges::count(claims, claim) > 0; };
    if (Axes == 2 && boxes > huge) {
      if (wanted(Claim::dimension)) dimension_.get();
      if (wanted(Claim::nesting)) nesting_.get();
      return;
    }
    if (!support_index_.workers().share(boxes)) return;
    ahead_ = support_index_.workers().on_spare_thread([this, wanted] {
      if (Axes == 2 && wanted(Claim::dimension)) dimension_.get();
      if (wanted(Claim::nesting)) nesting_.get();
    });
  }

  BasicVerdict<Axes> decide(Claim claim, BasicReport<Axes>& report) {
    // Knot insertion has the largest peak, so the lists wait until it is over.
    if (claim != Claim::basis) support_index_.list_functions();
    switch (claim) {
      case Claim::basis: {
        BasicVerdict<Axes> verdict = verify::basis(support_index_);
        is_derived_ = verdict.holds();
        return verdict;
      }
      case Claim::no_spurious_lines:
        return verify::no_spurious_lines(support_index_);
      case Claim::n2s:
        return verify::n2s(support_index_);
      case Claim::cover:
        return verify::cover(support_index_, is_derived_);
      case Claim::partition_of_unity:
        return verify::partition_of_unity(pieces());
      case Claim::local_independence:
        return verify::local_independence(pieces());
      case Claim::independence:
        report.rank = span().rank;
        return verify::independence(support_index_, span());
      case Claim::dimension:
        report.rank = span().rank;
        report.dimension = dimension_.get();
        return verify::dimension(*report.dimension, *report.rank, in_space_.get());
      case Claim::a1:
        return verify::a1(support_index_.grid(), sizes(), report);
      case Claim::a2:
        return verify::a2(support_index_.grid(), sizes(), report);
      case Claim::nesting:
        break;
    }
    return nesting_.get();
  }

  std::size_t dimension_of_space() {
    if constexpr (Axes == 2) {
      return verify::spline_space_dimension(support_index_.grid());
    } else {
      // The given functions mostly bound it from below. If they do not, the mesh's own may.
      std::optional<std::size_t> own_rank;
      return verify::spline_space_dimension(support_index_.grid(), [&](std::size_t bound) {
        if (span().rank == bound && in_space_.get().holds()) return true;
        if (!own_rank) {
          const volumes::Space derived(support_index_.grid().mesh());
          own_rank = Judge(derived, one_thread).span().rank;
        }
        return *own_rank == bound;
      });
    }
  }

  const verify::PolynomialPieces<Axes>& pieces() {
    support_index_.list_functions();
    return pieces_ ? *pieces_ : pieces_.emplace(support_index_, in_space_.get().holds());
  }
  const verify::BoxSizes<Axes>& sizes() {
    return sizes_ ? *sizes_ : sizes_.emplace(support_index_.grid());
  }
  const verify::Span& span() { return span_ ? *span_ : span_.emplace(verify::span_of(pieces())); }

  SupportIndex<Axes> support_index_;
  std::optional<verify::PolynomialPieces<Axes>> pieces_;
  std::optional<verify::Span> span_;
  std::optional<verify::BoxSizes<Axes>> sizes_;
  bool is_derived_ = false;
  Lazy<std::size_t> dimension_{[this] { return dimension_of_space(); }};
  Lazy<BasicVerdict<Axes>> in_space_{[this] {
    // Knot insertion on the mesh never leaves its space.
    return is_derived_ ? BasicVerdict<Axes>() : verify::in_spline_space(support_index_);
  }};
  Lazy<BasicVerdict<Axes>> nesting_{
      [this] { return verify::nesting<Axes>(support_index_.grid()); }};
  /// Last, so that it is waited for before the rest goes.
  std::future<void> ahead_;
};

}  // namespace

Report check(const Space& space, std::span<const Claim> claims,
             const std::function<void(Claim)>& before, Threads threads) {
  return Judge<2>(space, threads).run(claims, before);
}

Verdict check(const Space& space, Claim claim) {
  return check(space, std::span(&claim, 1)).verdicts.at(claim);
}

std::size_t spline_space_dimension(const Mesh& mesh) {
  return verify::spline_space_dimension(Grid(mesh, Workers(Threads())));
}

volumes::Report volumes::check(const Space& space, std::span<const Claim> claims,
                               const std::function<void(Claim)>& before, Threads threads) {
  return Judge<3>(space, threads).run(claims, before);
}

volumes::Verdict volumes::check(const Space& space, Claim claim) {
  return check(space, std::span(&claim, 1)).verdicts.at(claim);
}

std::size_t volumes::spline_space_dimension(const Mesh& mesh) {
  return check(Space(mesh), std::array{Claim::dimension}).dimension.value();
}

}  // namespace eglr
