#include <algorithm>
#include <functional>
#include <iterator>
#include <utility>

#include "eglr/check.hpp"
#include "eglr/conformance.hpp"
#include "eglr/conformance/mistakes.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/lr/start.hpp"

namespace eglr::conformance {

namespace {

// Deep sequences repeat themselves, so later steps would cost much and expose nothing new.
constexpr std::size_t steps_tried_with_mistakes = 16;

template <std::size_t Axes>
struct IterationCounter final : BasicObserver<Axes> {
  void on_iteration(const BasicBoxTree<Axes>& /*tree*/, const SpaceOf<Axes>& /*space*/) override {
    ++iterations;
  }
  int iterations = 0;
};

template <std::size_t Axes>
class Solver {
 public:
  explicit Solver(const BasicCase<Axes>& question)
      : growth_(growth_for(question)),
        vector_{question.id, question.comment, question.flags,
                growth_ ? growth_->space : std::get<1>(question.input)} {
    if (growth_) run(std::get<0>(question.input));
    flag_mesh();
    add_findings();
    add_samples();
  }

  BasicVector<Axes> result() && { return std::move(vector_); }

 private:
  static std::optional<Growth<Axes>> growth_for(const BasicCase<Axes>& question) {
    const auto* sequence = std::get_if<0>(&question.input);
    return sequence ? std::optional(Growth<Axes>(sequence->settings)) : std::nullopt;
  }

  void flag_if(Flag flag, bool applies) {
    if (applies) vector_.flags.insert(flag);
  }

  void record_step(const BasicMarks<Axes>& marks) {
    const SpaceOf<Axes>& space = growth_->space;
    const auto before = Shapes<Axes>::walls(space.mesh());
    IterationCounter<Axes> counter;
    growth_->refine(growth_->marked(marks), counter);
    BasicStepResult<Axes> step{growth_->tree.leaf_count(), space.table().size()};
    std::ranges::set_difference(Shapes<Axes>::walls(space.mesh()), before,
                                std::back_inserter(step.new_lines));
    vector_.steps.push_back(std::move(step));
    flag_if(Flag::several_iterations, counter.iterations > 1);
    flag_if(Flag::curve, !marks.along.empty());
    flag_if(Flag::region, !marks.inside.empty());
  }

  void run(const BasicSequence<Axes>& sequence) {
    const SettingsOf<Axes>& settings = sequence.settings;
    std::vector<MeshOf<Axes>> meshes;
    for (const auto& step : sequence.steps) {
      for (int done = 0; done < step.length(); ++done) {
        record_step(step.marks);
        if (meshes.size() < steps_tried_with_mistakes) meshes.push_back(growth_->space.mesh());
      }
    }
    vector_.sequence = sequence;
    vector_.space = growth_->space;
    vector_.flags.merge(mistakes_exposed_by<Axes>(sequence, meshes));
    flag_if(Flag::vertical, settings.variant == Variant::vertical);
    flag_if(Flag::printed, settings.grader == Grader::printed);
    flag_if(Flag::domain, start_of(settings) != start_of(SettingsOf<Axes>()));
    flag_if(Flag::version_2, version_for(sequence) > 1);
    flag_if(Flag::start, !is_of_equal_cubes(start_of(settings)));
    flag_if(Flag::deep, growth_->tree.depth() > static_cast<int>(Axes) * 26);
  }

  void flag_mesh() {
    const MeshOf<Axes>& mesh = vector_.space.mesh();
    flag_if(Flag::version_2, version_for(vector_.space) > 1);
    for (const Axis axis : all_axes<Axes>) {
      flag_if(Flag::unequal_degrees, mesh.degree()[axis] != mesh.degree()[Axis::x]);
      flag_if(Flag::high_degree, mesh.degree()[axis] > 3);
    }
    for (const WallOf<Axes>& wall : Shapes<Axes>::walls(mesh)) {
      const Interval& extent = mesh.domain()[wall.axis];
      const Coordinate at = wall.extent()[wall.axis].low;
      flag_if(Flag::multiplicity, extent.low < at && at < extent.high && wall.multiplicity > 1);
      flag_if(Flag::beyond_double, !at.is_dyadic() || at.odd_numerator().bit_length() > 53);
    }
  }

