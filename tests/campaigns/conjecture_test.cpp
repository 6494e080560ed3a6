#include <atomic>
#include <sstream>

#include "eglr/campaigns.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

namespace {

Plan plan_of(std::vector<Conjecture> conjectures, const WalkOptions& walk = {.boxes = 60}) {
  return {walk, {.claims = {}, .conjectures = std::move(conjectures)}};
}

Conjecture at_most_boxes(const std::string& name, std::size_t most) {
  return conjecture(name, [=](const Space& space) { return space.mesh().box_count() <= most; });
}

template <std::size_t Axes>
BasicSequence<Axes> walked_with(std::uint64_t index, const WalkOptions& options) {
  Choices choices(1, index);
  BasicWalk<Axes> walk(choices, options);
  const auto refiner = make_refiner(walk.sequence().settings);
  while (const auto marks = walk.next(refiner->space().mesh())) refiner->step(*marks);
  return walk.sequence();
}

}  // namespace

TEST_CASE("a false conjecture is shrunk and saved, and a true one beside it goes on") {
  const Shell shell;
  const Plan plan = plan_of({at_most_boxes("small", 7), conjecture("grows", [](const Move& move) {
                               return move.after.table().size() > move.before.table().size();
                             })});
  run_campaign_in({shell.path("run")}, plan, {}, 2, 1);
  const Campaign campaign = run_campaign_in({shell.path("run")}, plan, {}, 5, 3);
  REQUIRE(campaign.tally.findings.size() == 1);
  const Finding& finding = campaign.tally.findings.at("small");
  CHECK(finding.cases == 5);
  CHECK(finding.sequence.length() <= 3);
  CHECK(refine(finding.sequence).box_count() > 7);
  CHECK((load_campaign(shell.path("run")) == campaign));
  CHECK_THAT(shell.run("eglr merge run -o again").out,
             Catch::Contains("small FAILS in 5 cases") && Catch::Contains("is false after step") &&
                 Catch::Contains("  eglr refine again/nested-small-seed1-case0.json\n"));
  CHECK_THAT(shell.output("cat again/*.svg"), Catch::Contains("small fails"));
}

TEST_CASE("a true conjecture is reported as such") {
  Campaign campaign{plan_of({at_most_boxes("finite", SIZE_MAX)})};
  run_campaign(campaign, {}, 1, 1);
  CHECK_THAT(campaign_text(campaign, "."), Catch::EndsWith("\nfinite: no failure\n"));
}

TEST_CASE("a conjecture may be of volumes") {
  const auto flat = [](const volumes::Space& space) { return space.mesh().box_count() < 4; };
  Campaign campaign{plan_of({conjecture("few", flat)}, {.boxes = 40, .in_volumes = true})};
  run_campaign(campaign, {}, 1, 1);
  const volumes::Sequence least = campaign.tally.findings.at("few").volume.value();
  CHECK(least.length() <= 2);
  CHECK((least.settings.degree == volumes::Degree{1, 1, 1}));
}

TEST_CASE("a failure that does not come again is kept as it was found") {
  std::atomic<int> asked = 0;
  Campaign campaign{plan_of({conjecture("steady", [&](const Space&) { return ++asked != 2; })})};
  run_campaign(campaign, {}, 1, 1);
  CHECK(campaign.tally.findings.at("steady").sequence.length() == 2);
  CHECK_THAT(campaign_text(campaign, "."), Catch::Contains("it did not come again"));
}

TEST_CASE("a failure that needs a figure keeps just that one") {
  const Sequence sequence{{{3, 2}},
                          {{{.along = {Shape::diagonal}}, 2}, {{.along = {Shape::circle}}}}};
  const Sequence shrunk = shrink(sequence, [](const Sequence& each) {
    return each.length() >= 3 && each.steps.back().marks == Marks{.along = {Shape::circle}};
  });
  CHECK(shrunk.settings.degree == Degree{1, 1});
  REQUIRE(shrunk.steps.size() == 3);
  CHECK(shrunk.steps[0].marks.points.size() == 1);
  CHECK(shrunk.steps[1].marks.points.size() == 1);
}

TEST_CASE("a plan whose conjectures cannot be told apart or asked is refused") {
  const auto require = [](const std::vector<std::string>& names, const WalkOptions& walk) {
    Plan plan{walk};
    for (const std::string& name : names) plan.oracle.conjectures.push_back(at_most_boxes(name, 1));
    require_valid(plan);
  };
  CHECK_REFUSED(require({"../up"}, {}), InputError, "is no name");
  CHECK_REFUSED(require({""}, {}), InputError, "is no name");
  CHECK_REFUSED(require({"local"}, {}), InputError, "name of another failure");
  CHECK_REFUSED(require({"mine", "mine"}, {}), InputError, "name of another failure");
  CHECK_REFUSED(require({"mine"}, {.in_volumes = true}), InputError, "says nothing of volumes");
  CHECK_REFUSED(require({}, {.volume_degree = {{1, 1, 1}}}), InputError, "three degrees");
}

TEST_CASE("walks keep within what a program supports") {
  for (std::uint64_t index = 0; index < 12; ++index) {
    const Sequence any = walked_with<2>(index, {.boxes = 100, .edge_cases = true});
    CHECK(version_for(any) == 1);
    const Sequence plain =
        walked_with<2>(index, {.any_start = true,
                               .edge_cases = true,
                               .depth = 4,
                               .skipped = {Feature::curve, Feature::domain, Feature::vertical}});
    CHECK(plain.settings == Settings{plain.settings.degree});
    CHECK(depth_of(refine(plain).space().mesh(), plain.settings) == 4);
    for (const Step& step : plain.steps) CHECK(step.marks == Marks{step.marks.points});
  }
}

// Two draws in one expression would be made in another order by another compiler.
TEST_CASE("the cases are the same with every compiler") {
  const auto boxes_of = [](bool in_volumes) {
    Campaign campaign{
        {{.boxes = 300, .any_start = true, .in_volumes = in_volumes, .edge_cases = true},
         {.claims = {}}}};
    run_campaign(campaign, {}, 20, 2);
    return campaign.tally.boxes;
  };
  CHECK(boxes_of(false) == 11009);
  CHECK(boxes_of(true) == 9374);
}

TEST_CASE("the edge cases of a volume are of every kind") {
  std::set<std::size_t> figures;
  std::set<std::size_t> solids;
  for (std::uint64_t index = 0; index < 30; ++index) {
    const WalkOptions options{.volume_degree = {{1, 1, 1}}, .edge_cases = true, .depth = 4};
    for (const volumes::Step& step : walked_with<3>(index, options).steps) {
      for (const volumes::Figure& figure : step.marks.along) figures.insert(figure.index());
      for (const volumes::Solid& solid : step.marks.inside) solids.insert(solid.index());
    }
  }
  CHECK(figures.size() >= 4);
  CHECK(solids.size() == 2);
}

}  // namespace eglr::test
