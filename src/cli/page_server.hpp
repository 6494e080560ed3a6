#pragma once

#include <functional>
#include <string>

#include "eglr/explorer/session.hpp"

namespace eglr::cli {

/// Serves the page on the loopback address, until SIGINT or SIGTERM. Port 0 is any that is free.
/// `on_ready` is told the page's address. Throws InputError if the port cannot be had.
void serve_page(explorer::Session& session, int port,
                const std::function<void(const std::string&)>& on_ready);

}  // namespace eglr::cli
