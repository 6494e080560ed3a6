#pragma once

#include <rapidcheck.h>

#include <catch2/catch.hpp>
#include <string>

#include "tests/support/meshes.hpp"

namespace eglr::test {

/// RapidCheck's parameters: seed 1 and this many cases, unless RC_PARAMS says otherwise.
rc::detail::TestParams parameters_for(int cases);

/// Prints the distribution of the cases, or fails with the shrunk one and a replay command.
void report(const rc::detail::TestResult& result, const rc::detail::TestParams& parameters);

/// Checks a RapidCheck property as the running Catch2 test.
template <class Property>
void check_property(int cases, const Property& property) {
  const rc::detail::TestParams parameters = parameters_for(cases);
  report(rc::detail::checkTestable(property, rc::detail::TestMetadata(), parameters), parameters);
}

}  // namespace eglr::test
