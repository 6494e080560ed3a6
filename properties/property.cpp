#include "properties/property.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <iostream>
#include <sstream>

#include "eglr/base/shell_word.hpp"

namespace eglr::test {

rc::detail::TestParams parameters_for(int cases) {
  const char* variable = std::getenv("RC_PARAMS");
  const std::string given = variable == nullptr ? "" : variable;
  rc::detail::TestParams parameters = rc::detail::configuration().testParams;
  if (given.find("seed=") == std::string::npos) parameters.seed = 1;
  if (given.find("max_success=") == std::string::npos) parameters.maxSuccess = cases;
  return parameters;
}

void report(const rc::detail::TestResult& result, const rc::detail::TestParams& parameters) {
  const std::string name = Catch::getResultCapture().getCurrentTestName();
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  if (result.is<rc::detail::SuccessResult>()) {
    std::cout << name << ": " << message.str() << '\n';
    SUCCEED();
    return;
  }
  std::string pattern;
  for (const char letter : name) {
    if (letter == ',' || letter == '[') pattern += '\\';
    pattern += letter;
  }
  // Not in the failure's message, which Catch2 would break into lines.
  std::cout << fmt::format(
      "\nReplay:\nRC_PARAMS='seed={} max_success={} max_size={}' build/release/bin/properties {}\n",
      parameters.seed, parameters.maxSuccess, parameters.maxSize, shell_word(pattern));
  FAIL(message.str());
}

}  // namespace eglr::test
