#include "reading.hpp"

namespace emosim::test {
namespace {

TEST(Signals, ReadTheSameInEveryForm) {
  for (const char* table : {"step,drive\n0,2.5\n1,0\n2,13\n", "arrivals\n2.5\n0\n13\n", "2.5\n0\n13\n"}) {
    for (const std::string& form : forms_of(table))
      EXPECT_THAT(read_signal(Input{"f", form}, quietly()).values(), ElementsAre(2.5, 0, 13)) << form;
  }
}

TEST(Signals, NameTheLineOfAFault) {
  const auto fault = [](const std::string& text) {
    return error_of([&] { read_signal(Input{"f", text}, quietly()); });
  };
  EXPECT_THAT(fault("1\n-2\n"), HasSubstr("f:2: the signal is -2"));
  EXPECT_THAT(fault("1\nNaN\n"), HasSubstr("f:2: the signal is nan"));
  EXPECT_THAT(fault("step,drive\n0,1\n2,1\n"), HasSubstr("f:3: step 1 should come here"));
  EXPECT_THAT(fault("a,b\n4,1\n2,1\n"), HasSubstr("--value-column"));
  EXPECT_THAT(fault("step\n0\n1\n"), HasSubstr("f:1: found no value column"));
  EXPECT_THAT(fault("drive\n1\n#DIV/0!\n2\n"), HasSubstr("f:3: the signal is '#DIV/0!'"));
}

TEST(DelayFiles, ReadTheSameInEveryForm) {
  for (const char* table : {"minutes,count\n0.5,2\n60,1\n", "0.5,2\n60,1\n", "0.5\n60\n0.5\n"}) {
    for (const std::string& form : forms_of(table))
      EXPECT_THAT(read_delays(Input{"f", form}, quietly()).histogram(),
                  ElementsAre(DelayCount{0.5, 2}, DelayCount{60, 1}))
          << form;
  }
  EXPECT_THAT(error_of([] { read_delays(Input{"f", "7,5\n2,5\n"}, quietly()); }), HasSubstr("--decimal"));
}

}  // namespace
}  // namespace emosim::test
