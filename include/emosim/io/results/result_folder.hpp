#pragma once

#include <algorithm>
#include <filesystem>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "emosim/io/bytes/output.hpp"

namespace emosim {

namespace detail {

/// Keeps other commands out of a folder. The lock is on the folder itself, so a killed process leaves none behind.
class FolderLock {
 public:
  /// Those who hold a `shared` lock let each other in, as the shards of a sweep must.
  explicit FolderLock(std::filesystem::path folder, bool shared = false)
      : folder_(std::move(folder)), is_new_(make_folder(folder_)), lock_(folder_, O_RDONLY, shared) {
    if (lock_.is_anothers())
      reject(folder_.string(), ": another command is writing to this folder; wait for it, or choose another --out");
  }

  ~FolderLock() {
    std::error_code has_results;
    if (is_new_) std::filesystem::remove(folder_, has_results);
  }

 private:
  std::filesystem::path folder_;
  bool is_new_;
  FileLock lock_;
};

/// Throws where an input is among these files of a folder, by any name, or is a folder that holds one of them.
inline void refuse_to_replace_inputs(const std::filesystem::path& folder, const std::set<std::string>& names,
                                     const std::vector<std::filesystem::path>& inputs) {
  std::error_code absent;
  for (const std::string& name : names) {
    const std::filesystem::path file = std::filesystem::canonical(folder / name, absent);
    for (std::filesystem::path part = file; part.has_relative_path(); part = part.parent_path()) {
      for (const std::filesystem::path& input : inputs) {
        if (std::filesystem::equivalent(part, input == "-" ? "/dev/stdin" : input, absent))
          reject((folder / name).string(), " is an input, and the results would replace it; choose another --out");
      }
    }
  }
}

}  // namespace detail

/// A folder for the results of one command at a time. It is an `OutputFolder` that replaces only what emosim wrote
/// there, and never an input. Open it before long work, so that a refusal comes at once.
class ResultFolder {
 public:
  /// `inputs` are the files and folders that the work reads, and `names` those files that it is known to write.
  /// Throws InputError where the folder is in use, or where a file would be lost.
  explicit ResultFolder(std::filesystem::path path, Overwrite overwrite = Overwrite::no,
                        std::vector<std::filesystem::path> inputs = {}, const std::set<std::string>& names = {})
      : path_(std::move(path)), inputs_(std::move(inputs)), lock_(path_), folder_(path_, overwrite) {
    check(names);
  }

  /// Where the results will be.
  [[nodiscard]] const std::filesystem::path& path() const { return path_; }
  /// Where a file is until the commit.
  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }
  /// Moves the files in, unless one would be lost. `inputs` are any that the constructor was not told of.
  void commit(const std::vector<std::filesystem::path>& inputs = {}) {
    inputs_.insert(inputs_.end(), inputs.begin(), inputs.end());
    check(detail::files_staged_in(folder_ / ""));
    folder_.commit();
  }

 private:
  void check(const std::set<std::string>& names) const {
    const std::set<std::string> earlier = detail::files_written_in(path_);
    for (const auto* files : {&names, &earlier}) detail::refuse_to_replace_inputs(path_, *files, inputs_);
    for (const std::string& name : names) {
      if (!earlier.contains(name) && std::filesystem::exists(std::filesystem::symlink_status(path_ / name)))
        detail::reject((path_ / name).string(),
                       " is not among the results that emosim wrote here; move it away, or choose another --out");
    }
  }

  std::filesystem::path path_;
  std::vector<std::filesystem::path> inputs_;
  detail::FolderLock lock_;
  OutputFolder folder_;
};

}  // namespace emosim
