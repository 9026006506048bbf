#include "results.hpp"

#include <algorithm>
#include <iostream>
#include <map>
#include <sstream>

#include "emosim/core/version.hpp"
#include "emosim/io/bytes/detail/journal.hpp"

#include "interrupt.hpp"

namespace emosim::cli {
namespace {

std::size_t printed_width(std::string_view text) {
  return static_cast<std::size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
}

void print_table(const Rows& rows) {
  std::map<std::size_t, std::size_t> widths;
  for (const auto& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], printed_width(row[k]));
  }
  for (const auto& row : rows) {
    std::string line = &row == rows.data() ? "" : "  ";
    for (std::size_t k = 0; k < row.size(); ++k)
      line += row[k] + std::string(widths[k] - printed_width(row[k]) + (line.empty() ? 4 : 2), ' ');
    std::replace_if(line.begin(), line.end(), [](char byte) { return static_cast<unsigned char>(byte) < ' '; }, ' ');
    std::cout << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
  std::cout << '\n' << std::flush;
}

}  // namespace

Results::Results(const Settings& settings, const std::string& title)
    : settings_(settings), folder_(settings.out, Overwrite{settings.force}), page_(title) {
  if (!settings.figures.empty() && !std::filesystem::is_directory(settings.figures))
    reject(settings.figures.string(), " is no folder; check --figures");
  catch_interrupts();
  summary_ = {{"format", 1},
              {"version", version},
              {"command", settings.command},
              {"seed", settings.parameters.seed},
              {"parameters", Json::object()}};
}

void Results::record_inputs(const std::vector<Origin>& origins) {
  Rows rows{{"Inputs", "", ""}};
  std::vector<std::string> synthetic;
  for (const auto& [role, name, checksum] : origins) {
    summary_["inputs"][role] = {{"name", name}, {"checksum", checksum}};
    rows.push_back({role, name, checksum});
    if (!checksum.starts_with("crc32:")) synthetic.push_back(role);
  }
  if (!synthetic.empty())
    provenance = "synthetic " + (synthetic.size() == 3 ? "community" : detail::listed(synthetic, std::identity{}));
  if (!settings_.log.empty()) {
    const DeriveOptions& derive = settings_.derive;
    summary_["derive"] = {{"min_messages", derive.min_messages},
                          {"return_after", derive.return_after_hours},
                          {"smoothing", derive.smoothing_hours}};
  }
  summary_["derive"]["reading_rate"] = settings_.derive.reading_rate;
  for (const auto& [key, value] : settings_.to_repeat) summary_["flags"][key] = value;
  show(rows);
}

void Results::record_parameters(const Parameters& parameters) {
  Json& stored = summary_["parameters"];
  std::string text = concat("seed ", parameters.seed);
  for (const ParameterInfo& info : parameter_table) {
    stored[std::string{info.symbol}] = parameters.get(info.symbol);
    text += concat(", ", info.symbol, ' ', rounded(parameters.get(info.symbol), 4));
  }
  const std::string start = parameters.start == Start::fresh ? "fresh" : "stationary";
  const std::string reset =
      parameters.reset ? concat(parameters.reset->valence, ',', parameters.reset->arousal) : "uniform";
  summary_["seed"] = parameters.seed;
  stored["start"] = start;
  stored["reset"] = reset;
  show({{"Parameters"}, {text}, {concat("start ", start, ", reset ", reset)}});
}

void Results::show(const Rows& rows) {
  print_table(rows);
  page_.table(rows);
}

void Results::warn(const std::string& text) {
  std::cerr << "warning: " << text << '\n';
  summary_["warnings"].push_back(text);
  page_.paragraph("Warning: " + text);
}

std::string Results::script(const std::string& name) const {
  if (!settings_.figures.empty() && std::filesystem::exists(settings_.figures / name))
    return detail::file_bytes(settings_.figures / name);
  const std::map<std::string, std::string> built_in{
#include "figure_scripts.inc"
  };
  return built_in.at(name);
}

void Results::draw(const std::string& name, const std::string& package, const std::string& caption,
                   const std::function<bool()>& make) {
  stop_if_interrupted();
  try {
    if (!lacking_.contains(package) && make()) {
      page_.figure(detail::file_bytes(file(name + ".svg")), concat(caption, " Data: ", name, ".csv."));
      return;
    }
    if (lacking_.insert(package).second)
      warn(concat(package, " was not found, so its figures are left out; install the package ", package));
  } catch (const std::runtime_error& error) {
    stop_if_interrupted();
    std::filesystem::remove(file(name + ".svg"));
    warn(concat(error.what(), ", so that figure is left out"));
  }
  page_.figure("", concat("Not drawn: ", caption, " Data: ", name, ".csv."));
}

void Results::commit() {
  write_text(file("summary.json"), summary_.dump(2, ' ', false, Json::error_handler_t::replace) + '\n');
  if (settings_.report) write_text(file("report.html"), page_.html());
  stop_if_interrupted();
  folder_.commit();
  std::cerr << "Wrote " << (settings_.report ? settings_.out / "report.html" : settings_.out).string() << '\n';
}

std::string text_of(const Measured<Interval>& interval) {
  return interval ? (std::ostringstream{} << *interval).str() : "not measurable: " + interval.reason();
}

Json json_of(const Measured<Interval>& interval) {
  if (!interval) return {{"not_measurable", interval.reason()}};
  return {{"value", interval->value}, {"low", interval->low}, {"high", interval->high}};
}

Sheet::Sheet(Results& results, const std::string& heading) : results_(results), rows_{{heading}} {}

void Sheet::add(const Subject& subject, const std::string& key, const std::string& label, const Measured<double>& value,
                const std::string& remark) {
  Json& section = results_.summary()[subject.key];
  section[key] = value ? Json(*value) : Json();
  if (!value) section["not_measurable"][key] = value.reason();
  add_text(subject, label, value ? rounded(*value, 4) + remark : "not measurable: " + value.reason());
}

void Sheet::add_count(const Subject& subject, const std::string& key, const std::string& label, std::uint64_t count) {
  results_.summary()[subject.key][key] = count;
  add_text(subject, label, concat(count));
}

void Sheet::add_fit(const Subject& subject, const std::string& key, const std::string& label,
                    const Measured<Scaling>& fit, const std::string& unit) {
  if (!fit) {
    add(subject, key, label, NotMeasurable{fit.reason()});
    return;
  }
  add(subject, key, label, fit->exponent,
      concat(" ± ", rounded(fit->error, 2), " (", rounded(fit->from.x), " to ", rounded(fit->to.x), ' ', unit, ')'));
  results_.summary()[subject.key][key + "_fit"] = {
      {"error", fit->error}, {"from", fit->from.x}, {"to", fit->to.x}, {"unit", unit}};
}

void Sheet::add_text(const Subject& subject, const std::string& label, const std::string& text) {
  const auto column =
      static_cast<std::size_t>(std::find(rows_[0].begin() + 1, rows_[0].end(), subject.title) - rows_[0].begin());
  if (column == rows_[0].size()) rows_[0].push_back(subject.title);
  const auto row = static_cast<std::size_t>(
      std::find_if(rows_.begin() + 1, rows_.end(), [&](const auto& cells) { return cells[0] == label; }) -
      rows_.begin());
  if (row == rows_.size()) rows_.push_back({label});
  for (auto& cells : rows_) cells.resize(rows_[0].size());
  rows_[row][column] = text;
}

}  // namespace emosim::cli
