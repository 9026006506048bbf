#include "reading.hpp"

namespace emosim::test {
namespace {

std::string log_error(const std::string& bytes) {
  return error_of([&] { log_text(bytes); });
}

std::string two_times(const std::string& first, const std::string& second) {
  return "from;to;time\na;b;" + first + "\nb;a;" + second + '\n';
}

TEST(Logs, ReadTheSameInEveryForm) {
  for (const std::string& form :
       forms_of("Time,SRC,Target_ID\n1082040990.5,bo,José\n1082040961,José,007\n1082041000,a#1,bo\n")) {
    EXPECT_EQ(log_text(form), "José>007@0, bo>José@29.5, a#1>bo@39") << form;
  }
}

TEST(Logs, KnowTheLayoutsWithoutAHeader) {
  for (const char* text :
       {"1 2 1082040961\n2 1 1082040991\n", "% asym positive\n% 2 2 2\n1 2 1 1082040961\n2  1 1 1082040991\n",
        "# SRC DST UNIXTS\n1 2 0\n2 1 30\n", "1 2 2004-04-15 14:56:01\n2 1 2004-04-15 14:56:31\n"}) {
    EXPECT_EQ(log_text(text), "1>2@0, 2>1@30") << text;
  }
  EXPECT_EQ(
      log_text("at,b,a\n0,x,y\n2,y,x\n",
               quietly({.sender_column = "a", .recipient_column = "2", .time_column = "at", .time_unit = "hours"})),
      "y>x@0, x>y@7200");
}

TEST(Logs, ReadTimesInTheirUsualSpellings) {
  const std::vector<std::array<std::string, 2>> an_hour_apart{
      {"1082040961000", "1082044561000"},
      {"2004-04-15T23:30:00Z", "2004-04-16T02:30:00+02:00"},
      {"2004-04-15 11:30:00.25", "2004-04-15 12:30:00.250"},
      {"30.04.2004 23:30", "01.05.2004 00:30"},
      {"4/30/2004 11:30 PM", "5/1/2004 12:30 AM"},
      {"Thu, 15 Apr 2004 14:56:01 +0200", "Thu Apr 15 13:56:01 +0000 2004"},
      {"20040228T233000", "20040229T003000"},
      {"April 15th, 2004 at 11:00 am", "15-Apr-2004 12:00"}};
  for (const auto& [first, second] : an_hour_apart)
    EXPECT_EQ(log_text(two_times(first, second)), "a>b@0, b>a@3600") << first;
}

TEST(Logs, NeverGuessBetweenDayAndMonth) {
  const std::string text = two_times("01/02/2004", "02/02/2004");
  EXPECT_THAT(log_error(text), AllOf(HasSubstr("f:2:"), HasSubstr("--date-order")));
  EXPECT_EQ(log_text(text, quietly({.date_order = DateOrder::day_first})), "a>b@0, b>a@86400");
  EXPECT_EQ(log_text(text, quietly({.date_order = DateOrder::month_first})), "a>b@0, b>a@2678400");
  EXPECT_THAT(log_error(two_times("13/02/2004", "02/13/2004")), HasSubstr("f:3:"));
}

TEST(Logs, SayWhatWasAssumedAndTheSpan) {
  std::string notes;
  log_text("a b 1082040961\n#c d 1082040999\nb a 1082127361\n",
           {.notes = [&](const std::string& note) { notes += note; }});
  EXPECT_THAT(notes,
              AllOf(HasSubstr("assumed that times are in seconds"),
                    HasSubstr("from 2004-04-15 14:56 to 2004-04-16 14:56"), HasSubstr("look like rows, from line 2")));
}

TEST(Logs, KeepIdsTextsAndEmotionsExactly) {
  const MessageLog log = read_log(Input{"f",
                                        "sender,recipient,time,text,valence,arousal\n99999999999999999999999,1.0,5,\"a,"
                                        "\"\"b\"\"\n# c\",-0.5,0.25\n1,NA,6,,,\n"},
                                  quietly());
  EXPECT_THAT(log.labels(), ElementsAre("1", "NA", "1.0", "99999999999999999999999"));
  EXPECT_THAT(log.texts(), ElementsAre("a,\"b\"\n# c", ""));
  EXPECT_THAT(log.emotions(), ElementsAre(Emotion{-0.5, 0.25}, std::nullopt));
}

TEST(Logs, KeepTheOrderOfRowsWithinOneTime) {
  std::string table = "sender,recipient,step,text\n";
  for (int row = 0; row < 101; ++row) table += detail::concat('u', row, ",b,", row * 5 % 7, ",u", row, '\n');
  std::vector<std::string> expected;
  for (int step = 0; step < 7; ++step) {
    for (int row = step * 3 % 7; row < 101; row += 7) expected.push_back(detail::concat('u', row));
  }
  const MessageLog log = read_log(Input{"f", table}, quietly());
  EXPECT_THAT(log.texts(), testing::ElementsAreArray(expected));
  for (std::size_t k = 0; k < log.size(); ++k) EXPECT_EQ(log.labels()[log.entries()[k].sender], expected[k]);
}

TEST(Logs, NameTheLineOfAFault) {
  const std::string start = "from,to,time,text\na,b,2004-04-15,\"two\nlines\"\nb,a,2004-04-16,\n";
  const std::map<std::string, std::string> faults{{"a,b", "missing"},
                                                  {",b,2004-04-17", "sender"},
                                                  {"a,b,soon", "'soon'"},
                                                  {"a,b,2004-02-30", "no such day"},
                                                  {"a,b,9999-12-31", "limit is 100"},
                                                  {"a,b,2004-04-17,x,y", "5 cells"},
                                                  {"a,b,2004-04-17,\"x", "never closes"}};
  for (const auto& [row, cause] : faults)
    EXPECT_THAT(log_error(start + row), AllOf(HasSubstr("f:5:"), HasSubstr(cause)));
  EXPECT_THAT(log_error("from,source,to,time\na,b,c,1\n"), HasSubstr("--sender-column"));
  EXPECT_THAT(log_error(""), HasSubstr("no rows"));
}

TEST(Files, PastALimitOrDamagedAreRefused) {
  EXPECT_THAT(log_error("a,b,1\na,b," + std::string(limits::row_bytes, '1')), HasSubstr("longer than the limit"));
  EXPECT_THAT(log_error(gzipped(std::string(limits::gzip_bytes * 2, '\n'))), HasSubstr("unpacks to more than"));
  EXPECT_THAT(log_error(gzipped("a,b,1\n").substr(0, 20)), HasSubstr("cut short"));
  EXPECT_THAT(log_error("PK\x03\x04"), HasSubstr("workbook"));
  EXPECT_THAT(log_error("é,b,1\n\xE9,b,2\n"), HasSubstr("f:2: the file mixes"));
  EXPECT_THAT(error_of([] { read_log("no/such.csv"); }), HasSubstr("no/such.csv: cannot open"));
}

}  // namespace
}  // namespace emosim::test
