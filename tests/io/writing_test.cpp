#include <rapidcheck.h>

#include "emosim/io/graphs/write_network.hpp"
#include "emosim/io/results/draw.hpp"
#include "emosim/io/results/html_page.hpp"
#include "emosim/io/results/run_writers.hpp"
#include "reading.hpp"

namespace emosim::test {
namespace {

/// Labels made of all that troubles some format.
rc::Gen<std::string> awkward_label() {
  const auto pieces =
      rc::gen::element<std::string>("a", "1", "0", ".", "=", "+", "-", "@", "'", "\"", ",", ";", "#", "%", " ", "\t",
                                    "\n", "\r", "<b>", "&amp;", "\\", "é", "😀", "{", "source", "NA");
  return rc::gen::map(
      rc::gen::resize(4, rc::gen::nonEmpty(rc::gen::container<std::vector<std::string>>(pieces))),
      [](const std::vector<std::string>& parts) { return std::accumulate(parts.begin(), parts.end(), std::string{}); });
}

Network random_network() {
  std::vector<std::string> labels = *rc::gen::unique<std::vector<std::string>>(6, awkward_label());
  detail::sort_labels(labels);
  std::vector<Edge> edges{{0, 1}};
  for (int left = *rc::gen::inRange(0, 20); left > 0; --left)
    edges.push_back(
        {*rc::gen::inRange(0U, 6U), *rc::gen::inRange(0U, 6U), std::abs(*rc::gen::arbitrary<double>()) / 7});
  return {6, edges, labels};
}

/// RapidCheck with a fixed seed.
template <class Property>
testing::AssertionResult holds(Property property) {
  const auto result = rc::detail::checkTestable(property, rc::detail::TestMetadata{},
                                                rc::detail::TestParams{.seed = 1, .maxSuccess = 300});
  if (result.template is<rc::detail::SuccessResult>()) return testing::AssertionSuccess();
  std::ostringstream text;
  rc::detail::printResultMessage(result, text);
  return testing::AssertionFailure() << text.str();
}

TEST(RoundTrips, NetworksComeBackExactly) {
  EXPECT_TRUE(holds([] {
    const Network network = random_network();
    for (const NetworkFormat format : {NetworkFormat::edge_table, NetworkFormat::graphml, NetworkFormat::gexf}) {
      std::ostringstream out;
      write_network(out, format, network, LinkFlows{network}.flows());
      const Network back = read_network(Input{"f", out.str()}, quietly());
      RC_ASSERT(back.labels() == network.labels());
      RC_ASSERT(text_of(back) == text_of(network));
    }
  }));
}

TEST(RoundTrips, MessagesAndSeriesComeBackExactly) {
  EXPECT_TRUE(holds([] {
    const Network network = random_network();
    std::ostringstream messages;
    std::ostringstream steps;
    MessageRecorder recorder;
    MessageSeries series;
    Simulation{{network, lively().signal, Delays{{{0, 1}}}}, {.seed = *rc::gen::arbitrary<std::uint64_t>(), .a0 = 1}}
        .run(20, recorder, series, MessageWriter{messages, network}, SeriesWriter{steps});
    RC_PRE(!recorder.messages.empty());
    const MessageLog log = read_log(Input{"f", messages.str()}, quietly({.keep_ids = true}));
    std::vector<Message> back;
    for (const LogEntry& entry : log.entries()) {
      back.push_back({entry.time / std::chrono::minutes{5}, network.agent(log.labels()[entry.sender]),
                      network.agent(log.labels()[entry.recipient]), log.emotions()[back.size()].value_or(Emotion{})});
    }
    RC_ASSERT(back == recorder.messages);
    RC_ASSERT(read_series(Input{"f", steps.str()}, quietly()) == series.messages);
    RC_ASSERT(std::ranges::equal(read_signal(Input{"f", steps.str()}, quietly()).values(), series.drive));
  }));
}

TEST(Labels, StayTextInEveryOutput) {
  std::ostringstream out;
  CsvWriter{out}.row("=1+1", "-5", -5, "@a", 1e5);
  EXPECT_EQ(out.str(), "\"'=1+1\",-5,-5,\"'@a\",100000\n");
  write_network(out, NetworkFormat::dot, Network{2, {{0, 1}}, {"<b>", "\"]\\N"}});
  EXPECT_THAT(out.str(), AllOf(HasSubstr(R"([label="<b>"])"), HasSubstr(R"([label="\"]\\N"])")));
  HtmlPage page{"<i>"};
  page.table({{"<b>"}});
  EXPECT_THAT(page.html(), AllOf(HasSubstr("<h1>&#60;i&#62;</h1>"), HasSubstr("<th>&#60;b&#62;</th>")));
  EXPECT_EQ(PlotVariables{}.set("t", "'\n`ls`").script(), "t = '’ ’ls’'\n");
}

TEST(Labels, AreQuotedWhereverTheSeparatorStands) {
  for (std::size_t size = 1; size < 40; ++size) {
    for (std::size_t at = 0; at < size; ++at) {
      const std::string plain(size, 'a');
      std::string marked = plain;
      marked[at] = ',';
      std::ostringstream out;
      CsvWriter{out}.row(plain, marked);
      ASSERT_EQ(out.str(), detail::concat(plain, ",\"", marked, "\"\n"));
    }
  }
}

TEST(Labels, ThatDifferInOneByteOrInLengthNameDifferentAgents) {
  std::vector<std::string> labels;
  for (std::size_t size = 1; size < 20; ++size) {
    labels.emplace_back(size, '\0');
    for (std::size_t at = 0; at < size; ++at) labels.emplace_back(size, '\0')[at] = '\xFF';
  }
  const Network network{static_cast<AgentId>(labels.size()), {{0, 1}}, labels};
  for (AgentId agent = 0; agent < labels.size(); ++agent) EXPECT_EQ(network.agent(labels[agent]), agent);
}

TEST(Output, AppearsWholeOrNotAtAllAndOverwritesOnlyWhenAsked) {
  const Scratch scratch;
  const auto save = [&](const std::string& name, Overwrite overwrite, bool finish) {
    OutputFolder folder{scratch / "out", overwrite};
    write_text(folder / name, name);
    if (finish) folder.commit();
  };
  save("first", Overwrite::no, true);
  write_text(scratch / "out/notes", "mine");
  EXPECT_THAT(error_of([&] { save("second", Overwrite::no, true); }), HasSubstr("--force"));
  EXPECT_THAT(error_of([&] { write_text(scratch / "out/notes", ""); }), HasSubstr("exists"));
  save("second", Overwrite::yes, false);
  EXPECT_EQ(contents(scratch / "out/first"), "first");
  EXPECT_FALSE(exists(scratch / "out/second"));
  save("third", Overwrite::yes, true);
  EXPECT_FALSE(exists(scratch / "out/first"));
  EXPECT_EQ(contents(scratch / "out/notes"), "mine");
}

}  // namespace
}  // namespace emosim::test
