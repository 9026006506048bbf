#include "emosim/io/tables/read_lexicon.hpp"
#include "emosim/stats/interval.hpp"
#include "emosim/text/scorer.hpp"
#include "support.hpp"

namespace emosim::test {
namespace {

Lexicon lexicon_from(const std::string& text, LexiconOptions options = {}) {
  options.table.notes = nullptr;
  return read_lexicon(Input{"words", text}, options);
}

TEST(Tokens, KeepWordsAndLeaveOutAddressesAndMarkup) {
  EXPECT_THAT(tokens("Don’t—ÉTÉ, 'Привет' 😀ok"), ElementsAre("don't", "été", "привет", "ok"));
  EXPECT_THAT(tokens("see https://happy.org/love, www.sad.com me@joy.org @bliss now"), ElementsAre("see", "now"));
  EXPECT_THAT(tokens("<a href=\"love\">it&#39;s</a>&amp;[b]fun[/b] a<b and c>d"),
              ElementsAre("it's", "fun", "a", "b", "and", "c", "d"));
}

TEST(Scorer, CountsEachOccurrenceAndPrefersAnExactMatch) {
  Scorer scorer{lexicon_from("word,valence,arousal\nlove,9,7\nloved,7,3\nwar,1,9\n")};
  const Score score = scorer("Love, LOVE and war").value_or(Score{});
  EXPECT_EQ(score.matches, 3);
  EXPECT_DOUBLE_EQ(score.valence, 1.0 / 3);
  EXPECT_DOUBLE_EQ(score.arousal, 2.0 / 3);
  EXPECT_DOUBLE_EQ(score.renormalised_valence(), (1.0 / 3 - 0.31) / (0.47 / std::sqrt(3)));
  EXPECT_EQ(scorer("loving").value_or(Score{}).valence, 0.75);
  EXPECT_EQ(*coverage(scorer.score_all(std::vector<std::string>{"wars", "nothing"})), 0.5);
}

// The rows are invented; the layouts are those of the distributed files.
TEST(Lexicons, LoadInTheirOwnLayouts) {
  for (const char* text :
       {"Word\tWdnum\tValMn\tValSD\tAroMn\tAroSD\tDomMn\r\nnull\t1\t6\t1\t3\t1\t5\r\nnull\t2\t8\t1\t3\t1\t5\r\n",
        "Description,Word No.,Valence Mean,Valence SD,Arousal Mean,Arousal SD\nnull,1,7,(1.2),3,(2.0)\n",
        ",Word,V.Mean.Sum,V.SD.Sum,A.Mean.Sum,A.SD.Sum,V.Mean.M\n1,null,7,1,3,1,2\n2,TRUE,5,1,5,1,2\n",
        "null\t0.750\t0.250\t0.1\na phrase\t0.5\t0.5\t0.5\n",
        "Words,Length,AROU,,,VAL,,\n,,M,SD,N,M,SD,N\nnull,4,3,1,30,7,1,30\nnull (zero),4,9,1,30,1,1,30\n",
        "arousal;word;valence\n-0,5;null;0,5\n"}) {
    const Rating rating = lexicon_from(text).find("null").value_or(Rating{});
    EXPECT_EQ(rating.valence, 0.5) << text;
    EXPECT_EQ(rating.arousal, -0.5) << text;
  }
}

TEST(Lexicons, AnOpenScaleIsAskedFor) {
  const std::string text = "word,valence,arousal\ngood,4,2\nbad,1,5\n";
  EXPECT_THAT(error_of([&] { lexicon_from(text); }), HasSubstr("--scale"));
  EXPECT_EQ(lexicon_from(text, {.scale = Scale{1, 5}}).find("good").value_or(Rating{}).valence, 0.5);
  EXPECT_THAT(error_of([&] { lexicon_from(text, {.scale = Scale{1, 4}}); }), HasSubstr("words:3: the rating 5"));
}

TEST(Lexicons, AScaleOfSevenIsNotReadAsNine) {
  EXPECT_THAT(error_of([] { lexicon_from("word,valence_mean,arousal_mean\ngood,6.8,4\nbad,1.2,5\n"); }),
              HasSubstr("--scale"));
  for (std::string text : {"word,valence,arousal\ncalm,5,8.5\n", "Word,ValMn,AroMn\n"}) {
    for (int k = 0; k < 40; ++k) text += detail::concat("word", k, ',', 1 + k % 7, ",4\n");
    EXPECT_THAT(error_of([&] { lexicon_from(text); }), HasSubstr("--scale"));
  }
}

TEST(Lexicons, HaveTheirOwnBaselineUnlessTheyAreAnew) {
  Scorer scorer{lexicon_from("word,valence,arousal\ngood,9,5\nplain,5,5\n")};
  EXPECT_DOUBLE_EQ(scorer("good good good good").value_or(Score{}).renormalised_valence(scorer.baseline()), 2);
  EXPECT_EQ(lexicon_from("Word,ValMn,AroMn\ngood,9,5\nplain,5,5\n").baseline().mean, 0.31);
}

TEST(Stemmer, MatchesSnowballsPairs) {
  NEEDS_REAL_DATA();
  std::ifstream words{data_file("text/porter-words.txt")};
  std::ifstream stems{data_file("text/porter-stems.txt")};
  Stemmer stem;
  int matches = 0;
  for (std::string word, expected; std::getline(words, word) && std::getline(stems, expected);)
    matches += stem(word) == expected ? 1 : 0;
  EXPECT_EQ(matches, 42'603);
}

}  // namespace
}  // namespace emosim::test
