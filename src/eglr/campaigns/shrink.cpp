#include <algorithm>
#include <optional>
#include <utility>

#include "eglr/basics.hpp"
#include "eglr/campaigns.hpp"
#include "eglr/campaigns/either.hpp"
#include "eglr/engines/function_marks.hpp"

namespace eglr {

namespace {

/// Calls `take` on the list with a run removed: halves first, then quarters, down to one item.
template <class Item, class Take>
void without_runs(const std::vector<Item>& items, std::size_t longest, const Take& take) {
  for (std::size_t length = longest; length > 0; length /= 2) {
    for (std::size_t end = items.size(); end >= length; end -= length) {
      std::vector<Item> rest = items;
      const auto last = rest.begin() + static_cast<std::ptrdiff_t>(end);
      rest.erase(last - static_cast<std::ptrdiff_t>(length), last);
      take(std::move(rest));
    }
  }
}

bool allows_lower_degree(const Knots& knots, int degree) {
  return degree > 1 && std::ranges::all_of(knots, [&](const Coordinate& knot) {
           return multiplicity(knots, knot) <= degree;
         });
}

/// A change may take a marked function off the mesh; the nearest then stands for it. This replays
/// the sequence, so it is left until a candidate is needed.
template <std::size_t Axes>
BasicSequence<Axes> with_functions_mended(BasicSequence<Axes> sequence) {
  const auto marks_functions = [](const auto& step) { return !step.marks.functions.empty(); };
  if (std::ranges::none_of(sequence.steps, marks_functions)) return sequence;
  BasicRefinement refiner(sequence.settings);
  for (auto& step : sequence.steps) {
    for (auto& spline : step.marks.functions) spline = function_like(spline, refiner.space());
    apply_steps({step}, refiner);
  }
  return sequence;
}

/// The sequences that are a little simpler than one. Marked functions go along like points, and are
/// yet to be mended.
template <std::size_t Axes>
class Neighbours {
 public:
  using Recipe = BasicSequence<Axes>;

  Neighbours(const Recipe& sequence, const WalkOptions& fixed)
      : sequence_(sequence),
        start_(start_of(sequence.settings)),
        keeps_degree_(fixed.degree || fixed.volume_degree) {}

  std::vector<Recipe> plain() && {
    if (!marks_boxes()) add_with_fewer_steps();
    if (!has_points_only()) {
      add_with_points_for(0, sequence_.steps.size());
      return std::move(found_);
    }
    add_with_fewer_points();
    if (sequence_.settings.variant == Variant::vertical) add_horizontal();
    add_on_whole_numbers();
    for (const Axis axis : all_axes<Axes>) {
      add_lower_degree(axis);
      add_smaller_starts(axis);
    }
    add_rounder_points();
    return std::move(found_);
  }

  /// For a failure that points alone do not give: these keep some figure where it is.
  std::vector<Recipe> around_figures() && {
    if (has_points_only() || marks_boxes()) return {};
    for (std::size_t step = 0; step < sequence_.steps.size(); ++step) {
      if (!is_of_points(step)) add_with_points_for(step, step + 1);
    }
    add_with_fewer_points();
    for (const Axis axis : all_axes<Axes>) add_lower_degree(axis);
    return std::move(found_);
  }

 private:
  [[nodiscard]] bool is_of_points(std::size_t position) const {
    const auto& [marks, repeat] = sequence_.steps[position];
    return repeat == 1 && marks.boxes.empty() && marks.along.empty() && marks.inside.empty() &&
           !marks.to_level;
  }

  [[nodiscard]] bool has_points_only() const {
    for (std::size_t step = 0; step < sequence_.steps.size(); ++step) {
      if (!is_of_points(step)) return false;
    }
    return true;
  }

  /// A marked box may be no leaf once an earlier step has changed.
  [[nodiscard]] bool marks_boxes() const {
    return std::ranges::any_of(sequence_.steps,
                               [](const auto& step) { return !step.marks.boxes.empty(); });
  }

  void add_with_fewer_steps() {
    without_runs(sequence_.steps, (sequence_.steps.size() + 1) / 2,
                 [&](auto rest) { found_.push_back({sequence_.settings, std::move(rest)}); });
  }

