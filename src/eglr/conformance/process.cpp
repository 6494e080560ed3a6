#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <mutex>
#include <system_error>

#include "eglr/basics.hpp"
#include "eglr/conformance.hpp"

// NOLINTNEXTLINE(readability-redundant-declaration): POSIX puts it in no header
extern "C" char** environ;

namespace eglr::conformance {

// Not anonymous, as KeptProcesses is named in the interface and holds these.
namespace processes {

constexpr std::size_t kept_error_bytes = 2000;

void require_success(bool succeeded, std::string_view what) {
  if (succeeded) return;
  throw Error(fmt::format("cannot {}: {}", what, std::generic_category().message(errno)));
}

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, FileCloser>;

/// Takes over a stream, and keeps the program from inheriting it under its present number.
File private_file(std::FILE* stream) {
  File file(stream);
  require_success(file && fcntl(fileno(stream), F_SETFD, FD_CLOEXEC) == 0, "open a scratch file");
  return file;
}

/// A file and not a pipe, so that a program that reads nothing neither blocks nor breaks us.
File file_holding(std::string_view bytes) {
  File file = private_file(std::tmpfile());
  require_success(std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
                      std::fflush(file.get()) == 0 && lseek(fileno(file.get()), 0, SEEK_SET) == 0,
                  "write a scratch file");
  return file;
}

struct Pipe {
  Pipe() {
    std::array<int, 2> ends{};
    require_success(pipe(ends.data()) == 0, "make a pipe");
    reading = private_file(fdopen(ends[0], "r"));
    writing = private_file(fdopen(ends[1], "w"));
  }

  File reading;
  File writing;
};

/// A running program. Leaves no process behind.
class Child {
 public:
  Child(std::vector<std::string> words, const std::array<std::FILE*, 3>& streams) {
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) arguments.push_back(word.data());
    arguments.push_back(nullptr);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    int number = 0;
    for (std::FILE* stream : streams) {
      posix_spawn_file_actions_adddup2(&actions, fileno(stream), number++);
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t all_signals;
    sigfillset(&all_signals);
    posix_spawnattr_setsigdefault(&attributes, &all_signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    const int error =
        posix_spawnp(&id_, arguments.front(), &actions, &attributes, arguments.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
      throw InputError(fmt::format("{}: cannot run: {}", quote(words.front()),
                                   std::generic_category().message(error)));
    }
  }
  Child(const Child&) = delete;
  Child(Child&&) = delete;
  Child& operator=(const Child&) = delete;
  Child& operator=(Child&&) = delete;
  ~Child() {
    kill(-id_, SIGKILL);
    kill(id_, SIGKILL);  // It may have left its group.
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) continue;
  }

  /// Notes how the program ended, if it has. It is not reaped, so no other can take its id.
  bool has_ended(Run& run) const {
    siginfo_t info{};
    require_success(waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) == 0,
                    "wait for the program");
    if (info.si_pid == 0) return false;
    run.end = info.si_code == CLD_EXITED ? Run::End::exited : Run::End::signalled;
    run.code = info.si_status;
    return true;
  }

 private:
  pid_t id_ = 0;
};

/// Appends what has arrived, and says whether anything had.
bool collect(pollfd& source, std::string& text) {
  if (source.revents == 0) return false;
  std::array<char, 1U << 16U> block{};
  const ssize_t count = read(source.fd, block.data(), block.size());
  if (count == 0) source.fd = -1;
  if (count > 0) text.append(block.data(), static_cast<std::size_t>(count));
  return count > 0;
}

/// Cuts the line "end" off an answer that has it.
bool take_ending(std::string& output) {
  for (const std::string_view ending : {"\nend\n", "\nend\r\n"}) {
    if (!output.ends_with(ending) && output != ending.substr(1)) continue;
    output.resize(output.size() - (ending.size() - 1));
    return true;
  }
  return false;
}

/// A running program with its standard streams.
class Process {
 public:
  /// Without `input`, it reads from a pipe that stays open.
  static std::unique_ptr<Process> start(const Program& program,
                                        std::optional<std::string_view> input) {
    // Another thread's program must not inherit these descriptors before they are private.
    static std::mutex one_at_a_time;
    const std::scoped_lock lock(one_at_a_time);
    auto process = std::make_unique<Process>();
    const File given = input ? file_holding(*input) : nullptr;
    require_success(fcntl(fileno(process->input_.writing.get()), F_SETFL, O_NONBLOCK) == 0,
                    "make a pipe");
    process->child_.emplace(
        program.words, std::array{input ? given.get() : process->input_.reading.get(),
                                  process->output_.writing.get(), process->errors_.writing.get()});
    process->output_.writing.reset();
    process->errors_.writing.reset();
    return process;
  }

