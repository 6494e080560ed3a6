#pragma once

#include <string>

#include "eglr/numbers.hpp"

namespace eglr {

/// A number for a message: exact if that is short, and else as "about 0.333333". One that is all
/// but whole is "1 - about 1e-48", so that the difference shows.
std::string short_text(const Rational& value);

}  // namespace eglr