  void add_with_fewer_points() {
    for (std::size_t step = 0; step < sequence_.steps.size(); ++step) {
      const auto& points = sequence_.steps[step].marks.points;
      without_runs(points, points.size() / 2, [&](auto rest) {
        found_.emplace_back(sequence_).steps[step].marks.points = std::move(rest);
      });
      const auto& functions = sequence_.steps[step].marks.functions;
      without_runs(functions, (functions.size() + points.size()) / 2, [&](auto rest) {
        found_.emplace_back(sequence_).steps[step].marks.functions = std::move(rest);
      });
    }
  }

  /// The same refinement, with these steps marked by the centres of the same boxes.
  void add_with_points_for(std::size_t first, std::size_t end) {
    Recipe result{sequence_.settings};
    BasicRefinement refiner(sequence_.settings, {}, Engine::reference);
    try {
      for (std::size_t position = 0; position < sequence_.steps.size(); ++position) {
        const auto& step = sequence_.steps[position];
        if (position < first || position >= end) {
          result.steps.push_back(step);
          apply_steps({step}, refiner);
          continue;
        }
        for (int done = 0; done < step.length(); ++done) {
          BasicMarks<Axes>& marks = result.steps.emplace_back().marks;
          for (const auto& box : marked_boxes(refiner.space().mesh(), step.marks, start_)) {
            marks.points.push_back(nd::centre(box));
          }
          marks.functions = step.marks.functions;
          refiner.step(marks);
        }
      }
    } catch (const AlgorithmError&) {
      // Algorithm 1 is stuck, so the sequence ends here.
      if (result == sequence_) return;
    } catch (const InputError&) {
      return;
    }
    found_.push_back(std::move(result));
  }

  /// The axes in reverse order make the other variant.
  void add_horizontal() {
    const auto reversed = [](const auto& values) {
      return per_axis<Axes>([&](Axis axis) {
        return values[static_cast<Axis>(Axes - 1 - static_cast<std::size_t>(axis))];
      });
    };
    if (keeps_degree_ && reversed(sequence_.settings.degree) != sequence_.settings.degree) return;
    Recipe& sequence = found_.emplace_back(sequence_);
    sequence.settings.variant = Variant::horizontal;
    sequence.settings.degree = reversed(sequence.settings.degree);
    set_start(sequence.settings, reversed(start_));
    for (auto& step : sequence.steps) {
      for (auto& point : step.marks.points) point = reversed(point);
      for (auto& spline : step.marks.functions) spline = reversed(spline);
    }
  }

  /// The same marks on another start: each keeps its root's number and its place in that root, and
  /// is pushed inside.
  void add_moved_to(const nd::Start<Axes>& start) {
    Recipe& sequence = found_.emplace_back(sequence_);
    set_start(sequence.settings, start);
    const BasicRoots<Axes> old(start_);
    const BasicRoots<Axes> roots(start);
    const auto moved = [&](Axis axis, const Coordinate& at) {
      const std::size_t index = old.index_at(axis, at);
      const Knots& edges = roots.edges(axis);
      const Coordinate share = old.share(axis, {old.edges(axis)[index], at});
      return index + 1 < edges.size() ? edges[index] + (share * (edges[index + 1] - edges[index]))
                                      : edges.back();
    };
    for (auto& step : sequence.steps) {
      for (const Axis axis : all_axes<Axes>) {
        for (auto& point : step.marks.points) point[axis] = moved(axis, Coordinate(point[axis]));
        for (auto& spline : step.marks.functions) {
          for (Coordinate& knot : spline[axis]) knot = moved(axis, knot);
        }
      }
    }
  }

  /// The same multiplicities on unit squares or cubes at the origin.
  void add_on_whole_numbers() {
    nd::Start<Axes> start = start_;
    for (const Axis axis : all_axes<Axes>) {
      const Knots edges = edges_of(start[axis]);
      for (Coordinate& knot : start[axis]) {
        knot = std::ranges::lower_bound(edges, knot) - edges.begin();
      }
    }
    if (start != start_) add_moved_to(start);
  }

  void add_lower_degree(Axis axis) {
    if (!keeps_degree_ && allows_lower_degree(start_[axis], sequence_.settings.degree[axis])) {
      --found_.emplace_back(sequence_).settings.degree[axis];
    }
  }

  /// With the last root left out, or with one multiplicity lowered.
  void add_smaller_starts(Axis axis) {
    const Knots& knots = start_[axis];
    for (std::size_t k = knots.size(); k-- > 2;) {
      if (k + 1 < knots.size() && knots[k] != knots[k - 1]) continue;
      nd::Start<Axes> fewer = start_;
      fewer[axis].erase(fewer[axis].begin() + static_cast<std::ptrdiff_t>(k));
      add_moved_to(fewer);
    }
  }

