#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <zlib.h>

#include "emosim/core/detail/strings.hpp"
#include "emosim/experiments/sweep.hpp"

// The two kinds of file in a sweep folder. Both are lines of fields with tabs between them.
namespace emosim::detail {

inline constexpr std::string_view sweep_format_line = "emosim sweep format\t";

inline std::string as_field(std::string_view text) {
  std::string field{text};
  std::replace_if(
      field.begin(), field.end(), [](char letter) { return static_cast<unsigned char>(letter) < ' '; }, ' ');
  return field;
}

inline std::uint32_t crc_of(std::string_view text, std::uint32_t start = 0) {
  return static_cast<std::uint32_t>(crc32_z(start, reinterpret_cast<const Bytef*>(text.data()), text.size()));
}

/// All that the results depend on. Format 1 has no place for a model or for shared seeds, and is still written without
/// them.
inline std::string manifest_of(const Sweep& sweep, const std::vector<std::string>& inputs) {
  const Parameters& parameters = sweep.parameters;
  const bool needs_format_2 = !sweep.model.empty() || !parameters.own.empty() || !sweep.design.seeds_from.empty();
  std::string text = concat(sweep_format_line, needs_format_2 ? "2\nmodel\t" + as_field(sweep.model) : "1", "\nseed\t",
                            parameters.seed, "\nreplicates\t", sweep.replicates, "\nstart\t",
                            parameters.start == Start::fresh ? "fresh" : "stationary", '\n');
  if (parameters.reset) text += concat("reset\t", parameters.reset->valence, '\t', parameters.reset->arousal, '\n');
  for (const ParameterInfo& info : parameter_table) {
    if (info.symbol != "beta" || parameters.beta)
      text += concat("parameter\t", info.symbol, '\t', parameters.get(info.symbol), '\n');
  }
  for (const OwnParameter& own : parameters.own) text += concat("own\t", own.name, '\t', own.value, '\n');
  for (const std::string& input : inputs) text += concat("input\t", as_field(input), '\n');
  for (const std::string& name : sweep.design.names) text += concat("vary\t", info_of(parameters, name).symbol, '\n');
  for (const std::vector<double>& point : sweep.design.points) {
    text += "point";
    for (const double value : point) text += concat('\t', value);
    text += '\n';
  }
  for (const std::size_t point : sweep.design.seeds_from) text += concat("seeds\t", point, '\n');
  return text;
}

struct Manifest {
  Sweep sweep{.design = {{}, {}}};
  std::vector<std::string> inputs;
};

inline Manifest parse_manifest(std::string_view name, std::string_view text) {
  if (const std::string_view first = take_line(text);
      first != concat(sweep_format_line, 1) && first != concat(sweep_format_line, 2))
    reject(name, ":1: this is no sweep of format 1 or 2; if a later emosim wrote it, use that one");
  Manifest manifest;
  Sweep& sweep = manifest.sweep;
  for (std::size_t line = 2; !text.empty(); ++line) {
    const std::vector<std::string_view> fields = split(take_line(text), '\t', std::identity{});
    const auto require = [&](bool sound) {
      if (!sound) reject(name, ':', line, ": this line is damaged; restore the file, or start the sweep anew");
    };
    const auto number = [&]<class Number>(std::size_t k, Number) {
      const std::optional<Number> value = k < fields.size() ? to_number<Number>(fields[k]) : std::nullopt;
      require(value.has_value());
      return value.value_or(0);
    };
    const std::string_view key = fields[0];
    require(key == "point" ||
            (fields.size() > 1 &&
             contains(" model seed replicates start reset parameter  own input vary seeds ", concat(' ', key, ' '))));
    if (key == "seed") sweep.parameters.seed = number(1, std::uint64_t{});
    if (key == "replicates") sweep.replicates = number(1, std::size_t{});
    if (key == "start") sweep.parameters.start = fields[1] == "fresh" ? Start::fresh : Start::stationary;
    if (key == "reset") sweep.parameters.reset = Emotion{number(1, 0.0), number(2, 0.0)};
    if (key == "parameter") sweep.parameters.set(fields[1], number(2, 0.0));
    if (key == "model") sweep.model = fields[1];
    if (key == "own") sweep.parameters.own.push_back({std::string{fields[1]}, number(2, 0.0)});
    if (key == "input") manifest.inputs.emplace_back(fields[1]);
    if (key == "seeds") sweep.design.seeds_from.push_back(number(1, std::size_t{}));
    if (key == "vary") sweep.design.names.emplace_back(fields[1]);
    if (key != "point") continue;
    std::vector<double>& point = sweep.design.points.emplace_back();
    for (std::size_t k = 1; k < fields.size(); ++k) point.push_back(number(k, 0.0));
  }
  sweep.validate();
  return manifest;
}

/// A line's checksum starts from the manifest's, so a line of another sweep never passes.
inline std::string journal_line(const SweepRun& run, std::uint32_t manifest_crc) {
  std::string body = concat(run.index, '\t', as_field(run.error));
  for (const Outcome& outcome : run.outcomes) body += concat('\t', as_field(outcome.name), '\t', outcome.value);
  return concat(crc_of(body, manifest_crc), '\t', body, '\n');
}

inline std::optional<SweepRun> parse_journal_line(std::string_view line, std::uint32_t manifest_crc) {
  const std::vector<std::string_view> fields = split(line, '\t', std::identity{});
  if (fields.size() < 3 || fields.size() % 2 == 0) return std::nullopt;
  if (to_number<std::uint32_t>(fields[0]) != crc_of(line.substr(fields[0].size() + 1), manifest_crc))
    return std::nullopt;
  SweepRun run{to_number<std::size_t>(fields[1]).value_or(~std::size_t{0}), {}, std::string{fields[2]}};
  for (std::size_t k = 3; k < fields.size(); k += 2)
    run.outcomes.push_back({std::string{fields[k]}, to_number(fields[k + 1]).value_or(missing)});
  return run;
}

}  // namespace emosim::detail
