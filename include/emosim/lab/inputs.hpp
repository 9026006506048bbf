#pragma once

#include <filesystem>
#include <memory>
#include <vector>

#include "emosim/empirical/community.hpp"
#include "emosim/empirical/conversation.hpp"
#include "emosim/lab/input_options.hpp"

namespace emosim::detail {
struct InputData;
}

namespace emosim::lab {

/// What a question is about: a log with the emotions of its messages, a network, a series, or the parts of a
/// community. Each file is read once, here. It never changes, and is cheap to copy.
class Inputs {
 public:
  /// Reads the files, and scores the texts. Without any file it is the synthetic community.
  explicit Inputs(const InputOptions& options = {});
  /// A community of your own making.
  explicit Inputs(const Community& community, const InputOptions& options = {});

  /// Throws InputError where no log was given.
  [[nodiscard]] const MessageLog& log() const;
  /// The log's messages with their emotions, for the measures that take a `Conversation`.
  [[nodiscard]] Conversation conversation() const;
  /// Each part comes from its own file, else from the log, and is else synthetic.
  [[nodiscard]] Community community() const;

  /// For the functions of `lab`.
  friend const detail::InputData& data_of(const Inputs& inputs) { return *inputs.data_; }

 private:
  std::shared_ptr<const detail::InputData> data_;
};

/// Reads logs or the exports of platforms as one log. Each path is a file, a folder or an archive.
inline Inputs read(std::vector<std::filesystem::path> logs, InputOptions options = {}) {
  options.log = std::move(logs);
  return Inputs{options};
}

}  // namespace emosim::lab
