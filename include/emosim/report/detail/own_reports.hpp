#pragma once

#include <utility>

#include "emosim/io/results/report_options.hpp"
#include "emosim/lab/detail/record.hpp"
#include "emosim/report/save.hpp"

namespace emosim::detail {

/// For the functions that write a report by themselves.
inline void save_report(Record record, ResultFolder& folder, const ReportOptions& options) {
  const lab::Result result{std::move(record)};
  for (const std::string& warning : result.warnings()) print_note("warning: " + warning);
  save(result, folder,
       {.report = true,
        .tidy = options.tidy,
        .pdf = options.pdf,
        .figures = options.scripts,
        .title = options.title,
        .work = {options.threads}});
}

}  // namespace emosim::detail
