#include <mutex>

#include "eglr/conformance/growth.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/formats/snap_marks.hpp"
#include "eglr/marks_file.hpp"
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
  BasicRefinement<Axes> refiner;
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
HeldRefiner refiner_at(BasicContents<Axes> start, const SettingsOf<Axes>& settings,
                       std::size_t max_boxes, const Checkpoint& checkpoint) {
  const Limits limits{.max_boxes = max_boxes, .box_advice = "max_boxes"};
  auto refiner = refinement_for(start, settings, limits);
  if (const auto* sequence = std::get_if<SequenceOf<Axes>>(&start.document)) {
    require_feasible(*sequence, limits);
    apply_steps(sequence->steps, refiner, checkpoint);
  }
  return {std::make_shared<Shared>(
      Growth<Axes>{std::move(start), settings, limits, std::move(refiner)})};
}

HeldRefiner refiner_of_sequence(const std::string& json, std::size_t max_boxes) {
  return interruptibly([=](const Checkpoint& checkpoint) {
    return std::visit(
        [&](auto start) {
          const auto settings = settings_of(start);
          return refiner_at(std::move(start), settings, max_boxes, checkpoint);
        },
        contents_in(json));
  });
}

template <std::size_t Axes>
BasicContents<Axes> contents_of(const BasicModel<Axes>& model) {
  return {.document = model.space,
          .control_points = model.control_points,
          .manner = model.manner,
          .rounded = model.rounded};
}

HeldRefiner refiner_of_model(const HeldModel& held, const std::optional<std::string>& strategy,
                             std::size_t max_boxes) {
  return on_model(held, [=](const auto& model, const Checkpoint& checkpoint) {
    auto start = contents_of(model);
    auto settings = settings_of(start);
    if (strategy) settings.strategy = from_name<Strategy>(*strategy);
    return refiner_at(std::move(start), settings, max_boxes, checkpoint);
  });
}

/// Boxes in floats are rounded, so they are matched to the mesh as those of a file are.
template <std::size_t Axes>
auto meant_boxes(std::vector<BasicBox<Coordinate, Axes>> boxes, const Growth<Axes>& growth) {
  BasicListedMarks<Axes> listed;
  listed.box_lines.assign(boxes.size(), 1);
  listed.marks.boxes = std::move(boxes);
  return meant_marks(std::move(listed), domain_of(growth.settings), growth.refiner).boxes;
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
    snap_marks(marks, growth.start.rounded);
    if (!marks.boxes.empty()) marks.boxes = meant_boxes(std::move(marks.boxes), growth);
    if (!positions.empty()) {
      for (auto& box : boxes_at(growth.refiner.space().mesh(), positions))
        marks.boxes.push_back(std::move(box));
    }
    // The default depends on the marks that the JSON did not hold.
    if (!JsonValue(tree).member("steps").elements().at(0).find("repeat"))
      steps[0].repeat = default_repeat(marks);
    if (steps[0].repeat > 1 && !marks.boxes.empty()) {
      throw InputError(
          "a box is gone once it is halved, so it cannot be marked with repeat; mark points, or a "
          "region with inside");
    }
    require_feasible_under(growth.settings, steps[0], growth.limits);
    apply_steps(steps, growth.refiner, checkpoint);
    return growth.refiner.box_count();
  });
}

std::size_t box_count_of(const HeldRefiner& held) {
  return held.with_growth(
      [](const auto& growth, const Checkpoint&) { return growth.refiner.box_count(); });
}

template <std::size_t Axes>
HeldModel model_in(const Growth<Axes>& growth) {
  return hold(refined_model(growth.start, onward_settings(growth.settings, growth.refiner),
                            growth.refiner.space()));
}

HeldModel model_so_far(const HeldRefiner& held) {
  return held.with_growth([](const auto& growth, const Checkpoint&) { return model_in(growth); });
}

HeldRefiner copied(const HeldRefiner& held) {
  return held.with_growth([]<std::size_t Axes>(const Growth<Axes>& growth, const Checkpoint&) {
    return HeldRefiner{std::make_shared<Shared>(growth)};
  });
}

/// For a pickle: the mesh, the settings as a sequence without steps, and the limit on boxes.
std::tuple<HeldModel, std::string, std::size_t> state_of(const HeldRefiner& held) {
  return held.with_growth([]<std::size_t Axes>(const Growth<Axes>& growth, const Checkpoint&) {
    if (growth.settings.strategy == Strategy::hlr) {
      throw InputError(
          "an hlr refinement cannot be pickled, as its mesh does not tell its regions; pickle its "
          "space()");
    }
    const SequenceOf<Axes> settings{onward_settings(growth.settings, growth.refiner)};
    return std::tuple(model_in(growth), sequence_text(settings), growth.limits.max_boxes);
  });
}

template <std::size_t Axes>
SettingsOf<Axes> settings_in(const std::string& json) {
  return settings_of(std::get<BasicContents<Axes>>(contents_in(json)));
}

HeldRefiner refiner_of_state(const HeldModel& held, const std::string& json,
                             std::size_t max_boxes) {
  return on_model(held,
                  [=]<std::size_t Axes>(BasicModel<Axes> model, const Checkpoint& checkpoint) {
                    const auto settings = settings_in<Axes>(json);
                    // Levels count from the roots, which the boxes alone may not tell.
                    const auto start = start_of(settings);
                    if (start_of(settings_of(model.space.mesh())) != start)
                      model.space.set_start(start);
                    return refiner_at(contents_of(model), settings, max_boxes, checkpoint);
                  });
}

/// The mesh, to be judged against the initial mesh of a sequence.
HeldModel on_start(const HeldModel& held, const std::string& json) {
  return on_model(held, [=]<std::size_t Axes>(BasicModel<Axes> model, const Checkpoint&) {
    const AnyContents sequence = contents_in(json);
    const auto* own = std::get_if<BasicContents<Axes>>(&sequence);
    if (own == nullptr || settings_of(*own).degree != model.space.mesh().degree())
      throw InputError("it has another degree");
    model.space.set_start(start_of(settings_of(*own)));
    return hold(std::move(model));
  });
}

}  // namespace

void bind_refinement(py::module_& module) {
  py::class_<HeldRefiner>(module, "Refiner")
      .def_static("of_sequence", refiner_of_sequence)
      .def_static("of_model", refiner_of_model)
      .def_static("of_state", refiner_of_state)
      .def("axes", [](const HeldRefiner& held) { return held.shared->growth.index() + 2; })
      .def("box_count", box_count_of)
      .def("step", take_step)
      .def("model", model_so_far)
      .def("copy", copied)
      .def("state", state_of);
  module.def("on_start", on_start);
}

}  // namespace eglr::python
