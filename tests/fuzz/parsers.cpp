// A libFuzzer target for each parser; EMOSIM_FUZZ names one. An InputError is the only failure allowed.
#include <cstdlib>
#include <map>
#include <sstream>

#include "emosim/app/detail/config.hpp"
#include "emosim/io/graphs/read_network.hpp"
#include "emosim/io/graphs/write_network.hpp"
#include "emosim/io/logs/read_log.hpp"
#include "emosim/io/results/detail/sweep_format.hpp"
#include "emosim/io/tables/read_lexicon.hpp"
#include "emosim/io/tables/read_series.hpp"
#include "emosim/io/tables/read_traits.hpp"
#include "emosim/text/scorer.hpp"

namespace emosim {
namespace {

void check_round_trip(const Network& network) {
  for (const NetworkFormat format : {NetworkFormat::edge_table, NetworkFormat::graphml, NetworkFormat::gexf}) {
    std::ostringstream out;
    write_network(out, format, network);
    try {
      const Network back = read_network(Input{"written", out.str()}, {.notes = nullptr});
      if (back.labels() != network.labels() || back.total_weight() != network.total_weight()) std::abort();
    } catch (const InputError& error) {
      throw std::logic_error(error.what());
    }
  }
}

void parse(std::string_view target, const std::string& bytes) {
  const Input input{"fuzz", bytes};
  const ReadOptions options{.notes = nullptr};
  const detail::Source source{input, options};
  const std::map<std::string_view, std::function<void()>> parsers{
      {"log", [&] { read_log(input, options); }},
      {"edges", [&] { check_round_trip(read_network(input, options)); }},
      {"xml", [&] { check_round_trip(detail::XmlGraphReader{source}.read()); }},
      {"gml", [&] { check_round_trip(detail::GmlReader{source}.read()); }},
      {"pajek", [&] { detail::read_pajek(source); }},
      {"matrix", [&] { detail::read_matrix_market(source); }},
      {"series", [&] { read_series(input, options); }},
      {"delays", [&] { read_delays(input, options); }},
      {"lexicon", [&] { Scorer{read_lexicon(input, {.table = options})}(bytes); }},
      {"traits", [&] { read_traits(input, Network{2, {{0, 1}}}, {.table = options}); }},
      {"config", [&] { detail::ConfigReader{input}.read(); }},
      {"sweep", [&] {
         detail::parse_journal_line(bytes, 0);
         detail::parse_manifest("fuzz", bytes);
       }}};
  parsers.at(target)();
}

}  // namespace
}  // namespace emosim

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {  // NOLINT(*-identifier-naming)
  const char* target = std::getenv("EMOSIM_FUZZ");
  try {
    emosim::parse(target != nullptr ? target : "log", {reinterpret_cast<const char*>(data), size});
  } catch (const emosim::InputError&) {
    return 0;
  }
  return 0;
}
