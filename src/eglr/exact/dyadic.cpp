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

Dyadic Dyadic::sum_unbounded(const Dyadic& a, int b_sign, const Dyadic& b) {
  const std::int64_t unit = std::min(a.exponent_, b.exponent_);
  const auto aligned = [&](const Dyadic& term) {
    return term.exponent_ == unit ? term.mantissa_ : term.mantissa_ << (term.exponent_ - unit);
  };
  return {b_sign > 0 ? aligned(a) + aligned(b) : aligned(a) - aligned(b), unit};
}

// Signs and magnitudes mostly decide, which spares a long shift.
std::strong_ordering Dyadic::compare_unbounded(const Dyadic& a, const Dyadic& b) {
  const std::int64_t gap = a.exponent_ - b.exponent_;
  if (a.sign() != b.sign()) return a.sign() <=> b.sign();
  if (const std::int64_t longer = a.floor_log2() - b.floor_log2(); longer != 0) {
    return longer * a.sign() <=> 0;
  }
  return gap > 0 ? (a.mantissa_ << gap) <=> b.mantissa_ : a.mantissa_ <=> (b.mantissa_ << -gap);
}

std::ostream& operator<<(std::ostream& out, const Dyadic& value) {
  return out << value.to_string();
}

}  // namespace eglr
