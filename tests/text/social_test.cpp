#include "emosim/io/tables/read_lexicon.hpp"
#include "emosim/text/social_scorer.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

TEST(SocialScorer, FollowsItsFormula) {
  Polarities polarities;
  polarities.add("good", 0.5);
  Lexicon norms;
  norms.add("good", {0.8, 0.4});
  norms.add("tea", {0.2, -0.6});
  SocialScorer scorer{polarities, norms};
  const auto squashed = [](double sum) { return sum / std::sqrt(sum * sum + 15.0 / 16); };
  const Score plain = scorer("good tea").value_or(Score{});
  EXPECT_DOUBLE_EQ(plain.valence, (squashed(0.5) + 0.5) / 2);
  EXPECT_NEAR(plain.arousal, -0.1, 1e-12);
  EXPECT_EQ(plain.matches, 2);
  EXPECT_DOUBLE_EQ(scorer("not good").value_or(Score{}).valence, (squashed(-0.37) - 0.74 * 0.8) / 2);
  EXPECT_FALSE(scorer("nothing known, https://good.org @good"));
}

TEST(SocialScorer, ReadsWordsInTheirContext) {
  SocialScorer scorer;
  const auto valence = [&](const char* text) { return scorer(text).value_or(Score{}).valence; };
  for (const char* text :
       {"I am not happy", "I don’t love it", "nothing left for us :(", "good but awful", "😭", "so sad:("})
    EXPECT_LT(valence(text), 0) << text;
  for (const char* text : {"no complaints here", "No, I am happy", "awful but good", ":)))", "❤️", "ok👍", "can't wait"})
    EXPECT_GT(valence(text), 0) << text;
  for (const char* text : {"I am very happy", "I am HAPPY", "I am haaaappy", "I am happy!!", "I am happy :)"})
    EXPECT_GT(valence(text), valence("I am happy")) << text;
  EXPECT_LT(valence("I am kind of happy"), valence("I am happy"));
  EXPECT_EQ(valence("I AM HAPPY"), valence("I am happy"));
}

// The rows are invented; the layout is VADER's.
TEST(Lexicons, OfPolaritiesHaveNoArousal) {
  const Input input{"words", ":)\t2.0\t0.5\t[2, 2, 2]\r\nbad\t-3\t1\t[-3, -3, -3]\r\n"};
  EXPECT_EQ(read_polarities(input, {.notes = nullptr}).find("bad"), -0.75);
  EXPECT_THAT(error_of([&] { read_lexicon(input); }), HasSubstr("words:1: this is VADER's layout"));
  EXPECT_THAT(error_of([] { read_polarities(Input{"words", "good\t2\nbad\t9\n"}); }), HasSubstr("words:2:"));
}

}  // namespace
}  // namespace emosim::test
