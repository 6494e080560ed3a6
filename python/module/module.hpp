#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <atomic>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "eglr/files.hpp"

// The module eglr._core. It passes arrays and JSON; the package beside it gives those their form.
namespace eglr::python {

namespace py = pybind11;

/// Never changed, so Python may keep it across steps and share it between threads.
struct HeldModel {
  std::shared_ptr<const AnyModel> model;
};

using Doubles = py::array_t<double, py::array::c_style | py::array::forcecast>;

inline std::vector<double> copy_of(const Doubles& array) {
  return {array.data(), array.data() + array.size()};
}

template <class Number>
py::array_t<Number> array_of(std::span<const Number> values) {
  return py::array_t<Number>(static_cast<py::ssize_t>(values.size()), values.data());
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
void bind_refinement(py::module_& module);
void bind_analysis(py::module_& module);

}  // namespace eglr::python
