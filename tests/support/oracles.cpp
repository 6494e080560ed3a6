#include "tests/support/oracles.hpp"

#include <algorithm>
#include <map>
#include <random>

#include "eglr/conformance/mistakes.hpp"

namespace eglr::test {

namespace {

/// The derivative of t^exponent of that order, at t.
Rational monomial_derivative(int exponent, int order, const Dyadic& t) {
  Rational value = 1;
  for (int k = 0; k < exponent; ++k) value = value * (k < order ? Rational(exponent - k) : t);
  return value;
}

/// The equations that join the polynomials on two boxes, which meet across `axis`.
void add_smoothness(const Mesh& mesh, const std::vector<Box>& boxes, std::size_t low,
                    std::size_t high, Axis axis, std::vector<SparseVector>& equations) {
  const Degree& degree = mesh.degree();
  const Dyadic& edge = boxes[low][axis].high;
  const Interval shared = intersection(boxes[low][other(axis)], boxes[high][other(axis)]);
  for (int order = 0; order <= degree[axis] - mesh.multiplicity(axis, edge, shared); ++order) {
    for (int along = 0; along <= degree[other(axis)]; ++along) {
      SparseVector& equation = equations.emplace_back();
      for (const std::size_t box : {std::min(low, high), std::max(low, high)}) {
        for (int across = order; across <= degree[axis]; ++across) {
          const auto [i, j] = PerAxis<int>::oriented(axis, across, along);
          const auto unknown = (box * 100) + static_cast<std::size_t>((i * 10) + j);
          equation.push_back(
              {unknown, monomial_derivative(across, order, edge) * (box == low ? 1 : -1)});
        }
      }
    }
  }
}

/// The lines, with multiplicity, that the row at `level` crosses from one box to another.
int separation(const Mesh& mesh, const Box& a, const Box& b, Axis axis, const Dyadic& level) {
  const auto& [low, high] = std::minmax(a[axis], b[axis]);
  int crossed = 0;
  for (const auto& [at, track] : mesh.tracks(axis)) {
    if (at < low.high || at > high.low) continue;
    for (const Meshline& line : track) {
      if (line.span.low < level && level < line.span.high) crossed += line.multiplicity;
    }
  }
  return crossed;
}

}  // namespace

std::size_t dimension_by_brute_force(const Mesh& mesh) {
  const std::vector<Box> boxes = mesh.boxes();
  std::vector<SparseVector> equations;
  for (std::size_t low = 0; low < boxes.size(); ++low) {
    for (std::size_t high = 0; high < boxes.size(); ++high) {
      for (const Axis axis : both_axes) {
        if (boxes[low][axis].high == boxes[high][axis].low &&
            overlaps(boxes[low][other(axis)], boxes[high][other(axis)])) {
          add_smoothness(mesh, boxes, low, high, axis, equations);
        }
      }
    }
  }
  const auto per_box =
      static_cast<std::size_t>(mesh.degree().x + 1) * static_cast<std::size_t>(mesh.degree().y + 1);
  return (boxes.size() * per_box) - exact_rank(equations).rank;
}

std::vector<Box> shadow_by_separation(const Mesh& mesh, const std::vector<Box>& set, Axis axis) {
  std::vector<Dyadic> levels;
  const Mesh::Tracks& rows = mesh.tracks(other(axis));
  for (auto row = std::next(rows.begin()); row != rows.end(); ++row) {
    levels.push_back(midpoint({std::prev(row)->first, row->first}));
  }
  std::vector<Box> boxes = mesh.boxes();
  std::erase_if(boxes, [&](const Box& box) {
    for (const Box& member : set) {
      for (const Dyadic& level : levels) {
        const Interval row{level, level};
        if (overlaps(box[other(axis)], row) && overlaps(member[other(axis)], row) &&
            separation(mesh, box, member, axis, level) <= mesh.degree()[axis]) {
          return false;
        }
      }
    }
    return true;
  });
  return boxes;
}

std::optional<std::pair<Box, Box>> uneven_at_a_corner(const Mesh& mesh) {
  std::map<PerAxis<Dyadic>, std::vector<Box>> around;
  for (const Box& box : mesh.boxes()) {
    for (const Side x : both_sides) {
      for (const Side y : both_sides) around[{box.x[x], box.y[y]}].push_back(box);
    }
  }
  for (const auto& [corner, boxes] : around) {
    const auto [small, large] = std::ranges::minmax(boxes, {}, area);
    if (area(large) > 4 * area(small)) return {{large, small}};
  }
  return std::nullopt;
}

Space refine_in_shuffled_order(const Sequence& sequence, std::uint64_t seed) {
  const Settings& settings = sequence.settings;
  std::mt19937_64 random(seed);
  const auto grade = [&](BoxTree& tree) {
    eg_grader(tree, settings.degree, settings.grader, Observer::none(),
              [&](std::vector<BoxId>& boxes) { std::ranges::shuffle(boxes, random); });
  };
  BoxTree tree(settings.domain, settings.variant);
  Space space(tree.mesh(settings.degree));
  for (const Step& step : sequence.steps) {
    for (int done = 0; done < step.repeat; ++done) {
      eg_strategy(tree, space, marked_leaves(tree, step.marks), grade);
    }
  }
  return space;
}

Space refine_with_worded_shadow(const Sequence& sequence) {
  Settings settings = sequence.settings;
  settings.grader = Grader::printed;
  conformance::MistakenRefinement worded(conformance::Flag::shadow_turned, settings);
  apply_steps(sequence.steps, worded);
  return worded.space();
}

}  // namespace eglr::test
