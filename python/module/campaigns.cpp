#include "eglr/campaigns.hpp"

#include "eglr/formats/sequence_json.hpp"
#include "python/module/module.hpp"

namespace eglr::python {

namespace {

WalkOptions walk_options(const std::vector<int>& degree, std::size_t boxes, bool any_start,
                         const std::string& grader, const std::string& strategy, bool edge_cases,
                         std::optional<int> depth, const Texts& skipped) {
  WalkOptions options{.grader = from_name<Grader>(grader),
                      .strategy = from_name<Strategy>(strategy),
                      .boxes = boxes,
                      .any_start = any_start,
                      .in_volumes = degree.size() == 3,
                      .edge_cases = edge_cases,
                      .depth = depth};
  if (degree.size() == 2) options.degree = Degree{degree[0], degree[1]};
  if (degree.size() == 3) options.volume_degree = volumes::Degree{degree[0], degree[1], degree[2]};
  for (const std::string& name : skipped) options.skipped.insert(from_name<Feature>(name));
  return options;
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

std::string walked(const WalkOptions& options, std::uint64_t seed, std::uint64_t index) {
  return interruptibly([=](const Checkpoint& checkpoint) {
    return (options.in_volumes ? walk_with<3> : walk_with<2>)(Choices(seed, index), options,
                                                              checkpoint);
  });
}

Texts simpler(const WalkOptions& options, const std::string& json) {
  Texts texts;
  std::visit(
      [&](const auto& contents) {
        for (const auto& sequence : simpler_sequences(std::get<0>(contents.document), options))
          texts.push_back(sequence_text(sequence));
      },
      contents_in(json));
  return texts;
}

}  // namespace

void bind_campaigns(py::module_& module) {
  py::class_<WalkOptions>(module, "Walks")
      .def(py::init(&walk_options))
      .def("sequence", walked)
      .def("simpler", simpler);
  module.def("verdict_names", [] {
    Texts names;
    for (const Claim claim : all_claims) names.emplace_back(name_of(claim));
    return names;
  });
}

}  // namespace eglr::python
