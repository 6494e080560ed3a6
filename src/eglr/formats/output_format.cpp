#include <fmt/format.h>

#include <cctype>

#include "eglr/basics.hpp"
#include "eglr/files.hpp"
#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/view.hpp"
#include "eglr/formats/vtu.hpp"
#include "eglr/pictures.hpp"
#include "eglr/text/files.hpp"

namespace eglr {

namespace {

template <AnySpace S>
Warnings write_parts(std::ostream& out, OutputFormat format, const S& space,
                     const BasicReport<S::axes>& report,
                     const std::optional<ControlPoints>& control, const Manner& manner,
                     const View& view) {
  switch (format) {
    case OutputFormat::json:
      write_mesh_json(out, space, control, manner);
      return {};
    case OutputFormat::lr:
      return write_lr(out, space, control, manner);
    case OutputFormat::g2:
      return write_g2(out, space, control, manner);
    case OutputFormat::vtu:
      return write_vtu(out, space, control, view.is_mapped, view.shading);
    default:
      write_picture(out, format, picture_of(space, report, view.slice));
      return {};
  }
}

Warnings save_by(const std::filesystem::path& path,
                 const std::function<Warnings(std::ostream&, OutputFormat)>& write) {
  const OutputFormat format = output_format_of(path);
  Warnings warnings;
  write_file(path, [&](std::ostream& out) { warnings = write(out, format); });
  return warnings;
}

}  // namespace

std::string extension_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return extension;
}

OutputFormat output_format_of(const std::filesystem::path& path) {
  return at_place(printable(path.string()),
                  [&] { return from_name<OutputFormat>(extension_of(path)); });
}

bool is_picture(OutputFormat format) {
  return format == OutputFormat::svg || format == OutputFormat::tikz || format == OutputFormat::tex;
}

void write_picture(std::ostream& out, OutputFormat format, const Picture& picture) {
  switch (format) {
    case OutputFormat::svg:
      return write_svg(out, picture);
    case OutputFormat::tikz:
      return write_tikz(out, picture);
    case OutputFormat::tex:
      return write_tex(out, picture);
    default:
      throw InputError("expected a picture: .svg, .tikz or .tex");
  }
}

Warnings write_space(std::ostream& out, OutputFormat format, const Space& space,
                     const Report& report, const std::optional<ControlPoints>& control) {
  return write_parts(out, format, space, report, control, {}, {});
}

template <std::size_t Axes>
Warnings write_model(std::ostream& out, OutputFormat format, const BasicModel<Axes>& model,
                     const BasicReport<Axes>& report, const View& view) {
  if (!is_picture(format))
    return write_parts(out, format, model.space, report, model.control_points, model.manner, view);
  write_picture(out, format, as_viewed(picture_of(model.space, report, view.slice), model, view));
  return {};
}

bool holds_patches(OutputFormat format) {
  return format == OutputFormat::lr || format == OutputFormat::g2;
}

Warnings write_patches(std::ostream& out, OutputFormat format, std::span<const AnyModel> patches) {
  if (patches.empty()) throw InputError("there is no patch to write");
  const auto write = [&](std::size_t i) {
    return std::visit([&](const auto& model) { return write_model(out, format, model); },
                      patches[i]);
  };
  if (patches.size() == 1) return write(0);
  if (!holds_patches(format)) {
    throw InputError(fmt::format("a {} file holds one patch, not {}; .lr and .g2 hold several",
                                 name_of(format), patches.size()));
  }
  Warnings warnings;
  std::set<std::string> said;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const std::string place = fmt::format("patch {}", i + 1);
    for (const auto& text : at_place(place, [&] { return write(i); })) {
      if (said.insert(text).second) warnings.push_back(fmt::format("{}: {}", place, text));
    }
  }
  return warnings;
}

Warnings save(const std::filesystem::path& path, const Space& space, const Report& report,
              const std::optional<ControlPoints>& control) {
  return save_by(path, [&](std::ostream& out, OutputFormat format) {
    return write_space(out, format, space, report, control);
  });
}

template <std::size_t Axes>
Warnings save(const std::filesystem::path& path, const BasicModel<Axes>& model,
              const BasicReport<Axes>& report, const View& view) {
  return save_by(path, [&](std::ostream& out, OutputFormat format) {
    Warnings warnings = write_model(out, format, model, report, view);
    for (const std::string& text : idle_parts_of(view, format, model)) warnings.push_back(text);
    return warnings;
  });
}

Warnings save_patches(const std::filesystem::path& path, std::span<const AnyModel> patches) {
  return save_by(path, [&](std::ostream& out, OutputFormat format) {
    return write_patches(out, format, patches);
  });
}

void save(const std::filesystem::path& path, const Picture& picture) {
  const OutputFormat format = output_format_of(path);
  write_file(path, [&](std::ostream& out) { write_picture(out, format, picture); });
}

Warnings volumes::write_space(std::ostream& out, OutputFormat format, const Space& space,
                              const Report& report) {
  return write_model(out, format, Model{space}, report);
}

Warnings volumes::save(const std::filesystem::path& path, const Space& space,
                       const Report& report) {
  return eglr::save(path, Model{space}, report);
}

template Warnings write_model(std::ostream&, OutputFormat, const Model&, const Report&,
                              const View&);
template Warnings save(const std::filesystem::path&, const Model&, const Report&, const View&);
template Warnings write_model(std::ostream&, OutputFormat, const volumes::Model&,
                              const volumes::Report&, const View&);
template Warnings save(const std::filesystem::path&, const volumes::Model&, const volumes::Report&,
                       const View&);

}  // namespace eglr
