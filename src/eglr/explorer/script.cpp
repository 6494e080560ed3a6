#include "eglr/explorer/script.hpp"

#include <ostream>
#include <string>
#include <variant>

#include "eglr/lr/any_axes.hpp"

namespace eglr::explorer {

namespace {

template <std::size_t Axes>
std::string flag_value(const nd::Point<Axes>& point) {
  return nd::joined_text<Axes>(",", [&](Axis axis) { return point[axis].to_string(); });
}

template <std::size_t Axes>
std::string flag_value(const nd::Box<Axes>& box) {
  return (Axes == 2 ? "rectangle:" : "box:") + nd::joined_text<Axes>(",", [&](Axis axis) {
           return box[axis].low.to_string() + ',' + box[axis].high.to_string();
         });
}

template <class AnySegment>
std::string segment_value(const AnySegment& segment) {
  return "segment:" + flag_value(segment.from) + ',' + flag_value(segment.to);
}

std::string flag_value(const Curve& curve) {
  const auto* segment = std::get_if<Segment>(&curve);
  return segment != nullptr ? segment_value(*segment)
                            : std::string(name_of(std::get<Shape>(curve)));
}

std::string flag_value(const volumes::Figure& figure) {
  const auto* segment = std::get_if<volumes::Segment>(&figure);
  return segment != nullptr ? segment_value(*segment) : "diagonal";
}

std::string flag_value(const Region& region) { return flag_value(std::get<Box>(region)); }
std::string flag_value(const volumes::Solid& solid) {
  return flag_value(std::get<volumes::Box>(solid));
}

}  // namespace

template <class AnySequence>
void write_script(std::ostream& out, const AnySequence& sequence) {
  const auto& settings = sequence.settings;
  const Strategy strategy = settings.strategy;
  if (strategy == Strategy::hlr && sequence.steps.size() > 1) {
    throw InputError(
        "hlr remembers its regions, so refine can replay its steps only from a tensor mesh; save "
        "the mesh instead");
  }
  out << "#!/bin/sh\n# Replays the steps on the mesh that they began from:\n"
         "#   sh replay.sh MESH [--patch N] > finer.json\n"
         "refine() { eglr refine - -o - --strategy "
      << name_of(strategy);
  if (strategy == Strategy::eg) out << " --grader " << name_of(settings.grader);
  out << " \"$@\"; }\neglr convert \"$@\" --format json -o -";
  bool tells_variant =
      strategy == Strategy::eg || strategy == Strategy::hlr || strategy == Strategy::n2s2;
  for (const auto& [marks, repeat] : sequence.steps) {
    out << " |\n  refine --steps " << repeat;
    if (tells_variant) out << " --variant " << name_of(settings.variant);
    // N2S2 turns at each step, and its meshes record how.
    if (strategy == Strategy::n2s2) tells_variant = false;
    if (marks.to_level) out << " --to-level " << *marks.to_level;
    for (const auto& point : marks.points) out << " --at=" << flag_value(point);
    for (const auto& figure : marks.along) out << " --along " << flag_value(figure);
    for (const auto& region : marks.inside) out << " --inside " << flag_value(region);
  }
  out << '\n';
}

template void write_script(std::ostream&, const Sequence&);
template void write_script(std::ostream&, const volumes::Sequence&);

}  // namespace eglr::explorer
