#include <iostream>
#include <utility>

#include "cli/command.hpp"
#include "cli/input.hpp"
#include "cli/page_server.hpp"
#include "cli/values.hpp"

namespace eglr::cli {

namespace {

Exit run_explore(const Arguments& arguments) {
  // On port 80 a browser would leave the port out of the Host that it sends.
  const int port = arguments.get("--port", between(1024, 65'535)).value_or(0);
  explorer::Session session(limits_from(arguments));
  if (arguments.has("FILE")) {
    const std::string& file = arguments.all("FILE").front();
    AnyContents contents = load_patch(file, arguments);
    at_place(input_name(file), [&] { session.open(input_name(file), std::move(contents)); });
  } else {
    warn_of_no_effect(arguments, {"--patch", "--nurbs"}, "without a file");
  }
  serve_page(session, port, [](const std::string& address) {
    std::cout << "Open " << address << " in a browser. Ctrl-C ends it.\n" << std::flush;
    if (!std::cout) throw InputError("cannot write to standard output");
  });
  return Exit::all_holds;
}

}  // namespace

Command explore_command() {
  return {"explore", "Refine, check and look at meshes in a browser",
          with_reading_options(
              {{"FILE", "FILE", "A mesh or a sequence to begin with; - is standard input"},
               {"--port", "N", "Listen on this port of 127.0.0.1 (default: a free one)"}}),
          "  eglr explore\n"
          "  eglr explore surface.lr --port 8080",
          run_explore};
}

}  // namespace eglr::cli
