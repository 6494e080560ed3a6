#include "eglr/explorer/snapshot.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "eglr/explorer/script.hpp"
#include "eglr/lr/any_axes.hpp"

namespace eglr::explorer {

namespace {

constexpr std::size_t most_functions_listed = 216;

std::optional<Box> section_of(const Box& box, const volumes::Slice& /*slice*/,
                              const Box& /*domain*/) {
  return box;
}
std::optional<Box> section_of(const volumes::Box& box, const volumes::Slice& slice,
                              const volumes::Box& domain) {
  if (!slice.meets(box, domain)) return std::nullopt;
  return slice.section(box);
}

template <std::size_t Axes>
std::vector<Interval> place_of(const BasicWitness<Axes>& witness) {
  if (!witness.boxes.empty()) return nd::listed(witness.boxes.front());
  if (!witness.lines.empty()) return nd::listed(witness.lines.front().extent());
  if (!witness.functions.empty()) return nd::listed(nd::support(witness.functions.front()));
  return {};
}

template <std::size_t Axes>
class BasicSnapshot final : public Snapshot {
 public:
  using Origin = std::shared_ptr<const BasicContents<Axes>>;
  using Engine = std::unique_ptr<BasicRefinement<Axes>>;

  /// `engine`, if there is one, is just one step short.
  BasicSnapshot(Origin origin, BasicSequence<Axes> sequence, std::size_t step, const Limits& limits,
                Engine engine = {})
      : origin_(std::move(origin)),
        sequence_(std::move(sequence)),
        taken_(sequence_.first(step)),
        limits_(limits),
        engine_(std::move(engine)) {
    if (engine_) {
      engine_->step(taken_.steps.back().marks);
    } else {
      require_feasible(taken_, limits_);
    }
    const auto& settings = sequence_.settings;
    const auto counts = counts_of(space());
    facts_ = {{nd::listed(settings.degree), settings.variant, settings.grader, settings.strategy},
              nd::listed(domain()),
              step,
              sequence_.length(),
              saved() != nullptr,
              counts.boxes,
              counts.functions};
  }

  [[nodiscard]] const Facts& facts() const override { return facts_; }

  Pointer refined(std::span<const Stroke> strokes) override {
    BasicSequence<Axes> longer = taken_;
    auto& steps = longer.steps;
    if (strokes.empty() && steps.empty()) throw InputError("mark some boxes first");
    BasicStep<Axes> step{strokes.empty() ? steps.back().marks : marks_of(strokes, domain())};
    // Someone who asks for one more step wants to see a change.
    step.marks.to_level.reset();
    require_feasible_under(longer.settings, step, limits_);
    if (!steps.empty() && steps.back().marks == step.marks &&
        steps.back().repeat < limits_.max_level) {
      ++steps.back().repeat;
    } else {
      steps.push_back(std::move(step));
    }
    return next(std::move(longer), facts_.step + 1, std::move(engine_));
  }

  Pointer at_step(std::size_t step) override {
    return next(sequence_, step, step == facts_.step + 1 ? std::move(engine_) : nullptr);
  }

  Pointer with(const Choices& choices) override {
    BasicSequence<Axes> other = sequence_;
    auto& settings = other.settings;
    settings.degree =
        per_axis<Axes>([&](Axis axis) { return choices.degree[static_cast<std::size_t>(axis)]; });
    if (saved() != nullptr && settings.degree != sequence_.settings.degree) {
      throw InputError("the degree of a saved mesh cannot change");
    }
    settings.variant = choices.variant;
    settings.grader = choices.grader;
    settings.strategy = choices.strategy;
    return next(std::move(other), facts_.step, nullptr);
  }

  void shrink() override {
    engine_.reset();
    space_.reset();
  }

  Picture picture(const volumes::Slice& slice, std::optional<Claim> failed) override {
    BasicReport<Axes> shown;
    if (failed) shown.verdicts[*failed] = report_.verdicts.at(*failed);
    return picture_of(space(), shown, slice);
  }

  std::vector<Box> marked(std::span<const Stroke> strokes, const volumes::Slice& slice) override {
    const auto whole = domain();
    std::vector<Box> sections;
    for (const auto& box : marked_boxes(space().mesh(), marks_of(strokes, whole))) {
      if (const auto section = section_of(box, slice, whole)) sections.push_back(*section);
    }
    return sections;
  }

  Cover cover(const Point& point, const volumes::Slice& slice) override {
    const auto whole = domain();
    const auto at = placed(point, slice, whole);
    const std::vector<std::size_t> positions = functions_at(space(), at);
    Cover cover{
        to_string(marked_boxes(space().mesh(), {.points = {at}}).front()), positions.size(), {}};
    for (const std::size_t position : positions) {
      if (cover.functions.size() == most_functions_listed) break;
      const auto [spline, weight] = space().function(position);
      cover.functions.push_back({position, to_string(spline), weight,
                                 section_of(nd::support(spline), slice, whole).value()});
    }
    return cover;
  }

