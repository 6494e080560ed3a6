#include "cli/page_server.hpp"

#include <httplib.h>

#include <chrono>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <future>
#include <new>
#include <sstream>

#include "cli/page_files.hpp"
#include "eglr/text/json_text.hpp"

namespace eglr::cli {

namespace {

using httplib::Request;
using httplib::Response;

constexpr const char* loopback = "127.0.0.1";
constexpr std::int64_t largest_action = std::int64_t{64} << 10;
constexpr std::int64_t largest_upload = std::int64_t{64} << 20;
// With the charset, the library does not compress it, which would take longer than a click may.
constexpr const char* json_type = "application/json; charset=utf-8";

void refuse_request(Response& response, int status, std::string_view cause,
                    bool needs_patch = false) {
  response.status = status;
  response.set_content(JsonObject().add("error", cause).add("needsPatch", needs_patch).text(),
                       json_type);
}

/// Another site's page can reach the loopback address too, through a form or a name of its own.
bool is_from_own_page(const Request& request) {
  const std::string host = request.get_header_value("Host");
  const std::string port = ':' + std::to_string(request.local_port);
  const std::string name = host.ends_with(port) ? host.substr(0, host.size() - port.size()) : "";
  if (name != loopback && name != "localhost") return false;
  if (!request.has_header("Origin")) return request.method == "GET";
  return request.get_header_value("Origin") == "http://" + host;
}

/// Runs before the body is read. The library's own limit does not hold for a body that comes in
/// chunks or compressed.
bool admits(const Request& request, Response& response) {
  const std::string length = request.get_header_value("Content-Length");
  const std::int64_t largest = request.path == "/open" ? largest_upload : largest_action;
  if (!is_from_own_page(request)) {
    refuse_request(response, 403, "eglr answers only its own page, at the address that it printed");
  } else if (request.method != "GET" && request.method != "POST") {
    refuse_request(response, 405, "expected GET or POST");
  } else if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
             (request.method == "POST" && length.empty())) {
    refuse_request(response, 411, "expected a plain body with its length");
  } else if (std::strtoull(length.c_str(), nullptr, 10) > static_cast<std::uint64_t>(largest)) {
    refuse_request(response, 413,
                   "this is too large; open a file above 64 MB with eglr explore FILE");
  } else {
    return true;
  }
  return false;
}

void answer_with(Response& response, const std::function<std::string()>& work) {
  try {
    response.set_content(work(), json_type);
  } catch (const SeveralPatches& error) {
    refuse_request(response, 400, error.what(), true);
  } catch (const Error& error) {
    refuse_request(response, 400, error.what());
  } catch (const std::bad_alloc&) {
    refuse_request(response, 500, "out of memory");
  }
}

std::string open_upload(explorer::Session& session, const Request& request) {
  const std::string name = printable(request.get_param_value("name"));
  try {
    Reading reading;
    if (request.has_param("patch")) {
      reading.patch = parse_integer(request.get_param_value("patch"), 1, INT_MAX);
    }
    std::istringstream in(request.body);
    session.open(name, parse_any_contents(in, session.limits(), reading));
  } catch (const SeveralPatches&) {
    throw;
  } catch (const InputError&) {
    rethrow_at(name);
  }
  return "{}";
}

std::string media_type(std::string_view name) {
  if (name.ends_with(".json")) return json_type;
  if (name.ends_with(".svg")) return "image/svg+xml";
  if (name.ends_with(".js")) return "text/javascript; charset=utf-8";
  return name.ends_with(".css") ? "text/css; charset=utf-8" : "text/html; charset=utf-8";
}

void set_up(httplib::Server& server, explorer::Session& session) {
  // By default a second server could share the port.
  server.set_socket_options([](socket_t socket) {
    const int yes = 1;
    setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
  });
  server.set_tcp_nodelay(true);
  // The unread body of a refused request must not pass for the next request.
  server.set_keep_alive_max_count(1);
  server.set_default_headers(
      {{"Content-Security-Policy",
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
        "require-trusted-types-for 'script'"},
       {"Cross-Origin-Resource-Policy", "same-origin"},
       {"X-Content-Type-Options", "nosniff"},
       {"Cache-Control", "no-store"}});
  server.set_pre_routing_handler([](const Request& request, Response& response) {
    using Verdict = httplib::Server::HandlerResponse;
    return admits(request, response) ? Verdict::Unhandled : Verdict::Handled;
  });
  for (const PageFile& file : page_files()) {
    server.Get(file.name == "index.html" ? "/" : '/' + std::string(file.name),
               [&file](const Request& /*request*/, Response& response) {
                 response.set_content(std::string(file.text), media_type(file.name));
               });
  }
  server.Post("/act", [&session](const Request& request, Response& response) {
    answer_with(response, [&] { return session.answer(request.body); });
  });
  server.Post("/open", [&session](const Request& request, Response& response) {
    answer_with(response, [&] { return open_upload(session, request); });
  });
}

}  // namespace

void serve_page(explorer::Session& session, int port,
                const std::function<void(const std::string&)>& on_ready) {
  httplib::Server server;
  set_up(server, session);
  if (port == 0) {
    port = server.bind_to_any_port(loopback);
    if (port < 0) throw InputError("cannot listen on the loopback address");
  } else if (!server.bind_to_port(loopback, port)) {
    throw InputError("cannot listen on port " + std::to_string(port) +
                     ": it is taken or not allowed; without --port, eglr finds a free one");
  }

  // The server's threads inherit the mask, so these signals come only here.
  sigset_t endings;
  sigemptyset(&endings);
  sigaddset(&endings, SIGINT);
  sigaddset(&endings, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &endings, nullptr);
  on_ready("http://" + std::string(loopback) + ':' + std::to_string(port) + '/');
  const auto listening = std::async(std::launch::async, [&] { server.listen_after_bind(); });
  int received = 0;
  sigwait(&endings, &received);
  server.stop();
  // A long refinement cannot be interrupted. The server writes no file, so none is left half done.
  if (listening.wait_for(std::chrono::seconds(1)) != std::future_status::ready) std::_Exit(0);
}

}  // namespace eglr::cli
