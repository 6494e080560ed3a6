#include "eglr/text/files.hpp"

#include <csignal>
#include <sstream>

#include "eglr/formats/view.hpp"
#include "eglr/lr/any_axes.hpp"
#include "python/module/module.hpp"

namespace eglr::python {

namespace {

using Loaded = std::pair<std::vector<HeldModel>, Warnings>;

Loaded models_of(std::vector<AnyContents> patches, const Checkpoint& checkpoint) {
  Loaded loaded;
  Warnings& warnings = loaded.second;
  bool looks_like_nurbs = false;
  const auto take = [&](auto& contents) {
    warnings.insert(warnings.end(), contents.warnings.begin(), contents.warnings.end());
    warnings.insert(warnings.end(), contents.contradictions.begin(), contents.contradictions.end());
    looks_like_nurbs = looks_like_nurbs || contents.looks_like_nurbs;
    loaded.first.push_back(
        hold(model_of(std::move(contents), {}, [&](std::size_t /*boxes*/) { checkpoint(); })));
  };
  for (AnyContents& patch : patches) std::visit(take, patch);
  if (looks_like_nurbs) {
    warnings.emplace_back(
        "the last coordinate looks like the weight of a NURBS; if it is, give nurbs=True");
  }
  return loaded;
}

/// From a file, or else from its text.
Loaded read_models(const std::string& source, bool is_path, bool takes_all,
                   std::optional<std::size_t> patch, bool is_nurbs, const std::string& knots) {
  return interruptibly([=](const Checkpoint& checkpoint) {
    const Reading reading{
        .patch = patch, .is_nurbs = is_nurbs, .knots = from_name<KnotReading>(knots)};
    std::istringstream text(source);
    std::vector<AnyContents> patches;
    try {
      if (takes_all) {
        patches = is_path ? read_patches(source, {}, reading) : parse_patches(text, {}, reading);
      } else {
        patches.push_back(is_path ? read_any_contents(source, {}, reading)
                                  : parse_any_contents(text, {}, reading));
      }
    } catch (const SeveralPatches& error) {
      throw InputError(error.what() + std::string(" with patch=N, or list them with ") +
                       (is_path ? "read_patches" : "parse_patches"));
    }
    return models_of(std::move(patches), checkpoint);
  });
}

std::optional<Box> window_of(const Texts& edges) {
  if (edges.empty()) return std::nullopt;
  if (edges.size() != 4) throw InputError("zoom: expected x0, x1, y0, y1");
  return nd::box_of_edges<2>([&](std::size_t k) { return Coordinate::of(edges[k]); });
}

/// The calling thread gives the draft its name, so a save that was abandoned replaces nothing.
Warnings save_model(const HeldModel& held, const std::string& path, bool is_mapped, bool has_axes,
                    bool has_title, const Texts& window, const Doubles& values, bool as_tensor) {
  const OutputFormat format = output_format_of(path);
  View view{.is_mapped = is_mapped, .shading = {"value", copy_of(values)}};
  if ((is_mapped && is_picture(format)) || has_axes || !has_title || !window.empty())
    view.look = Look{.window = window_of(window), .has_title = has_title, .has_axes = has_axes};
  const auto files = std::make_shared<OutputFiles>();
  const auto write = [=](const auto& model, const Checkpoint&) {
    Warnings warnings = idle_parts_of(view, format, model);
    const bool writes_tensor = as_tensor && format == OutputFormat::g2;
    if (as_tensor && !writes_tensor)
      warnings.emplace_back("tensor has no effect without a .g2 file");
    files->add(path, [&](std::ostream& out) {
      const Warnings more =
          writes_tensor ? write_tensor_g2(out, model) : write_model(out, format, model, {}, view);
      warnings.insert(warnings.end(), more.begin(), more.end());
    });
    return warnings;
  };
  try {
    Warnings warnings = on_model(held, write);
    files->commit();
    return warnings;
  } catch (const py::error_already_set&) {
    files->abandon();
    throw;
  }
}

/// A daemon thread may be in the middle of a save when Python ends.
void discard_drafts_at_exit() {
  sigset_t earlier;
  pthread_sigmask(SIG_SETMASK, nullptr, &earlier);
  discard_all_drafts();
  // After Ctrl-C, Python ends itself by that signal.
  pthread_sigmask(SIG_SETMASK, &earlier, nullptr);
}

std::string model_text(const HeldModel& held, const std::string& extension) {
  return on_model(
      held, [format = from_name<OutputFormat>(extension)](const auto& model, const Checkpoint&) {
        std::ostringstream out;
        write_model(out, format, model);
        return out.str();
      });
}

}  // namespace

void bind_files(py::module_& module) {
  Py_AtExit(discard_drafts_at_exit);
  module.def("read", read_models).def("save", save_model).def("text", model_text);
}

}  // namespace eglr::python
