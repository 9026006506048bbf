#pragma once

#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <mutex>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>

#include <sys/file.h>

#include "emosim/core/errors.hpp"

namespace emosim::detail {

inline std::string file_bytes(const std::filesystem::path& path) {
  const std::ifstream file{path, std::ios::binary};
  if (!file) reject(path.string(), ": cannot open it (", std::strerror(errno), "); check the path");
  return (std::ostringstream{} << file.rdbuf()).str();
}

/// Without the unfinished line that a killed writer may have left.
inline std::string whole_lines(const std::filesystem::path& path) {
  std::string text = file_bytes(path);
  text.resize(text.rfind('\n') + 1);
  return text;
}

/// A file that one process appends lines to. Each line is handed to the system at once, so a kill loses none.
class Journal {
 public:
  explicit Journal(const std::filesystem::path& path)
      : name_(path.string()),
        file_(std::fopen(name_.c_str(), "ab"), [](std::FILE* file) { return std::fclose(file); }) {
    if (!file_) reject(name_, ": cannot write there (", std::strerror(errno), "); choose another place");
    // Some cluster file systems have no locks, which is no reason to stop.
    if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      reject(name_, ": another process is running this shard; wait for it, or give each its own --shard");
    std::filesystem::resize_file(path, whole_lines(path).size());
  }

  void append(std::string_view line) {
    const std::lock_guard lock{guard_};
    if (std::fwrite(line.data(), 1, line.size(), file_.get()) != line.size() || std::fflush(file_.get()) != 0) {
      throw std::runtime_error(name_ + ": writing failed; check that the disk has room, and resume");
    }
  }

 private:
  std::string name_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::mutex guard_;
};

}  // namespace emosim::detail
