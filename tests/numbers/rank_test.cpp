#include "tests/support/catch.hpp"

namespace eglr::test {

namespace {

Rank rank_of(const std::vector<std::vector<Rational>>& rows) {
  std::vector<SparseVector> vectors;
  vectors.reserve(rows.size());
  for (const auto& row : rows) vectors.push_back(to_sparse(row));
  return exact_rank(vectors);
}

}  // namespace

TEST_CASE("a Hilbert matrix that defeats floats has full rank") {
  std::vector<std::vector<Rational>> rows;
  for (int i = 0; i < 20; ++i) {
    rows.emplace_back();
    for (int j = 0; j < 20; ++j) rows.back().emplace_back(1, i + j + 1);
  }
  CHECK(rank_of(rows).rank == 20);
  CHECK(rank_of(rows).null_vector.empty());
}

TEST_CASE("a dependence comes with a relation in coprime integers") {
  const Rank rank = rank_of({{2, 0, 4}, {0, 7, 0}, {{1, 3}, 0, {2, 3}}, {2, 7, 4}, {0, 0, 1}});
  CHECK(rank.rank == 3);
  CHECK(rank.null_vector == std::vector<Rational>{1, 0, -6, 0, 0});
  CHECK(rank_of({{0, 0, 0}}).null_vector == std::vector<Rational>{1});
  CHECK(rank_of({}).rank == 0);
}

TEST_CASE("a deficiency modulo a prime is not believed") {
  const Integer prime = GENERATE((Integer(1) << 31) - 1, (Integer(1) << 61) - 1);
  CHECK(rank_of({{1, 1}, {1, prime + 1}}).rank == 2);
  CHECK(rank_of({{{1, prime}, 1}, {0, 1}}).rank == 2);
  CHECK(rank_of({{{1, prime}, 1}, {1, prime}}).rank == 1);
}

TEST_CASE("columns that the prime finds redundant still count") {
  const Integer prime = (Integer(1) << 31) - 1;
  CHECK(rank_of({{1, 2, 3, 4, 5, 6}, {2, 4, 6, 8, 10, prime + 12}}).rank == 2);
  const Rank rank = rank_of({{1, 2, 3, 4, 5, 6}, {2, 4, 6, 8, 10, 12}, {3, 6, 9, 12, 15, 18}});
  CHECK(rank.rank == 1);
  CHECK(rank.null_vector == std::vector<Rational>{2, -1, 0});
}

}  // namespace eglr::test
