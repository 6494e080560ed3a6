// Any bytes as a campaign's report: a refusal, or a campaign that reads back.

#include <sstream>

#include "eglr/campaigns.hpp"
#include "expect.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const auto campaign =
      eglr::fuzz::unless_refused([&] { return eglr::parse_campaign({data, data + size}); });
  if (!campaign) return 0;
  std::ostringstream out;
  write_campaign_json(out, *campaign, true);
  eglr::fuzz::expect(eglr::parse_campaign(out.str()) == *campaign, "a campaign reads back");
  out << campaign_text(*campaign, ".");
  return 0;
}
