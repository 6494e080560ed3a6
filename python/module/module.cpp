#include "python/module/module.hpp"

#include <chrono>
#include <future>
#include <sstream>
#include <thread>

namespace eglr::python {

namespace {

/// While Python is ending, it unwinds a daemon thread that asks for the GIL. The frames above would
/// then free Python objects without the GIL, so the thread stays here until the process is gone.
void retake_gil(PyThreadState* state) {
  // NOLINTNEXTLINE(cppcoreguidelines-special-member-functions): it never leaves this function
  struct Barrier {
    bool is_passed = false;
    ~Barrier() {
      while (!is_passed) std::this_thread::sleep_for(std::chrono::hours(1));
    }
  } barrier;
  PyEval_RestoreThread(state);
  barrier.is_passed = true;
}

}  // namespace

AnyContents contents_in(const std::string& json) {
  std::istringstream in(json);
  return parse_any_contents(in);
}

std::vector<double> copy_of(const Doubles& array) {
  const py::buffer_info info = array.request();
  if (info.format != "d" || PyBuffer_IsContiguous(info.view(), 'C') == 0)
    throw py::type_error("expected a contiguous array of doubles");
  const auto* first = static_cast<const double*>(info.ptr);
  return {first, first + info.size};
}

void run_interruptibly(std::function<void(const Checkpoint&)> work) {
  const auto is_abandoned = std::make_shared<std::atomic<bool>>(false);
  std::packaged_task<void()> task([is_abandoned, work = std::move(work)] {
    work([&] {
      if (*is_abandoned) throw Error("interrupted");
    });
  });
  std::future<void> done = task.get_future();
  std::thread(std::move(task)).detach();
  const auto is_done_soon = [&] {
    PyThreadState* state = PyEval_SaveThread();
    const std::future_status status = done.wait_for(std::chrono::milliseconds(50));
    retake_gil(state);
    return status == std::future_status::ready;
  };
  for (bool is_done = false; !is_done;) {
    is_done = is_done_soon();
    if (PyErr_CheckSignals() == 0) continue;
    *is_abandoned = true;
    throw py::error_already_set();
  }
  done.get();
}

}  // namespace eglr::python

PYBIND11_MODULE(_core, module) {
  namespace py = pybind11;
  const auto& error = py::register_exception<eglr::Error>(module, "Error");
  const auto& input_error = py::register_exception<eglr::InputError>(
      module, "InputError", py::make_tuple(error, py::handle(PyExc_ValueError)));
  py::register_exception<eglr::LimitError>(module, "LimitError", input_error);
  py::register_exception<eglr::AlgorithmError>(module, "AlgorithmError", error);
  eglr::python::bind_space(module);
  eglr::python::bind_files(module);
  eglr::python::bind_refinement(module);
  eglr::python::bind_campaigns(module);
  eglr::python::bind_analysis(module);
}
