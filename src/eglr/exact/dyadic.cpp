#include "eglr/exact/dyadic.hpp"

#include <ostream>

#include "eglr/exact/error.hpp"
#include "eglr/exact/rational.hpp"

namespace eglr {

Dyadic Dyadic::parse(std::string_view text) {
  if (auto value = Rational::parse(text).to_dyadic()) return *std::move(value);
  throw InputError(quote(text) + " is not dyadic: its denominator must be a power of two");
}

std::string Dyadic::to_string() const {
  if (exponent_ >= 0) return (mantissa_ << exponent_).to_string();
  return mantissa_.to_string() + '/' + (Integer(1) << -exponent_).to_string();
}

// Signs and magnitudes mostly decide, which spares a long shift.
std::strong_ordering Dyadic::compare_far_apart(const Dyadic& a, const Dyadic& b) {
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  if (const std::int64_t gap = a.floor_log2() - b.floor_log2(); gap != 0) {
    return gap * a.sign() <=> 0;
  }
  return (a - b).sign() <=> 0;
}

std::ostream& operator<<(std::ostream& out, const Dyadic& value) {
  return out << value.to_string();
}

}  // namespace eglr
