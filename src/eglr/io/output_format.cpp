#include "eglr/io/output_format.hpp"

#include <cctype>

#include "eglr/exact/error.hpp"
#include "eglr/io/files.hpp"
#include "eglr/io/mesh_json.hpp"
#include "eglr/io/svg.hpp"

namespace eglr {

OutputFormat output_format_of(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return at_place(printable(path.string()), [&] { return from_name<OutputFormat>(extension); });
}

bool is_picture(OutputFormat format) { return format == OutputFormat::svg; }

void write_space(std::ostream& out, OutputFormat format, const Space& space, const Report& report) {
  switch (format) {
    case OutputFormat::json:
      write_mesh_json(out, space);
      break;
    case OutputFormat::svg:
      write_svg(out, picture_of(space, report));
      break;
  }
}

void save(const std::filesystem::path& path, const Space& space, const Report& report) {
  const OutputFormat format = output_format_of(path);
  write_file(path, [&](std::ostream& out) { write_space(out, format, space, report); });
}

}  // namespace eglr
