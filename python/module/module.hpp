#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "eglr/files.hpp"

// The module eglr._core. It passes arrays and JSON; the package beside it gives those their form.
namespace eglr::python {

namespace py = pybind11;

/// Never changed, so Python may keep it across steps and share it between threads.
struct HeldModel {
  std::shared_ptr<const AnyModel> model;
};

inline HeldModel hold(AnyModel model) {
  return {std::make_shared<const AnyModel>(std::move(model))};
}

using Texts = std::vector<std::string>;

AnyContents contents_in(const std::string& json);

// Arrays pass through Python's buffer protocol. pybind11/numpy.h reads NumPy's C structures, which
// differ between NumPy 1 and 2, so a module built with it can be wrong under the other version.

/// A contiguous array of doubles, of any shape.
using Doubles = py::buffer;

std::vector<double> copy_of(const Doubles& array);

/// A flat NumPy array.
template <class Number>
py::buffer array_of(std::span<const Number> values) {
  const py::buffer array = py::module_::import("numpy").attr("empty")(
      values.size(), py::format_descriptor<Number>::format());
  std::ranges::copy(values, static_cast<Number*>(array.request(true).ptr));
  return array;
}

/// Throws once Python has given up waiting.
using Checkpoint = std::function<void()>;

/// Runs `work` on a thread of its own and without the GIL. Ctrl-C ends the wait at once, and the
/// work at its next checkpoint. So it must own all that it uses.
void run_interruptibly(std::function<void(const Checkpoint&)> work);

template <class Work>
auto interruptibly(Work work) {
  const auto result = std::make_shared<std::optional<std::invoke_result_t<Work, Checkpoint>>>();
  run_interruptibly([result, work = std::move(work)](const Checkpoint& checkpoint) {
    result->emplace(work(checkpoint));
  });
  return std::move(result->value());
}

/// The same for work on a model, in the plane or not.
template <class Work>
auto on_model(const HeldModel& held, Work work) {
  return interruptibly([held, work = std::move(work)](const Checkpoint& checkpoint) {
    return std::visit([&](const auto& model) { return work(model, checkpoint); }, *held.model);
  });
}

void bind_space(py::module_& module);
void bind_files(py::module_& module);
void bind_refinement(py::module_& module);
void bind_campaigns(py::module_& module);
void bind_analysis(py::module_& module);

}  // namespace eglr::python
