#pragma once

#include "emosim/core/detail/parallel.hpp"
#include "emosim/report/detail/results.hpp"

#include <algorithm>
#include <iostream>
#include <set>

#include "emosim/core/version.hpp"
#include "emosim/io/bytes/detail/journal.hpp"
#include "emosim/report/scripts.hpp"

namespace emosim::detail {

Results::Results(const std::filesystem::path& folder, ResultsOptions options)
    : path_(folder), options_(std::move(options)), folder_(folder, options_.report.overwrite, options_.inputs) {
  if (const auto& scripts = options_.report.scripts; !scripts.empty() && !std::filesystem::is_directory(scripts))
    reject(scripts.string(), " is no folder; check --figures");
  summary_ = {{"format", 1},
              {"version", version},
              {"command", options_.command},
              {"seed", options_.seed},
              {"parameters", Json::object()}};
  summary_["step_minutes"] = options_.report.spectrum.step.minutes();
  page_.method(concat("These results are from emosim ", version, ", with the seed ", options_.seed, " and steps of ",
                      rounded(options_.report.spectrum.step.minutes()), " minutes."));
}

std::filesystem::path Results::figure_file(const std::string& name) const {
  if (!options_.report.tidy) return file(name);
  make_folder(file("figures"));
  return file("figures") / name;
}

void Results::record_inputs(const std::vector<Origin>& origins) {
  Rows rows{{"Inputs", "", ""}};
  std::vector<std::string> synthetic;
  std::vector<std::string> sources;
  for (const auto& [role, name, checksum] : origins) {
    summary_["inputs"][role] = {{"name", name}, {"checksum", checksum}};
    rows.push_back({role, name, checksum});
    if (name == "synthetic" && !checksum.starts_with("crc32:"))
      synthetic.push_back(role);
    else if (contains(" log network series observed ", ' ' + role + ' '))
      sources.push_back(std::filesystem::path{name}.lexically_normal().has_filename()
                            ? std::filesystem::path{name}.filename().string()
                            : role);
    page_.method(concat("The ", role, role.ends_with('s') ? " were " : " was ", name, " (", checksum, ")."));
  }
  if (!synthetic.empty())
    sources.push_back("synthetic " + (synthetic.size() == 3 ? "community" : listed(synthetic, std::identity{})));
  provenance = listed(sources, std::identity{});
  summary_["source"] = provenance;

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
  page_.method(concat("The model was ",
                      model == "paper" ? "" : concat(model.empty() ? "a program's own" : model, ", built on "),
                      "that of Šuvakov, Garcia, Schweitzer and Tadić (2012, arXiv:1205.6278), with ", text, ", a ",
                      start, " start and ", reset, " resets."));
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
  page_.warning(text);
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
                   std::function<std::optional<std::string>()> make) {
  page_.figure(name, concat(caption, " Data: ", options_.report.tidy ? "figures/" : "", name, ".csv."));
  pictures_.push_back({name, package, std::move(make)});
}

void Results::draw_all() {
  std::vector<std::optional<std::string>> drawn(pictures_.size());
  std::vector<std::string> faults(pictures_.size());
  parallel_for(pictures_.size(), options_.report.threads, Schedule::on_demand, [&](std::size_t k) {
    options_.check_interrupt();
    try {
      drawn[k] = pictures_[k].make();
    } catch (const std::runtime_error& error) {
      options_.check_interrupt();
      std::filesystem::remove(figure_file(pictures_[k].name + ".svg"));
      faults[k] = error.what();
    }
  });
  std::set<std::string> lacking;
  for (std::size_t k = 0; k < pictures_.size(); ++k) {
    const std::string& package = pictures_[k].package;
    page_.drawn(pictures_[k].name, drawn[k].value_or(""));
    if (!faults[k].empty()) {
      warn(faults[k] + ", so that figure is left out");
    } else if (!drawn[k] && lacking.insert(package).second) {
      warn(concat(package, " was not found, so its figures are left out; install the package ", package));
    }
  }
}

void Results::commit() {
  draw_all();
  Rows findings{{"Findings"}};
  for (const HtmlPage::Pointer& finding : page_.findings()) {
    summary_["findings"].push_back(finding.text);
    findings.push_back({finding.text});
  }
  if (options_.print && findings.size() > 1) std::cout << aligned(findings, 2) << '\n' << std::flush;
  write_text(file("summary.json"), summary_.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
  if (options_.page)
    write_text(file("report.html"),
               page_.html(options_.report.title, summary_.value("source", ""), options_.command_line));
  options_.check_interrupt();
  folder_.commit();
  if (options_.print) std::cerr << "Wrote " << (options_.page ? path_ / "report.html" : path_).string() << '\n';
}

Measured<Interval> mean_over_stretches(std::span<const double> values, double least, double most) {
  if (values.size() < 20) return NotMeasurable{"an interval needs 20 values or more"};
  std::vector<double> means(10);
  for (std::size_t k = 0; k < 10; ++k)
    means[k] = mean_of(values.first((k + 1) * values.size() / 10).subspan(k * values.size() / 10));
  if (is_constant(means)) return NotMeasurable{"the values do not vary"};
  Measured<Interval> found = mean_interval(means);
  if (!found) return found;
  const double mean = mean_of(values);
  return Interval{mean, std::max(least, mean + found->low - found->value),
                  std::min(most, mean + found->high - found->value)};
}

Json json_of(const Measured<Interval>& interval) {
  if (!interval) return {{"not_measurable", interval.reason()}};
  return {{"value", interval->value}, {"low", interval->low}, {"high", interval->high}};
}

}  // namespace emosim::detail
