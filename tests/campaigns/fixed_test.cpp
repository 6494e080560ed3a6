#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;

TEST_CASE("shrinking keeps a degree that was fixed, in either order") {
  const Degree degree = GENERATE(Degree{2, 2}, Degree{3, 1});
  const Sequence sequence{{.degree = degree, .variant = Variant::vertical},
                          {{{.points = {{0, 0}}}, 4}}};
  const auto is_large = [](const Sequence& each) { return refine(each).box_count() > 3; };
  CHECK(shrink(sequence, is_large).settings.degree == Degree{1, 1});
  const Sequence least = shrink(sequence, is_large, {.degree = degree});
  CHECK(least.settings.degree == degree);
  CHECK(least.length() == 2);
  for (const Sequence& simpler : simpler_sequences(least, {.degree = degree}))
    CHECK(simpler.settings.degree == degree);
}

TEST_CASE("a campaign's findings have the degree that it was given") {
  const auto few =
      conjecture("few", [](const Space& space) { return space.mesh().box_count() < 3; });
  Campaign plane{{{.strategy = Strategy::structured, .degree = Degree{2, 2}, .boxes = 200},
                  {.claims = {Claim::n2s}, .conjectures = {few}}}};
  run_campaign(plane, {}, 3, 1);
  REQUIRE(plane.tally.findings.size() == 2);
  for (const auto& [name, finding] : plane.tally.findings)
    CHECK(finding.sequence.settings.degree == Degree{2, 2});

  const auto one = conjecture("one", [](const volumes::Space& /*space*/) { return false; });
  Campaign volume{{{.in_volumes = true, .volume_degree = volumes::Degree{1, 1, 2}},
                   {.claims = {}, .conjectures = {one}}}};
  run_campaign(volume, {}, 1, 1);
  CHECK(volume.tally.findings.at("one").volume->settings.degree == volumes::Degree{1, 1, 2});

  const LineWalk lines = LineWalk::from(Mesh::tensor({3, 2}, {{0, 1, 2}, {0, 1}}));
  const auto always = [](const LineWalk& /*walk*/) { return true; };
  CHECK(shrink(lines, always).start.degree() == Degree{1, 1});
  CHECK(shrink(lines, always, {.degree = Degree{3, 2}}).start.degree() == Degree{3, 2});
}

TEST_CASE("shrinking stays within the depth") {
  // Moving a point to the other one's root would be simpler, but deeper.
  const Sequence sequence{{.degree = {1, 1}, .domain = {.roots = {9, 1}}},
                          {{{.points = {{0, 0}}}}, {{.points = {{9, 0}}}}}};
  const auto has_two_steps = [](const Sequence& each) { return each.length() == 2; };
  const auto depth = [](const Sequence& each) {
    return depth_of(refine(each).space().mesh(), each.settings);
  };
  CHECK(depth(shrink(sequence, has_two_steps)) == 2);
  CHECK(depth(shrink(sequence, has_two_steps, {.depth = 1})) == 1);
}

TEST_CASE("a folder serves one campaign at a time") {
  const Shell shell;
  const CampaignFolder folder{shell.path("both")};
  const Plan plan{{.boxes = 10}};
  const auto start_another = [&](const Campaign& /*so_far*/) {
    CHECK_REFUSED(run_campaign_in(folder, plan, {.seed = 2}, 1, 1), InputError, "another campaign");
    return true;
  };
  run_campaign_in(folder, plan, {.seed = 1}, 2, 1, {.go_on = start_another});
  CHECK(load_campaign(folder.path).done == std::map<Share, std::uint64_t>{{{.seed = 1}, 2}});

  // A campaign on another machine may not see the lock.
  shell.output("eglr campaign --seed 2 --cases 1 --boxes 10 -o theirs");
  const auto overwrite = [&](const Campaign& /*so_far*/) {
    shell.output("cp theirs/report.json both");
    return true;
  };
  CHECK_REFUSED(run_campaign_in(folder, plan, {.seed = 1}, 3, 1, {.go_on = overwrite}), InputError,
                "another campaign");
  CHECK(shell.read("both/report.json") == shell.read("theirs/report.json"));
}

TEST_CASE("merge names the shards that it lacks") {
  const Shell shell;
  shell.output(
      "for s in 0/3 1/3 2/3 2/6; do eglr campaign --cases 6 --boxes 10 --shard $s -o "
      "s${s%/*}of${s#*/}; done");
  CHECK(shell.run("eglr merge s0of3 s1of3").err ==
        "eglr: warning: the shard 2/3 of seed 1 is missing\n");
  CHECK_THAT(shell.run("eglr merge s1of3 s2of3").err, Contains("0/3 (or 3/3)"));
  CHECK(shell.run("eglr merge s0of3 s1of3 s2of6").err ==
        "eglr: warning: the shard 5/6 of seed 1 is missing\n");
  CHECK(shell.run("eglr merge s0of3 s1of3 s2of3").err.empty());
}

}  // namespace eglr::test
