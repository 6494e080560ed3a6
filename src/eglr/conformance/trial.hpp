#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "eglr/conformance/process.hpp"
#include "eglr/conformance/vector.hpp"
#include "eglr/io/picture.hpp"

namespace eglr::conformance {

enum class Cause : std::uint8_t { differs, crash, timeout, garbage };

/// Why a program failed a case.
struct Failure {
  Cause cause = Cause::differs;
  std::string message{};
  /// One sentence each: the first differences, or the program's last words.
  std::vector<std::string> details{};
  /// The standard input on which it failed.
  std::string input{};
  /// The first step whose result is wrong, counted from 1; 0 for the starting mesh.
  std::optional<std::size_t> step{};
  /// The first box that only one side has divided, or else the place of the first difference.
  std::optional<Box> box{};
  std::optional<Picture> picture{};
  /// The known mistakes that give just the program's mesh.
  Flags mistakes{};
};

/// Gives the program the vector's sequence, and compares the mesh that it prints. If that differs,
/// runs it again on ever longer beginnings of the sequence, to find the first wrong step.
std::optional<Failure> try_refiner(const Program& program, const Vector& vector);

/// Gives the program the vector's mesh, and compares the verdicts that it prints.
std::optional<Failure> try_checker(const Program& program, const Vector& vector);

}  // namespace eglr::conformance

template <>
struct eglr::Spelling<eglr::conformance::Cause> {
  static constexpr std::string_view kind = "cause";
  static constexpr std::array<std::string_view, 4> names{"differs", "crash", "timeout", "garbage"};
};
