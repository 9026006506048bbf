#pragma once

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <optional>
#include <random>
#include <set>
#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "emosim/core/errors.hpp"

namespace emosim {

enum class Overwrite : bool { no, yes };

namespace detail {

inline constexpr std::string_view partial_prefix = ".partial-";

inline std::filesystem::path partial_in(const std::filesystem::path& folder) {
  std::random_device entropy;
  return folder / concat(partial_prefix, entropy(), '-', entropy());
}

inline void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) reject(folder.string(), ": cannot make this folder (", error.message(), "); choose another place");
}

inline bool holds_files(const std::filesystem::path& folder) {
  if (!std::filesystem::is_directory(folder)) return false;
  for (const auto& entry : std::filesystem::directory_iterator{folder}) {
    if (!entry.path().filename().string().starts_with(partial_prefix)) return true;
  }
  return false;
}

/// An exclusive lock on a file, which ends with its process however that ends.
class FileLock {
 public:
  FileLock(const std::filesystem::path& path, bool create)
      : file_(::open(path.c_str(), O_RDWR | O_CLOEXEC | (create ? O_CREAT : 0), 0666)),
        error_(file_ >= 0 && flock(file_, LOCK_EX | LOCK_NB) == 0 ? 0 : errno) {}
  FileLock(const FileLock&) = delete;
  FileLock& operator=(const FileLock&) = delete;
  ~FileLock() {
    if (file_ >= 0) ::close(file_);
  }

  [[nodiscard]] bool is_ours() const { return error_ == 0; }
  /// Neither holds on a file system without locks.
  [[nodiscard]] bool is_anothers() const { return error_ == EWOULDBLOCK; }

 private:
  int file_;
  int error_;
};

/// Removes what killed processes were writing in a folder.
inline void remove_abandoned(const std::filesystem::path& folder) {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator{folder, ignored}) {
    if (!entry.path().filename().string().starts_with(partial_prefix) || entry.is_symlink()) continue;
    if (FileLock{entry.path() / ".owner", false}.is_ours()) std::filesystem::remove_all(entry.path(), ignored);
  }
}

}  // namespace detail

/// A file that appears whole, at `commit`, or not at all.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path, Overwrite overwrite = Overwrite::no) : path_(std::move(path)) {
    if (overwrite == Overwrite::no && std::filesystem::exists(path_)) {
      detail::reject(path_.string(), " exists; choose another name, or ask to overwrite it (Overwrite::yes, --force)");
    }
    detail::make_folder(path_.parent_path());
    stream_.open(partial_, std::ios::binary);
    if (!stream_)
      detail::reject(path_.string(), ": cannot write there (", std::strerror(errno), "); choose another place");
    stream_.imbue(std::locale::classic());
  }
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile() {
    std::error_code ignored;
    std::filesystem::remove(partial_, ignored);
  }

  std::ostream& stream() { return stream_; }

  void commit() {
    stream_.close();
    if (!stream_) throw std::runtime_error(path_.string() + ": writing failed; check that the disk has room");
    std::filesystem::rename(partial_, path_);
  }

 private:
  std::filesystem::path path_;
  std::filesystem::path partial_ = detail::partial_in(path_.parent_path());
  std::ofstream stream_;
};

inline void write_text(const std::filesystem::path& path, std::string_view text, Overwrite overwrite = Overwrite::no) {
  OutputFile file{path, overwrite};
  file.stream() << text;
  file.commit();
}

/// A folder of results. Files are written aside and moved in at `commit`, so a failed or interrupted run leaves earlier
/// results whole. Overwriting removes the files of the earlier results, and no others. What a killed process had
/// written aside goes when the folder is next opened.
class OutputFolder {
 public:
  explicit OutputFolder(std::filesystem::path path, Overwrite overwrite = Overwrite::no) : path_(std::move(path)) {
    if (overwrite == Overwrite::no && detail::holds_files(path_)) {
      detail::reject(path_.string(),
                     " is not empty; choose another folder, or ask to overwrite it (Overwrite::yes, --force)");
    }
    detail::remove_abandoned(path_);
    detail::make_folder(staging_);
    owner_.emplace(staging_ / ".new", true);  // Under its real name it is never seen unlocked.
    std::error_code ignored;
    std::filesystem::rename(staging_ / ".new", staging_ / ".owner", ignored);
  }
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder() {
    owner_.reset();
    std::error_code ignored;
    std::filesystem::remove_all(staging_, ignored);
    if (is_new_) std::filesystem::remove(path_, ignored);  // Fails, as it should, once there are results.
  }

  /// Where a file is until the commit.
  std::filesystem::path operator/(const std::string& name) const { return staging_ / name; }

  void commit() {
    const std::filesystem::path list = path_ / ".emosim-files";
    std::set<std::string> stale;
    std::ifstream earlier{list};
    for (std::string name; std::getline(earlier, name);) {
      const std::filesystem::path file{name.starts_with("figures/") ? name.substr(8) : name};
      if (file.has_filename() && file == file.filename() && !file.string().starts_with('.')) stale.insert(name);
    }
    std::set<std::string> fresh;
    for (const auto& entry : std::filesystem::directory_iterator{staging_}) {
      const std::string name = entry.path().filename().string();
      if (name != "figures" || !entry.is_directory()) {
        fresh.insert(name);
        continue;
      }
      detail::make_folder(path_ / name);
      for (const auto& inner : std::filesystem::directory_iterator{entry})
        fresh.insert("figures/" + inner.path().filename().string());
    }
    fresh.erase(".owner");
    std::string names;
    for (const std::string& name : fresh) {
      std::filesystem::rename(staging_ / name, path_ / name);
      stale.erase(name);
      names += name + '\n';
    }
    for (const std::string& name : stale) std::filesystem::remove(path_ / name);
    std::error_code is_in_use;
    if (std::filesystem::is_directory(path_ / "figures")) std::filesystem::remove(path_ / "figures", is_in_use);
    write_text(list, names, Overwrite::yes);
  }

 private:
  std::filesystem::path path_;
  bool is_new_ = !std::filesystem::exists(path_);
  std::filesystem::path staging_ = detail::partial_in(path_);
  std::optional<detail::FileLock> owner_;
};

}  // namespace emosim
