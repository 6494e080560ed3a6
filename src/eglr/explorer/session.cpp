// What requests change. The answers are in answers.cpp.

#include "eglr/explorer/session.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

#include "eglr/explorer/request.hpp"
#include "eglr/text/json_parser.hpp"

namespace eglr {

namespace explorer {

enum class Action : std::uint8_t {
  look,
  mark,
  unmark,
  refine,
  undo,
  redo,
  step,
  choose,
  compare,
  zoom,
  pan,
  whole,
  finest,
  slice,
  witness,
  trace,
  decide,
  inspect,
  save
};

}  // namespace explorer

template <>
struct Spelling<explorer::Action> {
  static constexpr std::string_view kind = "action";
  static constexpr std::array<std::string_view, 19> names{
      "look",    "mark",    "unmark", "refine",  "undo",  "redo",   "step",
      "choose",  "compare", "zoom",   "pan",     "whole", "finest", "slice",
      "witness", "trace",   "decide", "inspect", "save"};
};

}  // namespace eglr

namespace eglr::explorer {

namespace {

constexpr std::size_t most_undos = 200;
/// Further back, a mesh is made again.
constexpr std::size_t meshes_kept = 8;

Snapshot::Pointer under_other_grader(Snapshot& snapshot) {
  Choices choices = snapshot.facts().choices;
  choices.grader = choices.grader == Grader::nested ? Grader::printed : Grader::nested;
  return at_place("under the grader " + std::string(name_of(choices.grader)),
                  [&] { return snapshot.with(choices); });
}

}  // namespace

Session::Session(const Limits& limits)
    : limits_(limits), state_{"", {}, {Snapshot::of(Contents{Sequence()}, limits)}} {}

void Session::open(const std::string& name, AnyContents contents) {
  State opened{name, {}, {}};
  std::visit(
      [&](const auto& read) {
        opened.warnings = read.warnings;
        for (const std::string& text : read.contradictions) opened.warnings.push_back(text);
        if (read.looks_like_nurbs) {
          opened.warnings.emplace_back(
              "the last coordinate looks like the weight of a NURBS; if it is, open the file with "
              "eglr explore --nurbs");
        }
      },
      contents);
  opened.snapshots = {Snapshot::of(std::move(contents), limits_)};
  const std::scoped_lock lock(mutex_);
  go_to(std::move(opened));
  wanted_witness_.reset();
  show_whole();
}

std::string Session::answer(std::string_view text) {
  const JsonNode root = parse_json(text);
  const JsonValue request(root);
  const auto action = request.member("do").named<Action>();
  std::unique_lock lock(mutex_);
  if (const auto size = request.find("size")) window_.resize(pixel_in(*size));
  switch (action) {
    case Action::look:
      break;
    case Action::mark:
      mark(request);
      break;
    case Action::unmark:
      strokes_.clear();
      break;
    case Action::refine:
      refine(strokes_);
      break;
    case Action::undo:
      undo();
      break;
    case Action::redo:
      travel(future_, past_);
      break;
    case Action::step: {
      const std::size_t step = position_in(request.member("to"), snapshot().facts().steps + 1);
      change_each([&](Snapshot& each) { return each.at_step(step); });
      break;
    }
    case Action::choose:
      choose(request);
      break;
    case Action::compare:
      compare(request);
      break;
    case Action::zoom:
      window_.zoom(pixel_in(request.member("at")), request.member("by").rational());
      break;
    case Action::pan:
      window_.pan(pixel_in(request.member("by")));
      break;
    case Action::whole:
      show_whole();
      break;
    case Action::finest: {
      const Box finest = panes().front().scene.finest();
      window_.show_around(finest, 6 * longer_side(finest));
      break;
    }
    case Action::slice:
      move_slice(request);
      break;
    case Action::witness:
      show_witness(request);
      break;
    case Action::trace:
      show_trace(request);
      break;
    case Action::decide:
      return decide(request.member("all").boolean(), lock);
    case Action::inspect:
      return inspect(request);
    case Action::save:
      return save(request);
  }
  return frame();
}

std::size_t Session::pane_in(const JsonValue& request) const {
  const auto pane = request.find("pane");
  return pane ? position_in(*pane, trace_.empty() ? state_.snapshots.size() : 1) : 0;
}

Stroke Session::stroke_in(const JsonValue& request) const {
  const auto at = [&](const JsonValue& pixel) { return window_.point_at(pixel_in(pixel)); };
  Stroke stroke{Point(), slice_, Coordinate(1, window_.pixel().floor_log2())};
  if (const auto curve = request.find("curve")) {
    stroke.figure = curve->named<Shape>();
  } else if (const auto line = request.find("line")) {
    const auto ends = line->elements(2, "[from, to]");
    stroke.figure = Segment{as_point(at(ends[0])), as_point(at(ends[1]))};
  } else if (const auto rectangle = request.find("rectangle")) {
    const auto corners = rectangle->elements(2, "[from, to]");
    const auto from = at(corners[0]);
    const auto to = at(corners[1]);
    stroke.figure = per_axis<2>([&](Axis axis) {
      return Interval{std::min(from[axis], to[axis]), std::max(from[axis], to[axis])};
    });
  } else {
    const Point point = as_point(at(request.member("at")));
    if (!holds(window_.domain(), point, window_.domain())) {
      throw InputError("that is outside the domain: click a box");
    }
    stroke.figure = point;
  }
  return stroke;
}

const std::vector<Session::Pane>& Session::panes() {
  if (!panes_.empty()) return panes_;
  if (!trace_.empty()) return panes_ = {{Scene(trace_[traced_])}};
  std::vector<Pane> made;
  for (const Snapshot::Pointer& each : state_.snapshots) {
    std::optional<Claim> witness;
    for (const auto& [claim, finding] : each->findings()) {
      if (finding.outcome == Outcome::fails && (!witness || claim == wanted_witness_)) {
        witness = claim;
      }
    }
    made.push_back({Scene(each->picture(slice_, witness)), witness});
  }
  if (made.size() == 2) {
    made[0].own = made[0].scene.boxes_not_in(made[1].scene);
    made[1].own = made[1].scene.boxes_not_in(made[0].scene);
  }
  return panes_ = std::move(made);
}

template <class Change>
void Session::change_each(const Change& change) {
  State changed = state_;
  for (Snapshot::Pointer& each : changed.snapshots) each = change(*each);
  go_to(std::move(changed));
}

void Session::go_to(State state) {
  future_ = {std::move(state)};
  travel(future_, past_);
}

void Session::travel(std::deque<State>& from, std::deque<State>& to) {
  if (from.empty()) return;
  const std::vector<Interval> earlier_domain = snapshot().facts().domain;
  to.push_back(std::exchange(state_, std::move(from.back())));
  from.pop_back();
  if (to.size() > most_undos) to.pop_front();
  if (to.size() > meshes_kept) {
    for (const Snapshot::Pointer& old : to[to.size() - meshes_kept - 1].snapshots) {
      if (std::ranges::count(state_.snapshots, old) == 0) old->shrink();
    }
  }
  arrive(earlier_domain);
}

void Session::arrive(const std::vector<Interval>& earlier_domain) {
  ++revision_;
  strokes_.clear();
  trace_.clear();
  panes_.clear();
  const std::vector<Interval>& domain = snapshot().facts().domain;
  if (domain == earlier_domain) return;
  slice_ = {Axis::z, midpoint(domain.back())};
  show_whole();
}

void Session::mark(const JsonValue& request) {
  if (!trace_.empty()) throw InputError("close the pictures of the step before you mark");
  const Stroke stroke = stroke_in(request);
  std::vector<Stroke> strokes = strokes_;
  strokes.push_back(stroke);
  if (request.member("refine").boolean()) return refine(strokes);

  snapshot().marked({&stroke, 1}, slice_);  // refuses a stroke that marks nothing
  const auto* point = std::get_if<Point>(&stroke.figure);
  const Scene& scene = panes()[pane_in(request)].scene;
  const auto is_in_same_box = [&](const Stroke& earlier) {
    const auto* other = std::get_if<Point>(&earlier.figure);
    return point != nullptr && other != nullptr && earlier.slice.axis == slice_.axis &&
           earlier.slice.at == slice_.at && scene.position_at(*other) == scene.position_at(*point);
  };
  if (std::erase_if(strokes_, is_in_same_box) == 0) strokes_ = std::move(strokes);
}

void Session::refine(const std::vector<Stroke>& strokes) {
  change_each([&](Snapshot& each) { return each.refined(strokes); });
}

void Session::undo() { strokes_.empty() ? travel(past_, future_) : strokes_.pop_back(); }

void Session::choose(const JsonValue& request) {
  Choices choices = snapshot().facts().choices;
  if (const auto degree = request.find("degree")) {
    const auto parts = degree->elements(choices.degree.size(), "a degree for each axis");
    std::ranges::transform(parts, choices.degree.begin(), &JsonValue::integer);
  }
  if (const auto name = request.find("variant")) choices.variant = name->named<Variant>();
  if (const auto name = request.find("grader")) choices.grader = name->named<Grader>();
  if (const auto name = request.find("strategy")) choices.strategy = name->named<Strategy>();
  if (state_.has_other_mesh) return change_each([&](Snapshot& each) { return each.with(choices); });
  State chosen{state_.name, state_.warnings, {snapshot().with(choices)}};
  if (state_.snapshots.size() == 2)
    chosen.snapshots.push_back(under_other_grader(*chosen.snapshots[0]));
  go_to(std::move(chosen));
}

void Session::compare(const JsonValue& request) {
  State compared{state_.name, state_.warnings, {state_.snapshots.front()}};
  if (const auto file = request.find("with")) {
    const auto other = Snapshot::of(
        Contents{model_of(parse_contents(file->string(), limits_), limits_).space}, limits_);
    if (snapshot().facts().steps > 0 || other->facts().domain != snapshot().facts().domain) {
      throw InputError("two meshes are compared on one domain, and before any step");
    }
    compared.snapshots.push_back(other);
    compared.has_other_mesh = true;
  } else if (request.member("on").boolean()) {
    compared.snapshots.push_back(under_other_grader(snapshot()));
  }
  go_to(std::move(compared));
}

void Session::show_whole() {
  const std::vector<Interval>& domain = snapshot().facts().domain;
  window_ = Window(
      is_volume() ? slice_.section({{domain[0], domain[1], domain[2]}}) : Box{domain[0], domain[1]},
      window_.size());
}

void Session::cut(const volumes::Slice& slice) {
  const auto& [low, high] = snapshot().facts().domain[static_cast<std::size_t>(slice.axis)];
  if (slice.at < low || slice.at > high) {
    throw InputError("a slice must lie in " + to_string(Interval{low, high}));
  }
  const bool turns = slice.axis != slice_.axis;
  slice_ = slice;
  panes_.clear();
  if (turns) show_whole();
}

void Session::move_slice(const JsonValue& request) {
  if (!is_volume()) throw InputError("only a volume has slices");
  constexpr std::array<std::string_view, 3> axes{"x", "y", "z"};
  const std::size_t axis = find_name("axis", request.member("axis").string(), axes);
  const Interval& span = snapshot().facts().domain[axis];
  const auto at = request.find("at");
  cut({static_cast<Axis>(axis),
       at ? Coordinate::of(at->string())
          : span.low + (request.member("share").coordinate() * span.length())});
}

void Session::show_witness(const JsonValue& request) {
  const auto claim = request.member("claim").named<Claim>();
  const std::size_t pane = pane_in(request);
  const auto& findings = state_.snapshots[pane]->findings();
  const auto found = findings.find(claim);
  if (found == findings.end() || found->second.outcome != Outcome::fails) {
    throw InputError(std::string(name_of(claim)) + " is not known to fail, so it has no witness");
  }
  wanted_witness_ = claim;
  trace_.clear();
  panes_.clear();
  const std::vector<Interval>& place = found->second.place;
  if (place.size() == 3) cut({slice_.axis, midpoint(place[static_cast<std::size_t>(slice_.axis)])});
  const Scene& scene = panes()[pane].scene;
  const std::vector<Highlight>& highlights = scene.picture().highlights;
  if (highlights.empty()) return;
  Box around = highlights.front().box;
  for (const Highlight& highlight : highlights) around = hull(around, highlight.box);
  const Box middle = scene.box(scene.position_at(centre(around)));
  window_.show_around(around, std::max(longer_side(around) / 8, 2 * longer_side(middle)));
}

void Session::show_trace(const JsonValue& request) {
  const auto picture = request.find("picture");
  panes_.clear();
  if (!picture) return trace_.clear();
  const bool is_new = trace_.empty();
  std::vector<Picture> made = is_new ? snapshot().trace() : std::vector<Picture>();
  if (is_new && made.empty()) throw InputError("this step marks nothing");
  const std::size_t wanted = position_in(*picture, is_new ? made.size() : trace_.size());
  if (is_new) trace_ = std::move(made);
  if (is_new || trace_[wanted].focus != trace_[traced_].focus) {
    window_.show(trace_[wanted].focus.value());
  }
  traced_ = wanted;
  strokes_.clear();
}

}  // namespace eglr::explorer
