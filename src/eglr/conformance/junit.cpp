#include <fmt/format.h>

#include <ostream>

#include "eglr/conformance.hpp"
#include "eglr/pictures.hpp"

namespace eglr::conformance {

void write_junit(std::ostream& out, const std::vector<Result>& results) {
  const Tally tally = tally_of(results);
  const std::string counts =
      fmt::format(R"(tests="{}" failures="{}" errors="0")", results.size(), tally.failed);
  // Jenkins' schema allows "skipped" on the inner element only.
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      << fmt::format("<testsuites {0}>\n <testsuite name=\"eglr conform\" {0} skipped=\"{1}\">\n",
                     counts, tally.skipped);
  for (const Result& result : results) {
    out << fmt::format(R"(  <testcase classname="eglr.conform" name="{}">)", xml_text(result.id));
    if (result.is_skipped) out << "<skipped/>";
    if (const auto& failure = result.failure) {
      out << fmt::format(R"(<failure type="{}" message="{}">)", name_of(failure->cause),
                         xml_text(failure->message));
      for (const std::string& line : explanation_of(result)) out << xml_text(line) << '\n';
      out << "</failure>";
    }
    out << "</testcase>\n";
  }
  out << " </testsuite>\n</testsuites>\n";
}

}  // namespace eglr::conformance