  [[nodiscard]] std::optional<Axis> shadow_axis(int level) const override {
    if (level == 0 || facts_.choices.strategy != Strategy::eg) return std::nullopt;
    const auto unit = per_axis<Axes>([](Axis /*axis*/) { return Knots{0, 1}; });
    return BasicBoxTree<Axes>(unit, facts_.choices.variant, limits_).halving_axis(level - 1);
  }

  std::vector<Picture> trace() override {
    if constexpr (Axes == 2) {
      if (facts_.step == 0) throw InputError("there is no step to show yet: refine first");
      Refinement refinement = saved() != nullptr
                                  ? Refinement(saved()->mesh(), taken_.settings, limits_)
                                  : Refinement(taken_.settings, limits_);
      apply_steps(taken_.first(facts_.step - 1).steps, refinement);
      std::vector<Picture> all;
      for (auto& iteration : pictures_of_step(refinement, taken_.steps.back().marks)) {
        std::ranges::move(iteration, std::back_inserter(all));
      }
      return all;
    } else {
      throw InputError("this is a volume; the iterations are drawn only in the plane");
    }
  }

  [[nodiscard]] const std::map<Claim, Finding>& findings() const override { return findings_; }

  void decide(std::span<const Claim> claims, std::unique_lock<std::mutex>& lock) override {
    space();
    const auto kept = space_;
    lock.unlock();
    auto report = check(*kept, claims);
    lock.lock();
    for (auto& [claim, verdict] : report.verdicts) {
      findings_[claim] = {verdict.outcome, verdict.witness.summary, place_of(verdict.witness)};
      report_.verdicts[claim] = std::move(verdict);
    }
  }

  Warnings write(std::ostream& out, OutputFormat format, const volumes::Slice& slice) override {
    const BasicModel<Axes> model =
        is_as_saved() ? model_of(*origin_) : refined_model(*origin_, onward_, space());
    return write_model(out, format, model, report_, {.slice = slice});
  }

  std::string write_steps(std::ostream& out) const override {
    const auto& settings = taken_.settings;
    if (saved() == nullptr ||
        saved()->mesh() == MeshOf<Axes>::tensor(settings.degree, start_of(settings))) {
      write_sequence_json(out, taken_);
      return "sequence.json";
    }
    write_script(out, taken_);
    return "replay.sh";
  }

 private:
  [[nodiscard]] const SpaceOf<Axes>* saved() const {
    return std::get_if<SpaceOf<Axes>>(&origin_->document);
  }
  [[nodiscard]] bool is_as_saved() const { return saved() != nullptr && taken_.steps.empty(); }
  [[nodiscard]] nd::Box<Axes> domain() const { return domain_of(sequence_.settings); }

  /// A saved mesh keeps the functions that its file claims, and needs no strategy that fits it.
  const SpaceOf<Axes>& space() {
    if (space_) return *space_;
    if (is_as_saved()) return *(space_ = {origin_, saved()});
    if (!engine_) {
      auto engine = std::make_unique<BasicRefinement<Axes>>(
          refinement_for(*origin_, taken_.settings, limits_));
      apply_steps(taken_.steps, *engine);
      engine_ = std::move(engine);
    }
    onward_ = engine_->settings();
    return *(space_ = std::make_shared<const SpaceOf<Axes>>(engine_->space()));
  }

  [[nodiscard]] Pointer next(BasicSequence<Axes> sequence, std::size_t step, Engine engine) const {
    return std::make_shared<BasicSnapshot>(origin_, std::move(sequence), step, limits_,
                                           std::move(engine));
  }

  Origin origin_;
  BasicSequence<Axes> sequence_;
  BasicSequence<Axes> taken_;
  Limits limits_;
  /// It passes to the next snapshot, and is made again by taking the steps again.
  Engine engine_;
  std::shared_ptr<const SpaceOf<Axes>> space_;
  SettingsOf<Axes> onward_;
  Facts facts_;
  BasicReport<Axes> report_;
  std::map<Claim, Finding> findings_;
};

template <std::size_t Axes>
Snapshot::Pointer first_snapshot(BasicContents<Axes> contents, const Limits& limits) {
  const auto* recipe = std::get_if<BasicSequence<Axes>>(&contents.document);
  auto sequence = recipe != nullptr ? *recipe : BasicSequence<Axes>{settings_of(contents)};
  const std::size_t length = sequence.length();
  return std::make_shared<BasicSnapshot<Axes>>(
      std::make_shared<const BasicContents<Axes>>(std::move(contents)), std::move(sequence), length,
      limits);
}

}  // namespace

Snapshot::Pointer Snapshot::of(AnyContents contents, const Limits& limits) {
  return std::visit([&](auto& read) { return first_snapshot(std::move(read), limits); }, contents);
}

}  // namespace eglr::explorer