  /// Sends `question`, if there is one, and waits for the program's end or for that of its answer.
  Run await(const Program& program, std::string_view question) {
    const auto deadline = std::chrono::steady_clock::now() + program.time_limit;
    const bool is_asked = !question.empty();
    is_waiting_ = false;
    Run result;
    std::array<pollfd, 3> streams{{{fileno(output_.reading.get()), POLLIN, 0},
                                   {fileno(errors_.reading.get()), POLLIN, 0},
                                   {fileno(input_.writing.get()), POLLOUT, 0}}};
    while (true) {
      // A process that the program left behind may hold the pipes open, so their end is no guide.
      const bool has_ended = child_->has_ended(result);
      const int patience_ms = streams[0].fd < 0 ? 1 : 20;
      if (question.empty()) streams[2].fd = -1;
      if (poll(streams.data(), streams.size(), has_ended ? 0 : patience_ms) < 0) continue;
      const bool had_output = collect(streams[0], result.output);
      const bool had_errors = collect(streams[1], result.errors);
      send(streams[2], question);
      result.errors.erase(0,
                          result.errors.size() - std::min(result.errors.size(), kept_error_bytes));

      if (program.is_interrupted && program.is_interrupted()) throw Interrupted();
      if (result.output.size() > program.max_output_bytes) {
        return {Run::End::flooded, 0, {}, result.errors};
      }
      if (is_asked && take_ending(result.output)) {
        is_waiting_ = question.empty();
        return {Run::End::exited, 0, result.output, result.errors};
      }
      if (has_ended && !had_output && !had_errors) return result;
      if (std::chrono::steady_clock::now() > deadline) {
        return {Run::End::timed_out, 0, {}, result.errors};
      }
    }
  }

  /// Whether it has read a whole question and answered it.
  [[nodiscard]] bool is_waiting() const { return is_waiting_; }

 private:
  static void send(const pollfd& sink, std::string_view& rest) {
    if (sink.revents == 0) return;
    const ssize_t count = write(sink.fd, rest.data(), rest.size());
    if (count > 0) rest.remove_prefix(static_cast<std::size_t>(count));
  }

  // We hold its reading end too, so writing to a program that has ended raises no SIGPIPE.
  Pipe input_;
  Pipe output_;
  Pipe errors_;
  std::optional<Child> child_;
  bool is_waiting_ = false;
};

}  // namespace processes

using processes::Process;

class KeptProcesses {
 public:
  Run ask(const Program& program, std::string_view input) {
    std::string question(input);
    std::erase(question, '\n');
    question += '\n';
    if (auto process = take()) {
      Run result = ask(std::move(process), program, question);
      // A program may end after any answer.
      const bool had_left =
          result.end == Run::End::exited && result.code == 0 && result.output.empty();
      if (!had_left) return result;
    }
    return ask(Process::start(program, std::nullopt), program, question);
  }

 private:
  std::unique_ptr<Process> take() {
    const std::scoped_lock lock(mutex_);
    if (waiting_.empty()) return nullptr;
    std::unique_ptr<Process> process = std::move(waiting_.back());
    waiting_.pop_back();
    return process;
  }

  Run ask(std::unique_ptr<Process> process, const Program& program, std::string_view question) {
    Run result = process->await(program, question);
    const std::scoped_lock lock(mutex_);
    if (process->is_waiting()) waiting_.push_back(std::move(process));
    return result;
  }

  std::mutex mutex_;
  std::vector<std::unique_ptr<Process>> waiting_;
};

std::shared_ptr<KeptProcesses> keep_running() { return std::make_shared<KeptProcesses>(); }

Run run(const Program& program, std::string_view input) {
  if (program.words.empty()) throw InputError("there is no program to run");
  if (program.kept) return program.kept->ask(program, input);
  return Process::start(program, input)->await(program, {});
}

}  // namespace eglr::conformance
