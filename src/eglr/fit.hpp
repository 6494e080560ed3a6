// Adaptive least squares on scattered points. It is part of the target eglr::analysis.

#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "eglr/files.hpp"
#include "eglr/numerics.hpp"

namespace eglr {

struct Sample {
  RealPoint point;
  double value = 0;
};

/// Reads the rows x, y, z of a CSV file, as read_marks_with_warnings() does its points.
std::vector<Sample> read_samples_with_warnings(std::istream& in, Warnings& warnings);
/// This makes the same guesses, but does not tell of them.
std::vector<Sample> read_samples(std::istream& in);

struct FitOptions {
  Degree degree{2, 2};
  /// The largest error at a sample; by default a hundredth of the range of the values.
  std::optional<double> tolerance{};
  Limits limits{};
};

struct Fit {
  /// On the samples' bounding box, with one coordinate.
  Model model;
  double tolerance = 0;
  double max_error = 0;
  double rms_error = 0;
  /// The number of samples that miss the tolerance.
  std::size_t outside = 0;
  /// The largest on each box; 0 on an empty one.
  std::vector<double> box_errors{};
  /// Why the tolerance was not met; empty if it was.
  std::string shortfall{};
};

/// Fits, halves the boxes that miss the tolerance by EG, and fits again. `after_round` gets each
/// fit, as yet without control points and perhaps of some of the samples, and may throw. Throws
/// InputError unless the samples are finite and span an area, and the tolerance is positive.
///
/// At every degree, the errors that it reports are those of the returned surface, to within 1e-13
/// of its largest coefficient and the rounding of the points.
Fit fit(std::vector<Sample> samples, const FitOptions& options = {},
        const std::function<void(const Fit&)>& after_round = {});

/// The mesh, shaded by the errors.
Picture picture_of_errors(const Fit& result);

}  // namespace eglr
