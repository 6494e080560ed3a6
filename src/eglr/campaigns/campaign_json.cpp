#include <sstream>
#include <utility>

#include "eglr/campaigns.hpp"
#include "eglr/formats/sequence_json.hpp"
#include "eglr/text/json_parser.hpp"
#include "eglr/text/json_text.hpp"
#include "eglr/text/text.hpp"

namespace eglr {

namespace {

constexpr int newest_campaign_version = 2;

int version_of_report(const Plan& plan) {
  const Sequence plainest{{plan.walk.degree.value_or(Settings().degree)}};
  return plan.walk.any_start ? newest_campaign_version : version_for(plainest);
}

JsonObject spell_plan(const Plan& plan) {
  JsonObject object;
  object.add("strategy", name_of(plan.walk.strategy))
      .add("grader", name_of(plan.walk.grader))
      .add("engine", name_of(plan.oracle.engines));
  if (plan.walk.degree) object.add("degree", *plan.walk.degree);
  if (plan.walk.any_start) object.add("any_start", true);
  const auto spell_claim = [](Claim claim) { return json_string(name_of(claim)); };
  return object.add("boxes", plan.walk.boxes)
      .add_json("verdicts", json_list(plan.oracle.claims, spell_claim));
}

JsonObject spell_spread(const Spread& spread) {
  JsonObject object;
  for (const auto& [property, counts] : spread) {
    JsonObject values;
    for (const auto& [value, count] : counts) values.add(value, count);
    if (!object.members().empty()) object.new_line(2);
    object.add(property, values);
  }
  return object;
}

std::string spell_finding(const std::pair<const std::string, Finding>& entry) {
  const auto& [name, finding] = entry;
  std::ostringstream sequence;
  write_sequence_json(sequence, finding.sequence);
  std::string on_one_line = sequence.str();
  std::erase(on_one_line, '\n');
  return JsonObject()
      .add("fails", name)
      .add("cases", finding.cases)
      .add("seed", std::to_string(finding.seed))
      .add("case", finding.index)
      .add("file", file_name_of(name, finding))
      .add_json("sequence", on_one_line)
      .text();
}

std::uint64_t count_from(const JsonValue& value) {
  const Rational number = value.rational();
  const auto machine = number.numerator().to_int64();
  if (!number.is_integer() || !machine || *machine < 0) value.refuse("expected a count");
  return static_cast<std::uint64_t>(*machine);
}

Plan plan_from(const JsonValue& value) {
  value.allow_keys({"strategy", "grader", "engine", "degree", "any_start", "boxes", "verdicts"});
  Plan plan;
  plan.walk.strategy = value.member("strategy").named<Strategy>();
  plan.walk.grader = value.member("grader").named<Grader>();
  if (const auto degree = value.find("degree")) plan.walk.degree = degree->degree();
  if (const auto any = value.find("any_start")) plan.walk.any_start = any->boolean();
  plan.walk.boxes = count_from(value.member("boxes"));
  plan.oracle = {{}, value.member("engine").named<Engines>()};
  for (const JsonValue& claim : value.member("verdicts").elements()) {
    plan.oracle.claims.push_back(claim.named<Claim>());
  }
  return plan;
}

void read_share(const JsonValue& value, Campaign& campaign) {
  value.allow_keys({"seed", "shard", "shards", "cases"});
  const Share share{count_from(value.member("seed")), count_from(value.member("shard")),
                    count_from(value.member("shards"))};
  if (share.shard >= share.shards) value.refuse("the shard must be below the number of shards");
  campaign.done[share] = count_from(value.member("cases"));
}

void read_finding(const JsonValue& value, Tally& tally) {
  value.allow_keys({"fails", "cases", "seed", "case", "file", "sequence"});
  const std::string name = value.member("fails").string();
  value.blame([&] { require_failure_name(name); });
  tally.findings[name] = {count_from(value.member("cases")), count_from(value.member("seed")),
                          count_from(value.member("case")),
                          sequence_from(value.member("sequence"))};
}

}  // namespace

void write_campaign_json(std::ostream& out, const Campaign& campaign, bool with_fingerprints) {
  const Tally& tally = campaign.tally;
  JsonObject head;
  head.add("format", "eglr-campaign").add("version", version_of_report(campaign.plan));
  head.new_line().add("plan", spell_plan(campaign.plan));
  head.new_line().add("cases", tally.cases).add("meshes", tally.meshes).add("boxes", tally.boxes);
  head.add("distinct_meshes", tally.distinct.count());
  head.add("distinct_is_exact", tally.distinct.is_exact());
  out << head.new_line().add("spread", spell_spread(tally.spread)).opening();
  // Seeds and fingerprints are strings, as many JSON readers round large numbers.
  write_json_records(out, "shares", campaign.done, [](const auto& entry) {
    return JsonObject()
        .add("seed", std::to_string(entry.first.seed))
        .add("shard", entry.first.shard)
        .add("shards", entry.first.shards)
        .add("cases", entry.second)
        .text();
  });
  write_json_records(out, "failures", tally.findings, spell_finding);
  if (with_fingerprints) {
    write_json_records(out, "fingerprints", tally.distinct.kept(),
                       [](std::uint64_t print) { return json_string(std::to_string(print)); });
  }
  out << "}\n";
}

Campaign parse_campaign(std::string bytes) {
  const JsonNode tree = parse_json(decode_text(std::move(bytes)));
  const JsonValue root(tree);
  root.require_format("eglr-campaign", newest_campaign_version);
  root.allow_keys({"format", "version", "plan", "cases", "meshes", "boxes", "distinct_meshes",
                   "distinct_is_exact", "spread", "shares", "failures", "fingerprints"});
  Campaign campaign{plan_from(root.member("plan"))};
  Tally& tally = campaign.tally;
  tally.cases = count_from(root.member("cases"));
  tally.meshes = count_from(root.member("meshes"));
  tally.boxes = count_from(root.member("boxes"));
  for (const auto& [property, counts] : root.member("spread").entries()) {
    for (const auto& [value, count] : counts.entries()) {
      tally.spread[printable(property)][printable(value)] = count_from(count);
    }
  }
  for (const JsonValue& share : root.member("shares").elements()) read_share(share, campaign);
  for (const JsonValue& finding : root.member("failures").elements()) read_finding(finding, tally);
  if (!root.find("fingerprints")) {
    root.refuse(
        R"(the key "fingerprints" is missing: a saved report.json has it, a printed report not)");
  }
  for (const JsonValue& print : root.member("fingerprints").elements()) {
    tally.distinct.add(count_from(print));
  }
  return campaign;
}

}  // namespace eglr
