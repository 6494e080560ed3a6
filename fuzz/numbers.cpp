// Two numbers with a space between: a refusal, or values that obey the laws of arithmetic.

#include "eglr/numbers.hpp"

#include "expect.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using eglr::Rational;
  using eglr::fuzz::expect;
  const std::string text(data, data + size);
  const std::size_t space = text.find(' ');
  const auto pair = eglr::fuzz::unless_refused([&] {
    return std::pair(Rational::parse(text.substr(0, space)),
                     Rational::parse(text.substr(space + 1)));
  });
  if (!pair) return 0;

  const auto& [a, b] = *pair;
  expect(Rational::parse(a.to_string()) == a, "a number reads back");
  expect(a + b - b == a, "subtraction undoes addition");
  expect((a + b) * (a - b) == (a * a) - (b * b), "multiplication distributes");
  expect(b == 0 || a / b * b == a, "multiplication undoes division");
  expect((a < b) == ((b - a).sign() > 0), "order follows sign");
  expect(Rational(a.floor()) <= a && a < Rational(a.floor() + 1), "floor is the integer below");

  const auto x = a.to_dyadic();
  const auto y = b.to_dyadic();
  if (!x || !y) return 0;
  expect(Rational(*x + *y) == a + b && Rational(*x - *y) == a - b && Rational(*x * *y) == a * b,
         "dyadics compute as rationals");
  expect((*x <=> *y) == (a <=> b) && x->to_string() == a.to_string(),
         "dyadics compare and print as rationals");
  return 0;
}
