#pragma once

#include <array>
#include <cerrno>
#include <filesystem>
#include <initializer_list>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <fcntl.h>

#include <sys/wait.h>
#include <unistd.h>

#include "emosim/core/detail/strings.hpp"
#include "emosim/core/errors.hpp"

namespace emosim {

/// The line `name = value` for the top of a gnuplot script. A text stays text: in single quotes gnuplot expands
/// nothing.
class PlotVariables {
 public:
  /// A number.
  PlotVariables& set(std::string_view name, double value) { return add(detail::concat(name, " = ", literal(value))); }
  /// A text.
  PlotVariables& set(std::string_view name, std::string_view text) {
    return add(detail::concat(name, " = ", literal(text)));
  }

  /// An array, which must not be empty.
  template <class Item>
  PlotVariables& set(std::string_view name, const std::vector<Item>& items) {
    return add(detail::concat("array ", name, '[', items.size(), "] = [",
                              detail::listed(items, [](const Item& item) { return literal(item); }), ']'));
  }

  /// The lines so far.
  [[nodiscard]] const std::string& script() const { return script_; }

 private:
  PlotVariables& add(const std::string& line) {
    script_ += line + '\n';
    return *this;
  }

  static std::string literal(double value) {
    const std::string digits = std::isfinite(value) ? detail::concat(value) : "NaN";
    return digits.find_first_of(".eN") == std::string::npos ? digits + ".0"
                                                            : digits;  // Else gnuplot divides as integers.
  }

  /// Marks that start a command or a macro are replaced too, as gnuplot's scan for them can lose track of quotes.
  static std::string literal(std::string_view text) {
    std::string out = "'";
    for (const char letter : text) {
      if (letter == '\'' || letter == '`') {
        out += "’";
      } else {
        out += static_cast<unsigned char>(letter) < ' ' || letter == '\\' ? ' ' : letter;
      }
    }
    return out + '\'';
  }

  std::string script_;
};

/// Runs a drawing program in a folder, without a shell. Returns false where it is not installed; throws where it fails.
inline bool run_in(const std::filesystem::path& folder, std::vector<std::string> command) {
  std::vector<char*> arguments(command.size() + 1);
  for (std::size_t k = 0; k < command.size(); ++k) arguments[k] = command[k].data();
  // posix_spawn can change the folder only from glibc 2.29 on. The child says through a pipe why it could not start.
  std::array<int, 2> report{};
  if (command.empty() || pipe(report.data()) != 0) throw std::runtime_error("cannot start a drawing program");
  for (const int end : report) fcntl(end, F_SETFD, FD_CLOEXEC);
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
    if (chdir(folder.c_str()) == 0) execvp(arguments[0], arguments.data());
    const int error = errno;
    _exit(write(report[1], &error, sizeof error) > 0 ? 127 : 126);
  }
  close(report[1]);
  int status = -1;
  while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  int error = 0;
  fcntl(report[0], F_SETFL, O_NONBLOCK);
  const bool is_missing = read(report[0], &error, sizeof error) > 0 && error == ENOENT;
  close(report[0]);
  if (is_missing) return false;
  if (status != 0) throw std::runtime_error(command.front() + " failed on " + command.back());
  return true;
}

}  // namespace emosim
