#include <fmt/format.h>

#include <cctype>

#include "eglr/basics.hpp"
#include "eglr/files.hpp"
#include "eglr/formats/g2_file.hpp"
#include "eglr/formats/lr_file.hpp"
#include "eglr/formats/mesh_json.hpp"
#include "eglr/formats/vtu.hpp"
#include "eglr/pictures.hpp"
#include "eglr/text/files.hpp"

namespace eglr {

namespace {

Warnings write_parts(std::ostream& out, OutputFormat format, const Space& space,
                     const Report& report, const std::optional<ControlPoints>& control,
                     const Manner& manner) {
  switch (format) {
    case OutputFormat::json:
      write_mesh_json(out, space, control, manner);
      return {};
    case OutputFormat::lr:
      return write_lr(out, space, control, manner);
    case OutputFormat::g2:
      return write_g2(out, space, control, manner);
    case OutputFormat::vtu:
      return write_vtu(out, space, control);
    default:
      write_picture(out, format, picture_of(space, report));
      return {};
  }
}

template <class Write>
Warnings save_by(const std::filesystem::path& path, const Write& write) {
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
  return write_parts(out, format, space, report, control, {});
}

Warnings write_model(std::ostream& out, OutputFormat format, const Model& model,
                     const Report& report) {
  return write_parts(out, format, model.space, report, model.control_points, model.manner);
}

bool holds_patches(OutputFormat format) {
  return format == OutputFormat::lr || format == OutputFormat::g2;
}

Warnings write_patches(std::ostream& out, OutputFormat format, std::span<const Model> patches) {
  if (patches.empty()) throw InputError("there is no patch to write");
  if (patches.size() == 1) return write_model(out, format, patches.front());
  if (!holds_patches(format)) {
    throw InputError(fmt::format("a {} file holds one patch, not {}; .lr and .g2 hold several",
                                 name_of(format), patches.size()));
  }
  Warnings warnings;
  std::set<std::string> said;
  for (std::size_t i = 0; i < patches.size(); ++i) {
    const std::string place = fmt::format("patch {}", i + 1);
    for (const auto& text : at_place(place, [&] { return write_model(out, format, patches[i]); })) {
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

Warnings save(const std::filesystem::path& path, const Model& model, const Report& report) {
  return save_by(path, [&](std::ostream& out, OutputFormat format) {
    return write_model(out, format, model, report);
  });
}

Warnings save_patches(const std::filesystem::path& path, std::span<const Model> patches) {
  return save_by(path, [&](std::ostream& out, OutputFormat format) {
    return write_patches(out, format, patches);
  });
}

void save(const std::filesystem::path& path, const Picture& picture) {
  const OutputFormat format = output_format_of(path);
  write_file(path, [&](std::ostream& out) { write_picture(out, format, picture); });
}

void volumes::require_writable_as(OutputFormat format) {
  if (format == OutputFormat::lr || format == OutputFormat::vtu) return;
  throw InputError("a volume is written as .lr or .vtu, not as " + std::string(name_of(format)));
}

Warnings volumes::write_space(std::ostream& out, OutputFormat format, const Space& space) {
  require_writable_as(format);
  return format == OutputFormat::lr ? write_lr(out, space) : write_vtu(out, space);
}

}  // namespace eglr
