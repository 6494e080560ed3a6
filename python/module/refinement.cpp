#include <mutex>
#include <sstream>

#include "eglr/campaigns.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/numerics.hpp"
#include "eglr/text/json_parser.hpp"
#include "python/module/module.hpp"

namespace eglr::python {

namespace {

template <std::size_t Axes>
struct Growth {
  BasicContents<Axes> start;
  SettingsOf<Axes> settings;
  Limits limits;
  std::unique_ptr<RefinerOf<Axes>> refiner;
};

/// Work that Python has abandoned may still hold the lock; the next call then waits for it.
struct Shared {
  explicit Shared(std::variant<Growth<2>, Growth<3>> start) : growth(std::move(start)) {}

  std::variant<Growth<2>, Growth<3>> growth;
  std::mutex lock;
};

struct HeldRefiner {
  std::shared_ptr<Shared> shared;

  template <class Work>
  [[nodiscard]] auto with_growth(Work work) const {
    return interruptibly([shared = shared, work = std::move(work)](const Checkpoint& checkpoint) {
      const std::scoped_lock guard(shared->lock);
      checkpoint();
      return std::visit([&](auto& growth) { return work(growth, checkpoint); }, shared->growth);
    });
  }
};

template <std::size_t Axes>
HeldRefiner refiner_at(BasicContents<Axes> start, const std::optional<std::string>& strategy,
                       std::size_t max_boxes, const Checkpoint& checkpoint) {
  const Limits limits{.max_boxes = max_boxes, .box_advice = "max_boxes"};
  SettingsOf<Axes> settings = settings_of(start);
  if (strategy) settings.strategy = from_name<Strategy>(*strategy);
  auto refiner = refiner_for(start, settings, limits);
  if (const auto* sequence = std::get_if<SequenceOf<Axes>>(&start.document)) {
    require_feasible(*sequence, limits);
    apply_steps(sequence->steps, *refiner, checkpoint);
  }
  return {std::make_shared<Shared>(
      Growth<Axes>{std::move(start), settings, limits, std::move(refiner)})};
}

HeldRefiner refiner_of_sequence(const std::string& json, std::size_t max_boxes) {
  return interruptibly([=](const Checkpoint& checkpoint) {
    std::istringstream in(json);
    return std::visit(
        [&](auto start) { return refiner_at(std::move(start), {}, max_boxes, checkpoint); },
        parse_any_contents(in));
  });
}

HeldRefiner refiner_of_model(const HeldModel& held, const std::optional<std::string>& strategy,
                             std::size_t max_boxes) {
  return on_model(
      held, [=]<std::size_t Axes>(const BasicModel<Axes>& model, const Checkpoint& checkpoint) {
        return refiner_at<Axes>({.document = model.space,
                                 .control_points = model.control_points,
                                 .manner = model.manner,
                                 .rounded = model.rounded},
                                strategy, max_boxes, checkpoint);
      });
}

/// `json` is a step of a sequence. Returns the number of boxes.
std::size_t take_step(const HeldRefiner& held, const std::string& json, const Doubles& points,
                      const std::vector<std::size_t>& positions) {
  return held.with_growth([json, numbers = copy_of(points), positions]<std::size_t Axes>(
                              Growth<Axes>& growth, const Checkpoint& checkpoint) {
    const JsonNode tree = parse_json(R"({"steps": [)" + json + "]}");
    auto steps = sequence_from<Axes>(JsonValue(tree)).steps;
    auto& marks = steps.at(0).marks;
    for (std::size_t first = 0; first + Axes <= numbers.size(); first += Axes) {
      marks.points.push_back(per_axis<Axes>(
          [&](Axis axis) { return decimal_of(numbers[first + static_cast<std::size_t>(axis)]); }));
    }
    for (auto& point : marks.points) point = growth.start.rounded.meant_by(point);
    if (!positions.empty()) {
      for (auto& box : boxes_at(growth.refiner->space().mesh(), positions))
        marks.boxes.push_back(std::move(box));
    }
    require_feasible_under(growth.settings, steps[0], growth.limits);
    apply_steps(steps, *growth.refiner, checkpoint);
    return growth.refiner->box_count();
  });
}

HeldModel model_so_far(const HeldRefiner& held) {
  return held.with_growth([](const auto& growth, const Checkpoint&) {
    return HeldModel{std::make_shared<const AnyModel>(refined_model(
        growth.start, onward_settings(growth.settings, *growth.refiner), growth.refiner->space()))};
  });
}

/// From a file, or else from its text.
std::pair<HeldModel, Warnings> read_model(const std::string& source, bool is_path,
                                          std::optional<std::size_t> patch, bool is_nurbs) {
  return interruptibly([=](const Checkpoint& checkpoint) {
    const Reading reading{.patch = patch, .is_nurbs = is_nurbs};
    std::istringstream text(source);
    const auto take = [&](auto contents) {
      Warnings warnings = contents.warnings;
      warnings.insert(warnings.end(), contents.contradictions.begin(),
                      contents.contradictions.end());
      if (contents.looks_like_nurbs)
        warnings.emplace_back(
            "the last coordinate looks like the weight of a NURBS; if it is, give nurbs=True");
      auto model = model_of(std::move(contents), {}, [&](std::size_t /*boxes*/) { checkpoint(); });
      return std::pair(HeldModel{std::make_shared<const AnyModel>(std::move(model))}, warnings);
    };
    return std::visit(take, is_path ? read_any_contents(source, {}, reading)
                                    : parse_any_contents(text, {}, reading));
  });
}

template <std::size_t Axes>
std::string walk_with(Choices choices, const WalkOptions& options, const Checkpoint& checkpoint) {
  BasicWalk<Axes> walk(choices, options);
  const auto refiner = make_refiner(walk.sequence().settings);
  while (const auto marks = walk.next(refiner->space().mesh())) {
    checkpoint();
    refiner->step(*marks);
  }
  return sequence_text(walk.sequence());
}

std::string walked(std::uint64_t seed, std::uint64_t index, const std::vector<int>& degree,
                   std::size_t boxes, bool any_start, const std::string& grader,
                   const std::string& strategy) {
  WalkOptions options{
      from_name<Grader>(grader), from_name<Strategy>(strategy), {}, boxes, any_start};
  if (degree.size() == 2) options.degree = Degree{degree[0], degree[1]};
  if (degree.size() == 3) options.volume_degree = volumes::Degree{degree[0], degree[1], degree[2]};
  return interruptibly([=](const Checkpoint& checkpoint) {
    return (options.volume_degree ? walk_with<3> : walk_with<2>)(Choices(seed, index), options,
                                                                 checkpoint);
  });
}

std::vector<std::string> simpler(const std::string& json) {
  std::istringstream in(json);
  std::vector<std::string> texts;
  std::visit(
      [&](const auto& contents) {
        for (const auto& sequence : simpler_sequences(std::get<0>(contents.document)))
          texts.push_back(sequence_text(sequence));
      },
      parse_any_contents(in));
  return texts;
}

}  // namespace

void bind_refinement(py::module_& module) {
  py::class_<HeldRefiner>(module, "Refiner")
      .def_static("of_sequence", refiner_of_sequence)
      .def_static("of_model", refiner_of_model)
      .def("step", take_step)
      .def("model", model_so_far);
  module.def("read", read_model).def("walk", walked).def("simpler", simpler);
}

}  // namespace eglr::python
