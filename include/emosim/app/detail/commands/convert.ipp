#pragma once

#include <iostream>

#include "emosim/app/detail/inputs.hpp"

namespace emosim::detail {

void convert_command(const Settings& settings) {
  if (settings.logs.empty()) reject("--log is missing; name the log or export to convert");
  const Transcript transcript = transcript_of(settings.logs, settings.read);
  CsvWriter csv{std::cout};
  write_transcript(csv, transcript, Names{settings.pseudonyms});
  if (settings.pseudonyms)
    std::cerr << "warning: ids, mentions and addresses are replaced, but texts and times can still tell who wrote; "
                 "read the log before you share it\n";
}

}  // namespace emosim::detail
