#include <nlohmann/json.hpp>

#include "eglr/base/workers.hpp"
#include "eglr/campaigns.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/shell.hpp"

namespace eglr::test {

using Catch::Contains;
using nlohmann::json;

namespace {

// Small cases of a control, so that there are failures to keep.
const std::string control = "eglr campaign --strategy hlr --only n2s --degree 1 --boxes 60 --json ";

json without_shares(const std::string& report) {
  json parsed = json::parse(report);
  parsed.erase("shares");
  return parsed;
}

}  // namespace

TEST_CASE("a nested campaign is quiet, and reports its spread") {
  Shell shell;
  const json report =
      json::parse(shell.output("eglr campaign --cases 12 --boxes 150 --engine both --json"));
  CHECK(report["cases"] == 12);
  CHECK(report["distinct_meshes"] > 30);
  CHECK(report["distinct_meshes"] < report["meshes"]);
  CHECK(report["spread"].size() == 4);
  CHECK(report["failures"].empty());
  CHECK_THAT(shell.output("eglr campaign --cases 2 --boxes 50"),
             Contains("  depth  ") && Contains("every verdict holds"));
  CHECK_THAT(shell.output("eglr campaign --cases 1 --boxes 50"), Catch::StartsWith("1 case; "));
  CHECK(shell.output("eglr campaign --cases 1 --shard 1/4") == "0 cases; nothing was checked\n");
  CHECK(shell.files().empty());
}

TEST_CASE("the printed grader is caught breaking A2, and the saved failure replays") {
  Shell shell;
  const Finished run = shell.run(
      "eglr campaign --grader printed --only a2 --degree 2 --boxes 1200 --seed 2 --cases 3 -o "
      "\"it's; here\"");
  CHECK(run.status == 1);
  const std::size_t start = run.out.find("eglr refine", run.out.find("a2 FAILS"));
  REQUIRE(start != std::string::npos);
  const Finished replay = shell.run(run.out.substr(start, run.out.find('\n', start) - start));
  CHECK(replay.status == 1);
  CHECK_THAT(replay.out, Contains("a2                  FAILS"));
  CHECK_THAT(shell.output("cat it*/printed-a2-*.svg"), Contains("a2 fails (shown)"));
  CHECK(json::parse(shell.output("cat it*/printed-a2-*.json"))["steps"].size() <= 14);
}

TEST_CASE("jobs, shards and interruptions do not change a campaign") {
  Shell shell;
  const std::string whole = shell.run(control + "--cases 24 --jobs 1").out;
  REQUIRE(json::parse(whole)["failures"].size() == 1);
  CHECK(shell.run(control + "--cases 24 --jobs 5").out == whole);
  CHECK(shell.run(control + "--cases 24 --seed 2").out != whole);

  shell.run(control + "--cases 7 -o resumed");
  CHECK(shell.run(control + "--cases 24 -o resumed").out == whole);

  shell.run("parallel --will-cite " + control +
            "--cases 24 --jobs 1 --shard {}/3 -o shards/{} ::: 1 2 3");
  const Finished merged = shell.run("eglr merge shards/* --json -o whole");
  CHECK(merged.status == 1);
  CHECK(without_shares(merged.out) == without_shares(whole));
  CHECK(shell.output("cat whole/hlr-*") == shell.output("cat resumed/hlr-*"));
  CHECK(shell.run("eglr merge shards/*/report.json -o whole").status == 1);
}

TEST_CASE("a campaign that is stopped keeps its findings and resumes") {
  const std::string signal = GENERATE("INT", "KILL");
  Shell shell;
  const Finished stopped =
      shell.run(control +
                "--seconds 300 --jobs 1 -o run >/dev/null & \n"
                "until grep -qs '\"fails\"' run/report.json || ! kill -0 $!; do sleep 0.05; done\n"
                "kill -" +
                signal + " $!; wait $!");
  CHECK(stopped.status == (signal == "INT" ? 1 : 137));
  const json saved = json::parse(shell.read("run/report.json"));
  CHECK(shell.run("eglr refine --check run/" + saved["failures"][0]["file"].get<std::string>())
            .status == 1);

  const int cases = saved["cases"].get<int>() + 3;
  const json resumed =
      json::parse(shell.run(control + "-o run --cases " + std::to_string(cases)).out);
  CHECK(resumed["cases"] == cases);
  CHECK(resumed["meshes"] > saved["meshes"]);
  CHECK(resumed["failures"][0]["sequence"] == saved["failures"][0]["sequence"]);
}

TEST_CASE("reports are never mixed up or lost") {
  const auto [command, message] = GENERATE(table<std::string, std::string>({
      {"eglr campaign --cases 1 --boxes 9 --seed 2 -o a", "another seed, shard or plan"},
      {"eglr campaign --cases 1 --boxes 8 -o a", "another seed, shard or plan"},
      {"eglr merge a a", "have cases in common"},
      {"eglr campaign --cases 1 --boxes 9 --shard 1/2 -o b >&2; eglr merge a b",
       "have cases in common"},
      {"eglr campaign --cases 1 --boxes 8 --seed 2 -o b >&2; eglr merge a b", "different options"},
      {"eglr campaign --cases 1 --boxes 9 --seed 2 -o b >&2; eglr merge b -o a",
       "cases that the merge lacks"},
      {"sed 's/\"shards\": 1/\"shards\": 0/' a/report.json > r; eglr merge r",
       "shares[0]: the shard must be"},
      {"sed 's/\"meshes\": /&-/' a/report.json > r; eglr merge r", "meshes: expected a count"},
      {"eglr merge examples/x.json", "expected \"eglr-campaign\""},
      {"eglr merge a --json > r; eglr merge r", "a printed report not"},
      {"eglr merge", "nothing to merge"},
      {"eglr campaign --shard 4/3", "--shard: \"4\" is outside the limits 0 to 3"},
      {"eglr campaign --shard 4", "expected I/N"},
      {"eglr campaign --seconds 0", "--seconds: "},
      {"eglr campaign --grader printed --engine both", "--engine: the fast engine needs"},
      {"eglr campaign -o a/report.json", "cannot write there: Not a directory"},
      {"eglr merge a -o ''", "-o: a folder's name cannot be empty"},
      {"eglr search", "give --marks or --seconds"},
  }));
  Shell shell;
  shell.output("eglr campaign --cases 1 --boxes 9 -o a");
  const std::string report = shell.read("a/report.json");
  const Finished run = shell.run(command);
  CAPTURE(command);
  CHECK(run.status == 2);
  CHECK_THAT(run.err, Contains(message));
  CHECK(shell.read("a/report.json") == report);
}

TEST_CASE("a campaign from any start is another plan, and resumes as such") {
  const Shell shell;
  const std::string campaign = "eglr campaign --boxes 60 --engine both --any-start ";
  CHECK_THAT(shell.output(campaign + "--cases 4 -o run"), Catch::EndsWith("every verdict holds\n"));
  CHECK_THAT(shell.read("run/report.json"),
             Catch::Contains(R"("version": 2)") && Catch::Contains(R"("any_start": true)"));
  CHECK(shell.output(campaign + "--cases 8 -o run --json") ==
        shell.output(campaign + "--cases 8 --json"));
  CHECK_THAT(shell.run("eglr campaign --boxes 60 --engine both -o run").err,
             Catch::Contains("another seed, shard or plan"));

  shell.output("eglr campaign --boxes 60 --engine both --cases 8 -o squares");
  CHECK((load_campaign(shell.path("run")).tally != load_campaign(shell.path("squares")).tally));
}

TEST_CASE("distinct meshes are counted in bounded memory") {
  DistinctCounter counter;
  std::mt19937_64 random(1);
  for (std::size_t i = 0; i < DistinctCounter::capacity; ++i) counter.add(random() >> 1U);
  counter.add(*counter.kept().begin());
  CHECK(counter.is_exact());
  CHECK(counter.count() == DistinctCounter::capacity);
  for (std::size_t i = DistinctCounter::capacity; i < 100'000; ++i) counter.add(random() >> 1U);
  CHECK(counter.kept().size() == DistinctCounter::capacity + 1);
  CHECK(counter.count() > 97'000);
  CHECK(counter.count() < 103'000);

  const auto print_with = [](const Dyadic& knot) {
    return fingerprint(Mesh::tensor({1, 1}, {{0, knot, 2}, {0, 1}}));
  };
  CHECK(print_with(1 + Dyadic(1, -200)) != print_with(1 + Dyadic(3, -200)));
}

TEST_CASE("what a worker throws arrives in its turn") {
  std::vector<std::uint64_t> seen;
  const auto work = [](std::uint64_t position) {
    if (position == 500) throw AlgorithmError("stuck");
    return position;
  };
  const auto consume = [&](std::uint64_t position) { return seen.emplace_back(position) < 1000; };
  CHECK_REFUSED(work_in_order(2, UINT64_MAX, 4, work, consume), AlgorithmError, "stuck");
  CHECK(seen.size() == 498);
  CHECK(std::ranges::is_sorted(seen));
}

}  // namespace eglr::test
