#pragma once

#include "emosim/report/detail/results.hpp"

#include <algorithm>
#include <iostream>

#include "emosim/core/version.hpp"
#include "emosim/io/bytes/detail/journal.hpp"
#include "emosim/report/scripts.hpp"

namespace emosim::detail {

Results::Results(const std::filesystem::path& folder, ResultsOptions options)
    : path_(folder),
      options_(std::move(options)),
      folder_(folder, options_.report.overwrite),
      page_(options_.report.title) {
  if (const auto& scripts = options_.report.scripts; !scripts.empty() && !std::filesystem::is_directory(scripts))
    reject(scripts.string(), " is no folder; check --figures");
  summary_ = {{"format", 1},
              {"version", version},
              {"command", options_.command},
              {"seed", options_.seed},
              {"parameters", Json::object()}};
  summary_["step_minutes"] = options_.report.spectrum.step.minutes();
}

void Results::record_inputs(const std::vector<Origin>& origins) {
  Rows rows{{"Inputs", "", ""}};
  std::vector<std::string> synthetic;
  for (const auto& [role, name, checksum] : origins) {
    summary_["inputs"][role] = {{"name", name}, {"checksum", checksum}};
    rows.push_back({role, name, checksum});
    if (name == "synthetic" && !checksum.starts_with("crc32:")) synthetic.push_back(role);
  }
  if (!synthetic.empty())
    provenance = "synthetic " + (synthetic.size() == 3 ? "community" : listed(synthetic, std::identity{}));

  show(rows);
}

void Results::record_inputs(const Community& community) {
  std::vector<Origin> origins;
  if (community.network.is_synthetic())
    origins.push_back({"network", "synthetic", concat("agents ", community.network.size())});
  if (community.signal.is_synthetic())
    origins.push_back({"signal", "synthetic", concat("steps ", community.signal.values().size())});
  if (community.delays.is_synthetic())
    origins.push_back({"delays", "synthetic", concat("active share ", rounded(community.delays.active_share()))});
  if (!origins.empty()) record_inputs(origins);
}

void Results::record_parameters(const std::string& model, const Parameters& parameters) {
  if (!model.empty()) summary_["model"] = model;
  Json& stored = summary_["parameters"];
  std::string text = concat("seed ", parameters.seed);
  for (const ParameterInfo& info : all_parameters(parameters)) {
    stored[std::string{info.symbol}] = parameters.get(info.symbol);
    text += concat(", ", info.symbol, ' ', rounded(parameters.get(info.symbol), 4));
  }
  const std::string start = parameters.start == Start::fresh ? "fresh" : "stationary";
  const std::string reset =
      parameters.reset ? concat(parameters.reset->valence, ',', parameters.reset->arousal) : "uniform";
  summary_["seed"] = parameters.seed;
  stored["start"] = start;
  stored["reset"] = reset;
  show({{model.empty() ? "Parameters" : "Parameters of the model " + model},
        {text},
        {concat("start ", start, ", reset ", reset)}});
}

void Results::show(const Rows& rows) {
  if (options_.print) std::cout << aligned(rows, 2) << '\n' << std::flush;
  page_.table(rows);
}

const Measured<SeriesMemory>& Results::memory_of(std::span<const double> values) {
  const auto [place, is_new] = memories_.try_emplace({values.begin(), values.end()});
  if (is_new) place->second = memory(values, {.spectrum = options_.report.spectrum, .seed = options_.seed});
  return place->second;
}

void Results::warn(const std::string& text) {
  std::cerr << "warning: " << text << '\n';
  summary_["warnings"].push_back(text);
  page_.paragraph("Warning: " + text);
}

std::string Results::script(const std::string& name) const {
  if (const auto& own = options_.report.scripts; !own.empty() && std::filesystem::exists(own / name))
    return file_bytes(own / name);
  for (const FigureScript& script : figure_scripts) {
    if (script.name == name) return std::string{script.text};
  }
  throw std::logic_error{"there is no figure script " + name};
}

void Results::draw(const std::string& name, const std::string& package, const std::string& caption,
                   const std::function<bool()>& make) {
  options_.check_interrupt();
  try {
    if (!lacking_.contains(package) && make()) {
      page_.figure(file_bytes(file(name + ".svg")), concat(caption, " Data: ", name, ".csv."));
      return;
    }
    if (lacking_.insert(package).second)
      warn(concat(package, " was not found, so its figures are left out; install the package ", package));
  } catch (const std::runtime_error& error) {
    options_.check_interrupt();
    std::filesystem::remove(file(name + ".svg"));
    warn(concat(error.what(), ", so that figure is left out"));
  }
  page_.figure("", concat("Not drawn: ", caption, " Data: ", name, ".csv."));
}

void Results::commit() {
  write_text(file("summary.json"), summary_.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
  if (options_.page) write_text(file("report.html"), page_.html());
  options_.check_interrupt();
  folder_.commit();
  if (options_.print) std::cerr << "Wrote " << (options_.page ? path_ / "report.html" : path_).string() << '\n';
}

Json json_of(const Measured<Interval>& interval) {
  if (!interval) return {{"not_measurable", interval.reason()}};
  return {{"value", interval->value}, {"low", interval->low}, {"high", interval->high}};
}

}  // namespace emosim::detail
