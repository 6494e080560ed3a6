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
  switch (format) {
    case OutputFormat::json:
      write_mesh_json(out, space, control);
      return {};
    case OutputFormat::lr:
      return write_lr(out, space, control);
    case OutputFormat::g2:
      return write_g2(out, space, control);
    case OutputFormat::vtu:
      return write_vtu(out, space, control);
    default:
      write_picture(out, format, picture_of(space, report));
      return {};
  }
}

Warnings save(const std::filesystem::path& path, const Space& space, const Report& report,
              const std::optional<ControlPoints>& control) {
  const OutputFormat format = output_format_of(path);
  Warnings warnings;
  write_file(path, [&](std::ostream& out) {
    warnings = write_space(out, format, space, report, control);
  });
  return warnings;
}

void save(const std::filesystem::path& path, const Picture& picture) {
  const OutputFormat format = output_format_of(path);
  write_file(path, [&](std::ostream& out) { write_picture(out, format, picture); });
}

}  // namespace eglr
