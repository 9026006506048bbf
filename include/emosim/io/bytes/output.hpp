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

/// Whether a file that exists may be replaced.
enum class Overwrite : bool { no, yes };

namespace detail {

inline constexpr std::string_view partial_prefix = ".partial-";

inline std::filesystem::path partial_in(const std::filesystem::path& folder) {
  std::random_device entropy;
  return folder / concat(partial_prefix, entropy(), '-', entropy());
}

/// Returns whether the folder is new.
inline bool make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  const bool is_new = !folder.empty() && std::filesystem::create_directories(folder, error);
  if (error) reject(folder.string(), ": cannot make this folder (", error.message(), "); choose another place");
  return is_new;
}

inline bool holds_files(const std::filesystem::path& folder) {
  if (!std::filesystem::is_directory(folder)) return false;
  for (const auto& entry : std::filesystem::directory_iterator{folder}) {
    if (!entry.path().filename().string().starts_with(partial_prefix)) return true;
  }
  return false;
}

/// A lock on a file, which ends with its process however that ends.
class FileLock {
 public:
  /// `mode` is that of `open`.
  FileLock(const std::filesystem::path& path, int mode, bool shared = false)
      : file_(::open(path.c_str(), mode | O_CLOEXEC, 0666)),
        error_(file_ >= 0 && flock(file_, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0 ? 0 : errno) {}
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
    if (FileLock{entry.path() / ".owner", O_RDWR}.is_ours()) std::filesystem::remove_all(entry.path(), ignored);
  }
}

inline constexpr std::string_view list_of_results = ".emosim-files";

/// The results that were last moved into a folder. A name that leads out of it is passed over.
inline std::set<std::string> files_written_in(const std::filesystem::path& folder) {
  std::set<std::string> names;
  std::ifstream list{folder / list_of_results};
  for (std::string name; std::getline(list, name);) {
    const std::filesystem::path file{name.starts_with("figures/") ? name.substr(8) : name};
    if (file.has_filename() && file == file.filename() && !file.string().starts_with('.')) names.insert(name);
  }
  return names;
}

inline std::set<std::string> files_staged_in(const std::filesystem::path& folder) {
  std::set<std::string> names;
  std::error_code no_figures;
  for (const std::string inner : {"", "figures/"}) {
    for (const auto& entry : std::filesystem::directory_iterator{folder / inner, no_figures})
      names.insert(inner + entry.path().filename().string());
  }
  if (!no_figures) names.erase("figures");
  names.erase(".owner");
  return names;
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

  ~OutputFile() {
    std::error_code ignored;
    std::filesystem::remove(partial_, ignored);
  }

  /// Where to write until the commit.
  std::ostream& stream() { return stream_; }

  /// Gives the file its name. Throws where writing has failed.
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

/// Writes a file that appears whole or not at all.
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
    owner_.emplace(staging_ / ".new", O_RDWR | O_CREAT);  // Under its real name it is never seen unlocked.
    std::error_code ignored;
    std::filesystem::rename(staging_ / ".new", staging_ / ".owner", ignored);
  }

  ~OutputFolder() {
    owner_.reset();
    std::error_code ignored;
    std::filesystem::remove_all(staging_, ignored);
    if (is_new_) std::filesystem::remove(path_, ignored);  // Fails, as it should, once there are results.
  }

  /// Where a file is until the commit.
  std::filesystem::path operator/(const std::string& name) const { return staging_ / name; }

  /// Moves the files in, and removes those of the earlier results.
  void commit() {
    const std::set<std::string> earlier = detail::files_written_in(path_);
    const std::set<std::string> fresh = detail::files_staged_in(staging_);
    std::string names;
    std::string stale;
    for (const std::string& name : fresh) names += name + '\n';
    for (const std::string& name : earlier) stale += name + '\n';
    // After a kill in the middle, the files of both results must still be known as results.
    write_text(path_ / detail::list_of_results, names + stale, Overwrite::yes);
    for (const std::string& name : fresh) {
      detail::make_folder((path_ / name).parent_path());
      std::filesystem::rename(staging_ / name, path_ / name);
    }
    for (const std::string& name : earlier) {
      if (!fresh.contains(name)) std::filesystem::remove(path_ / name);
    }
    std::error_code is_in_use;
    if (std::filesystem::is_directory(path_ / "figures")) std::filesystem::remove(path_ / "figures", is_in_use);
    write_text(path_ / detail::list_of_results, names, Overwrite::yes);
  }

 private:
  std::filesystem::path path_;
  bool is_new_ = !std::filesystem::exists(path_);
  std::filesystem::path staging_ = detail::partial_in(path_);
  std::optional<detail::FileLock> owner_;
};

}  // namespace emosim