  void add_rounder_points() {
    for (std::size_t step = 0; step < sequence_.steps.size(); ++step) {
      const auto& points = sequence_.steps[step].marks.points;
      for (std::size_t k = 0; k < points.size(); ++k) {
        for (const Axis axis : all_axes<Axes>) {
          const std::int64_t bits = points[k][axis].denominator().bit_length() - 2;
          if (bits < 0) continue;
          const Coordinate rounder((points[k][axis] * Coordinate(1, bits)).floor(), -bits);
          if (rounder < start_[axis].front()) continue;
          found_.emplace_back(sequence_).steps[step].marks.points[k][axis] = rounder;
        }
      }
    }
  }

  const Recipe& sequence_;
  nd::Start<Axes> start_;
  bool keeps_degree_;
  std::vector<Recipe> found_;
};

/// Moves to the first candidate that still fails, looking from `start` on and then round again.
template <class Recipe>
bool move_on(Recipe& sequence, std::vector<Recipe> candidates, std::size_t& start,
             const std::function<bool(const Recipe&)>& still_fails) {
  if (start >= candidates.size()) start = 0;
  for (std::size_t tried = 0; tried < candidates.size(); ++tried) {
    const std::size_t position = (start + tried) % candidates.size();
    Recipe candidate = with_functions_mended(std::move(candidates[position]));
    if (!still_fails(candidate)) continue;
    start = position;
    sequence = std::move(candidate);
    return true;
  }
  return false;
}

/// Tells the sequences whose meshes are no deeper than `fixed` allows, or than that of `sequence`.
template <class Recipe>
auto within_depth(const Recipe& sequence, const WalkOptions& fixed) {
  const auto depth = [](const Recipe& each) {
    BasicRefinement refiner(each.settings);
    try {
      apply_steps(each.steps, refiner);
    } catch (const AlgorithmError&) {  // NOLINT(bugprone-empty-catch): the mesh so far counts
    }
    return depth_of(refiner.space().mesh(), each.settings);
  };
  std::optional<int> most = fixed.depth;
  if (most) most = std::max(*most, depth(sequence));
  return [most, depth](const Recipe& simpler) { return !most || depth(simpler) <= *most; };
}

template <std::size_t Axes, class Recipe>
std::vector<Recipe> simpler_than(const Recipe& sequence, const WalkOptions& fixed) {
  std::vector<Recipe> simpler = Neighbours<Axes>(sequence, fixed).plain();
  for (Recipe& each : simpler) each = with_functions_mended(std::move(each));
  std::erase_if(simpler, std::not_fn(within_depth(sequence, fixed)));
  return simpler;
}

template <std::size_t Axes, class Recipe>
Recipe shrunk(Recipe sequence, const std::function<bool(const Recipe&)>& still_fails,
              const WalkOptions& fixed) {
  const std::function<bool(const Recipe&)> will_do =
      [&, is_allowed = within_depth(sequence, fixed)](const Recipe& simpler) {
        return is_allowed(simpler) && still_fails(simpler);
      };
  for (bool has_moved = true; has_moved;) {
    // Each search starts where the last one succeeded: what came before has just been tried.
    std::size_t start = 0;
    while (move_on(sequence, Neighbours<Axes>(sequence, fixed).plain(), start, will_do)) continue;
    start = 0;
    has_moved = false;
    while (move_on(sequence, Neighbours<Axes>(sequence, fixed).around_figures(), start, will_do)) {
      has_moved = true;
    }
  }
  return sequence;
}

}  // namespace

std::vector<Sequence> simpler_sequences(const Sequence& sequence, const WalkOptions& fixed) {
  return simpler_than<2>(sequence, fixed);
}

std::vector<volumes::Sequence> simpler_sequences(const volumes::Sequence& sequence,
                                                 const WalkOptions& fixed) {
  return simpler_than<3>(sequence, fixed);
}

Sequence shrink(Sequence sequence, const std::function<bool(const Sequence&)>& still_fails,
                const WalkOptions& fixed) {
  return shrunk<2>(std::move(sequence), still_fails, fixed);
}

volumes::Sequence shrink(volumes::Sequence sequence,
                         const std::function<bool(const volumes::Sequence&)>& still_fails,
                         const WalkOptions& fixed) {
  return shrunk<3>(std::move(sequence), still_fails, fixed);
}

}  // namespace eglr
