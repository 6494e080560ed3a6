#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "eglr/check.hpp"
#include "eglr/conformance.hpp"
#include "eglr/conformance/mistakes.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/reference.hpp"

namespace eglr::conformance {

namespace {

// Deep sequences repeat themselves, so later steps would cost much and expose nothing new.
constexpr std::size_t steps_tried_with_mistakes = 16;

struct IterationCounter final : Observer {
  void on_iteration(const BoxTree& /*tree*/, const Space& /*space*/) override { ++iterations; }
  int iterations = 0;
};

void flag_if(Vector& vector, Flag flag, bool applies) {
  if (applies) vector.flags.insert(flag);
}

void record_step(Vector& vector, ReferenceRefinement& refinement, const Marks& marks) {
  const std::vector<Meshline> before = refinement.space().mesh().lines();
  IterationCounter counter;
  refinement.step(marks, counter);
  StepResult result{refinement.box_count(), refinement.function_count()};
  std::ranges::set_difference(refinement.space().mesh().lines(), before,
                              std::back_inserter(result.new_lines));
  vector.steps.push_back(std::move(result));
  flag_if(vector, Flag::several_iterations, counter.iterations > 1);
  flag_if(vector, Flag::curve, !marks.along.empty());
  flag_if(vector, Flag::region, !marks.inside.empty());
}

Vector solve_sequence(const Case& question, const Sequence& sequence) {
  const Settings& settings = sequence.settings;
  ReferenceRefinement refinement(settings);
  Vector vector{question.id, question.comment, question.flags, refinement.space(), sequence};
  std::vector<Mesh> meshes;
  for (const Step& step : sequence.steps) {
    for (int done = 0; done < step.repeat; ++done) {
      record_step(vector, refinement, step.marks);
      if (meshes.size() < steps_tried_with_mistakes) meshes.push_back(refinement.space().mesh());
    }
  }
  vector.space = refinement.space();
  vector.flags.merge(mistakes_exposed_by(sequence, meshes));
  flag_if(vector, Flag::vertical, settings.variant == Variant::vertical);
  flag_if(vector, Flag::printed, settings.grader == Grader::printed);
  flag_if(vector, Flag::domain, settings.domain != Domain());
  flag_if(vector, Flag::version_2, version_for(sequence) > 1);
  flag_if(vector, Flag::start, settings.domain.has_knots());
  flag_if(vector, Flag::deep, refinement.tree().depth() > 2 * 26);
  return vector;
}

void flag_mesh(Vector& vector) {
  const Mesh& mesh = vector.space.mesh();
  flag_if(vector, Flag::unequal_degrees, mesh.degree().x != mesh.degree().y);
  flag_if(vector, Flag::high_degree, std::max(mesh.degree().x, mesh.degree().y) > 3);
  for (const Meshline& line : mesh.lines()) {
    const Interval& extent = mesh.domain()[line.axis];
    const bool is_inner = extent.low < line.at && line.at < extent.high;
    flag_if(vector, Flag::multiplicity, is_inner && line.multiplicity > 1);
    flag_if(vector, Flag::beyond_double,
            !line.at.is_dyadic() || line.at.odd_numerator().bit_length() > 53);
  }
}

void add_findings(Vector& vector) {
  const Report report = check(vector.space);
  vector.findings = {{}, report.dimension, report.rank};
  for (const auto& [claim, verdict] : report.verdicts) {
    vector.findings.verdicts[claim] = verdict.outcome;
  }
  flag_if(vector, Flag::invalid, !report.all_hold());
}

void add_shadows(Vector& vector, const std::set<Box>& boxes) {
  for (const Box& box : boxes) {
    for (const Axis axis : both_axes) {
      vector.shadows.push_back({box, axis, shadow(vector.space.mesh(), std::array{box}, axis)});
    }
  }
}

void add_values(Vector& vector, const std::set<Point>& points) {
  const Space& space = vector.space;
  for (const Point& point : points) {
    for (const std::size_t index : functions_at(space, point)) {
      const auto [spline, weight] = space.function_list()[index];
      Sample sample{point, index};
      for (const DerivativeOrder& order : sampled_orders) {
        sample.derivatives.push_back(weight *
                                     evaluate(spline, space.mesh().domain(), point, order));
      }
      vector.values.push_back(std::move(sample));
    }
  }
}

}  // namespace

Vector solve(const Case& question) {
  const auto* sequence = std::get_if<Sequence>(&question.input);
  Vector vector = sequence != nullptr ? solve_sequence(question, *sequence)
                                      : Vector{question.id, question.comment, question.flags,
                                               std::get<Space>(question.input)};
  flag_mesh(vector);
  add_findings(vector);

  const std::vector<Box> boxes = vector.space.mesh().boxes();
  const Box& domain = vector.space.mesh().domain();
  const Box& smallest = *std::ranges::min_element(boxes, {}, area);
  add_shadows(vector, {smallest, *std::ranges::max_element(boxes, {}, area)});
  // Inside a box; on a vertex, where limits are from above; and where they are from inside.
  const auto within = [](const Interval& side, const Rational& share) {
    return Rational(side.low) + (share * side.length());
  };
  add_values(vector, {{within(smallest.x, {1, 3}), within(smallest.y, {2, 5})},
                      {smallest.x.high, smallest.y.high},
                      {domain.x.high, domain.y.high}});
  return vector;
}

Mesh mesh_after(const Vector& vector, std::size_t count) {
  const Settings& settings = vector.sequence.value().settings;
  std::vector<Meshline> lines;
  for (std::size_t step = 0; step < count; ++step) {
    std::ranges::copy(vector.steps.at(step).new_lines, std::back_inserter(lines));
  }
  return BoxTree(settings.domain, settings.variant).mesh(settings.degree).with(lines);
}

}  // namespace eglr::conformance
