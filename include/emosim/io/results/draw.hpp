#pragma once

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
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "emosim/core/detail/strings.hpp"
#include "emosim/core/errors.hpp"

extern "C" char** environ;  // NOLINT(readability-redundant-declaration): POSIX leaves it to the program

namespace emosim {

/// The line `name = value` for the top of a gnuplot script. A text stays text: in single quotes gnuplot expands
/// nothing.
class PlotVariables {
 public:
  PlotVariables& set(std::string_view name, double value) { return add(detail::concat(name, " = ", literal(value))); }
  PlotVariables& set(std::string_view name, std::string_view text) {
    return add(detail::concat(name, " = ", literal(text)));
  }

  /// An array, which must not be empty.
  template <class Item>
  PlotVariables& set(std::string_view name, const std::vector<Item>& items) {
    return add(detail::concat("array ", name, '[', items.size(), "] = [",
                              detail::listed(items, [](const Item& item) { return literal(item); }), ']'));
  }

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
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  pid_t child = 0;
  const int error = posix_spawnp(&child, command.at(0).c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) return false;
  int status = -1;
  while (error == 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status != 0) throw std::runtime_error(command.front() + " failed on " + command.back());
  return true;
}

}  // namespace emosim
