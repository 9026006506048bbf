#pragma once

#include "emosim/io/exports/read_export.hpp"

namespace emosim::detail {

Transcript transcript_of(const std::vector<std::filesystem::path>& paths, const ReadOptions& options) {
  return read_export(paths, options);
}

MessageLog log_of(const Transcript& transcript, const std::string& name, const ReadOptions& options) {
  return checked_log(transcript, name, options);
}

Input input_of(const std::filesystem::path& path, const ReadOptions& options) { return open_input(path, options); }

}  // namespace emosim::detail
