#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <utility>
#include <vector>

#include "emosim/core/detail/stable_sort.hpp"
#include "emosim/io/bytes/detail/journal.hpp"
#include "emosim/io/bytes/output.hpp"
#include "emosim/io/results/detail/sweep_format.hpp"

namespace emosim {

/// A sweep on disk. Each run is recorded as it finishes, so a killed sweep resumes, and several jobs can share one.
class SweepFolder {
 public:
  /// Starts a sweep, or joins the one that is there if its settings are the same. `inputs` describes all else that
  /// the results depend on, such as the files' checksums and the number of steps.
  /// `Overwrite::yes` discards the sweep that is there.
  SweepFolder(std::filesystem::path path, const Sweep& sweep, const std::vector<std::string>& inputs,
              Overwrite overwrite = Overwrite::no)
      : path_(std::move(path)) {
    sweep.validate();
    if (overwrite == Overwrite::yes) discard();

    // Another shard may write the manifest at any moment, so it is looked for last.
    const bool occupied = overwrite == Overwrite::no && detail::holds_files(path_);
    if (!std::filesystem::exists(manifest_path())) {
      if (occupied)
        detail::reject(path_.string(), " is not empty and holds no sweep; choose another folder, or give --force");
      write_text(manifest_path(), detail::manifest_of(sweep, inputs), Overwrite::yes);
    }
    const std::string found = load();
    const std::string wanted = detail::manifest_of(
        spelt_as_stored(sweep, found.starts_with(detail::concat(detail::sweep_format_line, 1))), inputs);
    std::string_view ours = wanted;
    std::string_view theirs = found;
    for (std::size_t line = 1; !ours.empty() || !theirs.empty(); ++line) {
      const std::string_view asked = detail::take_line(ours);
      if (const std::string_view stored = detail::take_line(theirs); stored != asked) {
        detail::reject(manifest_path().string(), ':', line,
                       ": the sweep here has other settings or inputs: ", detail::shown(stored), " against ",
                       detail::shown(asked),
                       " now; repeat its settings, choose another folder, or discard it with --force");
      }
    }
  }

  /// Opens the sweep that is there.
  explicit SweepFolder(std::filesystem::path path) : path_(std::move(path)) { load(); }

  /// As the folder has stored it.
  [[nodiscard]] const Sweep& sweep() const { return manifest_.sweep; }
  /// The lines that the sweep was started with.
  [[nodiscard]] const std::vector<std::string>& inputs() const { return manifest_.inputs; }

  /// Does those runs of a shard that no job has finished, and returns their number. A failed run counts as finished.
  std::size_t run(const Experiment& experiment, const Execution& execution = {}, Shard shard = {}) {
    detail::in_range("the number of shards", shard.count, 1, detail::max_runs);
    detail::in_range("the shard", shard.index, 0, static_cast<double>(shard.count - 1));
    detail::Journal journal{path_ / detail::concat("shard-", shard.index, "-of-", shard.count, ".journal")};
    std::vector<bool> done(sweep().size());
    for_each_finished([&](const SweepRun& run) { done[run.index] = true; });
    std::vector<std::size_t> open;
    for (std::size_t k = shard.index; k < done.size(); k += shard.count) {
      if (!done[k]) open.push_back(k);
    }
    detail::do_runs(sweep(), experiment, open, execution,
                    [&](const SweepRun& run) { journal.append(detail::journal_line(run, crc_)); });
    return open.size();
  }

  /// The runs that all jobs have finished so far, in order. The sweep is complete when there are `sweep().size()`.
  [[nodiscard]] std::vector<SweepRun> finished() const {
    std::vector<SweepRun> runs;
    for_each_finished([&](const SweepRun& run) { runs.push_back(run); });
    detail::sort_by(runs, [](const SweepRun& run) { return run.index; });
    runs.erase(
        std::unique(runs.begin(), runs.end(), [](const SweepRun& a, const SweepRun& b) { return a.index == b.index; }),
        runs.end());
    return runs;
  }

 private:
  [[nodiscard]] std::filesystem::path manifest_path() const { return path_ / "sweep.manifest"; }

  /// A folder that names no model holds the paper's. One of format 1 goes on with a seed for each run, as it began.
  [[nodiscard]] Sweep spelt_as_stored(Sweep asked, bool is_format_1) const {
    const auto name = [](const Sweep& named) { return named.model.empty() ? "paper" : named.model; };
    if (name(asked) != name(sweep())) {
      detail::reject(manifest_path().string(), ": the sweep here is of the model ", detail::shown(name(sweep())),
                     ", not ", detail::shown(name(asked)),
                     "; give that model, choose another folder, or discard it with --force");
    }
    asked.model = sweep().model;
    if (is_format_1) asked.design.seeds_from.clear();
    return asked;
  }

  void discard() {
    if (!std::filesystem::exists(manifest_path())) return;
    OutputFolder{path_, Overwrite::yes}.commit();  // An empty commit removes the tables made from the old runs.
    for (const auto& journal : journals()) std::filesystem::remove(journal);
    std::filesystem::remove(manifest_path());
  }

  std::string load() {
    std::string text = detail::file_bytes(manifest_path());
    manifest_ = detail::parse_manifest(manifest_path().string(), text);
    crc_ = detail::crc_of(text);
    return text;
  }

  [[nodiscard]] std::vector<std::filesystem::path> journals() const {
    std::vector<std::filesystem::path> found;
    for (const auto& entry : std::filesystem::directory_iterator{path_}) {
      if (entry.path().filename().string().starts_with("shard-") && entry.path().extension() == ".journal")
        found.push_back(entry.path());
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  template <class Visit>
  void for_each_finished(Visit visit) const {
    for (const auto& journal : journals()) {
      const std::string text = detail::whole_lines(journal);
      std::string_view rest = text;
      for (std::size_t line = 1; !rest.empty(); ++line) {
        const std::optional<SweepRun> run = detail::parse_journal_line(detail::take_line(rest), crc_);
        if (!run || run->index >= sweep().size())
          detail::reject(
              journal.string(), ':', line,
              ": this run is damaged, or comes from a sweep with other settings; delete the line, and resume");
        visit(*run);
      }
    }
  }

  std::filesystem::path path_;
  detail::Manifest manifest_;
  std::uint32_t crc_ = 0;
};

}  // namespace emosim