  void add_findings() {
    const BasicReport<Axes> report = check(vector_.space);
    vector_.findings = {{}, report.dimension, report.rank};
    for (const auto& [claim, verdict] : report.verdicts) {
      vector_.findings.verdicts[claim] = verdict.outcome;
    }
    flag_if(Flag::invalid, !report.all_hold());
  }

  /// In a volume only a tree has shadows.
  void add_shadow(const nd::Box<Axes>& box, Axis axis) {
    if constexpr (Axes == 2) {
      vector_.shadows.push_back({box, axis, shadow(vector_.space.mesh(), std::array{box}, axis)});
    } else if (growth_) {
      const BasicBoxTree<Axes>& tree = growth_->tree;
      std::set<nd::Box<Axes>> boxes{box};
      for (const BoxId id :
           shadow(tree, tree.find(box).value(), axis, growth_->settings.degree[axis])) {
        boxes.insert(tree.box(id));
      }
      vector_.shadows.push_back({box, axis, {boxes.begin(), boxes.end()}});
    }
  }

  void add_values(const nd::Point<Axes>& point) {
    for (const auto& [index, function, jet] :
         evaluation_at(vector_.space, {}, point, 2).functions) {
      std::map<PerAxis<int, Axes>, Rational> by_order(jet.derivatives.begin(),
                                                      jet.derivatives.end());
      by_order[{}] = jet.value;
      BasicSample<Axes> sample{point, index};
      for (const auto& order : sampled_orders_in<Axes>())
        sample.derivatives.push_back(by_order.at(order));
      vector_.values.push_back(std::move(sample));
    }
  }

  void add_samples() {
    const std::vector<nd::Box<Axes>> boxes = vector_.space.mesh().boxes();
    const auto& smallest = *std::ranges::min_element(boxes, {}, nd::measure<Axes>);
    for (const auto& box :
         std::set{smallest, *std::ranges::max_element(boxes, {}, nd::measure<Axes>)}) {
      for (const Axis axis : all_axes<Axes>) add_shadow(box, axis);
    }
    // Inside a box; on a vertex, where limits are from above; and where they are from inside.
    const auto within = per_axis<Axes>([&](Axis axis) {
      const int k = static_cast<int>(axis) + 1;
      return Rational(smallest[axis].low) + (Rational(k, (2 * k) + 1) * smallest[axis].length());
    });
    const auto high_corner = [](const nd::Box<Axes>& box) {
      return per_axis<Axes>([&](Axis axis) { return Rational(box[axis].high); });
    };
    for (const auto& point :
         std::set{within, high_corner(smallest), high_corner(vector_.space.mesh().domain())}) {
      add_values(point);
    }
  }

  std::optional<Growth<Axes>> growth_;
  BasicVector<Axes> vector_;
};

}  // namespace

template <std::size_t Axes>
BasicVector<Axes> solve(const BasicCase<Axes>& question) {
  return Solver<Axes>(question).result();
}

template <std::size_t Axes>
MeshOf<Axes> mesh_after(const BasicVector<Axes>& vector, std::size_t count) {
  const SettingsOf<Axes>& settings = vector.sequence.value().settings;
  std::vector<WallOf<Axes>> lines;
  for (std::size_t step = 0; step < count; ++step) {
    std::ranges::copy(vector.steps.at(step).new_lines, std::back_inserter(lines));
  }
  return BasicBoxTree<Axes>(start_of(settings), settings.variant, {})
      .mesh(settings.degree)
      .with(lines);
}

template Vector solve(const Case&);
template BasicVector<3> solve(const BasicCase<3>&);
template Mesh mesh_after(const Vector&, std::size_t);
template volumes::Mesh mesh_after(const BasicVector<3>&, std::size_t);

}  // namespace eglr::conformance
