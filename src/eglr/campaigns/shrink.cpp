#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/walk_parts.hpp"
#include "eglr/lr/start.hpp"
#include "eglr/refine.hpp"

namespace eglr {

namespace {

using Candidates = std::vector<Sequence>;

bool has_points_only(const Sequence& sequence) {
  return std::ranges::all_of(sequence.steps, [](const Step& step) {
    return step.repeat == 1 && step.marks.boxes.empty() && step.marks.along.empty() &&
           step.marks.inside.empty();
  });
}

/// The same refinement, marked by the centres of the same boxes.
std::optional<Sequence> with_points_only(const Sequence& sequence) {
  Sequence result{sequence.settings};
  const auto refiner = make_refiner(sequence.settings, {}, Engine::reference);
  try {
    for (const Step& step : sequence.steps) {
      for (int done = 0; done < step.repeat; ++done) {
        Marks& marks = result.steps.emplace_back().marks;
        for (const Box& box : marked_boxes(refiner->space().mesh(), step.marks)) {
          marks.points.push_back(centre(box));
        }
        refiner->step(marks);
      }
    }
  } catch (const AlgorithmError&) {
    return result;
  } catch (const InputError&) {
    return std::nullopt;
  }
  return result;
}

/// The same marks on another domain: each keeps its root's number and its place in that root, and
/// is pushed inside.
Sequence moved_to(const Domain& domain, Sequence sequence) {
  const Roots old(std::exchange(sequence.settings.domain, domain).start());
  const Roots roots(domain.start());
  for (Step& step : sequence.steps) {
    for (Point& point : step.marks.points) {
      for (const Axis axis : both_axes) {
        const Coordinate at(point[axis]);
        const std::size_t index = old.index_at(axis, at);
        const Knots& edges = roots.edges(axis);
        const Coordinate share = old.share(axis, {old.edges(axis)[index], at});
        point[axis] = index + 1 < edges.size()
                          ? edges[index] + (share * (edges[index + 1] - edges[index]))
                          : edges.back();
      }
    }
  }
  return sequence;
}

/// With its last root left out, or with one multiplicity lowered.
std::vector<Domain> smaller_domains(const Domain& domain, Axis axis) {
  std::vector<Domain> domains;
  if (!domain.has_knots()) {
    if (domain.roots[axis] > 1) --domains.emplace_back(domain).roots[axis];
    return domains;
  }
  const Start start = domain.start();
  for (std::size_t k = start[axis].size(); k-- > 2;) {
    if (k + 1 < start[axis].size() && start[axis][k] != start[axis][k - 1]) continue;
    Start fewer = start;
    fewer[axis].erase(fewer[axis].begin() + static_cast<std::ptrdiff_t>(k));
    domains.push_back(Domain::of_knots(fewer));
  }
  return domains;
}

/// The same multiplicities on unit squares at the origin.
Domain on_whole_numbers(const Domain& domain) {
  Start start = domain.start();
  const Roots roots(start);
  for (const Axis axis : both_axes) {
    for (Coordinate& knot : start[axis]) {
      knot = std::ranges::lower_bound(roots.edges(axis), knot) - roots.edges(axis).begin();
    }
  }
  return Domain::of_knots(start);
}

Sequence as_horizontal(Sequence sequence) {
  Settings& settings = sequence.settings;
  settings.variant = Variant::horizontal;
  settings.degree = transposed(settings.degree);
  settings.domain = {transposed(settings.domain.corner), settings.domain.side,
                     transposed(settings.domain.roots), transposed(settings.domain.knots)};
  for (Step& step : sequence.steps) {
    for (Point& point : step.marks.points) point = transposed(point);
  }
  return sequence;
}

void add_plainer_settings(const Sequence& sequence, Candidates& candidates) {
  const Settings& settings = sequence.settings;
  if (settings.variant == Variant::vertical) candidates.push_back(as_horizontal(sequence));
  const Domain plain = on_whole_numbers(settings.domain);
  if (settings.domain != plain) candidates.push_back(moved_to(plain, sequence));
  for (const Axis axis : both_axes) {
    if (allows_lower_degree(settings.domain.start()[axis], settings.degree[axis]))
      --candidates.emplace_back(sequence).settings.degree[axis];
    for (const Domain& smaller : smaller_domains(settings.domain, axis)) {
      candidates.push_back(moved_to(smaller, sequence));
    }
  }
}

void add_rounder_points(const Sequence& sequence, Candidates& candidates) {
  const Box domain = sequence.settings.domain.box();
  for (std::size_t step = 0; step < sequence.steps.size(); ++step) {
    const std::vector<Point>& points = sequence.steps[step].marks.points;
    for (std::size_t k = 0; k < points.size(); ++k) {
      for (const Axis axis : both_axes) {
        const std::int64_t bits = points[k][axis].denominator().bit_length() - 2;
        if (bits < 0) continue;
        const Coordinate rounder((points[k][axis] * Coordinate(1, bits)).floor(), -bits);
        if (rounder < domain[axis].low) continue;
        candidates.emplace_back(sequence).steps[step].marks.points[k][axis] = rounder;
      }
    }
  }
}

}  // namespace

std::vector<Sequence> simpler_sequences(const Sequence& sequence) {
  Candidates candidates;
  // A marked box may be no leaf once an earlier step is gone.
  const bool marks_boxes = std::ranges::any_of(
      sequence.steps, [](const Step& step) { return !step.marks.boxes.empty(); });
  if (!marks_boxes) add_with_fewer_steps(sequence, candidates);
  if (!has_points_only(sequence)) {
    if (auto by_points = with_points_only(sequence)) candidates.push_back(*std::move(by_points));
    return candidates;
  }
  add_with_fewer_points(sequence, candidates);
  add_plainer_settings(sequence, candidates);
  add_rounder_points(sequence, candidates);
  return candidates;
}

Sequence shrink(Sequence sequence, const std::function<bool(const Sequence&)>& still_fails) {
  return shrunk(std::move(sequence), still_fails);
}

}  // namespace eglr
