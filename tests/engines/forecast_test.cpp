#include "eglr/engines/forecast.hpp"

#include "tests/support/catch.hpp"

namespace eglr::test {

TEST_CASE("the forecast is within a small factor of the true count") {
  const auto [marks, steps] = GENERATE(table<Marks, int>({{{.along = {Shape::diagonal}}, 22},
                                                          {{.along = {Shape::circle}}, 22},
                                                          {{.inside = {Shape::bean}}, 13}}));
  const Integer forecast = fewest_boxes_after({marks, steps}, {});
  const Integer boxes = refine({{}, {{marks, steps}}}).box_count();
  CHECK(forecast <= boxes);
  CHECK(5 * forecast > boxes);
}

TEST_CASE("a request a few steps past the limit is refused, and one that fits is not") {
  const Marks diagonal{.along = {Shape::diagonal}};
  CHECK_NOTHROW(require_within_forecast({diagonal, 36}, {}, {}));
  CHECK_REFUSED(require_within_forecast({diagonal, 42}, {}, {}), LimitError, "limit of 20000000");
  CHECK_REFUSED(require_within_forecast({diagonal, 34}, {.degree = {20, 20}}, {}), LimitError,
                "limit");
  CHECK_REFUSED(
      require_within_forecast({{.inside = {Shape::triangle}}, 29}, {.strategy = Strategy::hlr}, {}),
      LimitError, "limit");
}

TEST_CASE("a huge request is refused at once with every strategy") {
  const Strategy strategy = GENERATE(from_range(every<Strategy>()));
  const Sequence plane{{.strategy = strategy}, {{{.inside = {box("0 1 0 1")}}, 40}}};
  CHECK_REFUSED(require_feasible(plane, {}), LimitError, "limit");
  const volumes::Sequence volume{{.strategy = Strategy::structured},
                                 {{{.inside = {domain_of(volumes::Settings())}}, 40}}};
  CHECK_REFUSED(require_feasible(volume, {}), LimitError, "limit");
}

}  // namespace eglr::test
