#pragma once

#include "emosim/lab/detail/commands/paper_claims.ipp"
#include "emosim/report/detail/own_reports.hpp"

emosim::ClaimTable emosim::write_paper_report(const Model& chosen, const std::filesystem::path& folder,
                                              const PaperOptions& options, const ReportOptions& report) {
  ResultFolder opened{folder, report.overwrite};
  detail::Record record{"paper", options.parameters.seed, report.spectrum};
  detail::paper::Rerun rerun = detail::paper::judged(chosen, options);
  detail::paper::report(record, rerun);
  save_report(std::move(record), opened, report);
  return rerun.table;
}
