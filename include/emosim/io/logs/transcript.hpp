#pragma once

#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "emosim/empirical/message_log.hpp"
#include "emosim/io/tables/csv.hpp"

namespace emosim {
namespace detail {

/// Many short texts in large blocks, which never move.
class TextStore {
 public:
  void add(std::string_view text) {
    if (text.empty()) {
      ++count_;
      return;
    }
    if (blocks_.empty() || blocks_.back().size() + text.size() > blocks_.back().capacity())
      blocks_.emplace_back().reserve(
          std::max(text.size(), std::size_t{4096} << std::min<std::size_t>(blocks_.size(), 12)));
    places_.resize(count_++);
    places_.push_back({static_cast<std::uint32_t>(blocks_.size() - 1),
                       static_cast<std::uint32_t>(blocks_.back().size()), static_cast<std::uint32_t>(text.size())});
    blocks_.back() += text;
  }

  std::string_view operator[](std::size_t index) const {
    if (index >= places_.size() || places_[index].size == 0) return {};
    return std::string_view{blocks_[places_[index].block]}.substr(places_[index].start, places_[index].size);
  }

 private:
  struct Place {
    std::uint32_t block = 0, start = 0, size = 0;
  };
  std::vector<std::string> blocks_;
  std::vector<Place> places_;
  std::size_t count_ = 0;
};

}  // namespace detail

/// What became of the rows of a log's files: each was kept, or dropped for a reason.
struct RowCounts {
  std::size_t read = 0;
  std::size_t kept = 0;
  std::map<std::string, std::size_t> dropped{};
};

/// All that was written, in order of time: messages, those to oneself included, and posts.
struct Transcript {
  /// One message to one recipient, or a post.
  struct Row {
    LogTime time{};
    AgentId sender = 0;
    AgentId recipient = nobody;  ///< `nobody` for a post.
    std::uint32_t source = 0;    ///< Where its text and emotion are. Several recipients share one.
  };

  std::vector<Row> rows;
  std::vector<std::string> users;
  detail::TextStore texts;
  std::vector<std::optional<Emotion>> emotions;  ///< Empty where there are none.
  RowCounts counts;
  std::string checksum;  ///< Of the files as they are stored.

  /// Empty where the row has none.
  [[nodiscard]] std::string_view text_of(const Row& row) const { return texts[row.source]; }
  /// Unset where the row has none.
  [[nodiscard]] std::optional<Emotion> emotion_of(const Row& row) const {
    return row.source < emotions.size() ? emotions[row.source] : std::nullopt;
  }

  /// The form that measures and models take.
  [[nodiscard]] MessageLog log() const {
    LogBuilder builder;
    builder.reserve(rows.size());
    for (const Row& row : rows) {
      if (row.recipient == nobody) {
        builder.add_post(users[row.sender], row.time, text_of(row));
      } else {
        builder.add(users[row.sender], users[row.recipient], row.time, text_of(row), emotion_of(row));
      }
    }
    return std::move(builder).build();
  }
};

namespace detail {

inline std::string unix_seconds(LogTime time) {
  const std::int64_t size = std::abs(time.count());
  std::string text = concat(time.count() < 0 ? "-" : "", size / 1'000'000);
  if (size % 1'000'000 == 0) return text;
  text += '.' + concat(1'000'000 + size % 1'000'000).substr(1);
  return text.substr(0, text.find_last_not_of('0') + 1);
}

/// The text with each mention and mail address replaced, and each word that is a user's id and no plain word or number.
inline std::string without_names(std::string_view text, const LabelIndex& users) {
  std::string out;
  const auto in_word = [](char letter) {
    return is_letter(letter) || is_digit(letter) || (letter & 0x80) != 0 || contains("_@/.-+", {&letter, 1});
  };
  while (!text.empty()) {
    std::string_view word{text.begin(), std::find_if_not(text.begin(), text.end(), in_word)};
    while (!word.empty() && contains(".-/", word.substr(word.size() - 1))) word.remove_suffix(1);
    const bool is_plain = all_digits(word) || std::all_of(word.begin(), word.end(), is_letter);
    const bool is_name = (word.size() > 1 && contains(word, "@")) || word.starts_with("u/") ||
                         word.starts_with("/u/") || (!is_plain && users.find(word));
    if (word.empty()) word = text.substr(0, 1);
    out += is_name ? "@user" : word;
    text.remove_prefix(word.size());
  }
  return out;
}

}  // namespace detail

/// Whether a written log keeps its users' ids.
enum class Names : bool { real, pseudonyms };

/// The plain log: `sender,recipient,time,text` in Unix seconds, and `valence,arousal` where there are any. Pseudonyms
/// are numbered by first appearance, so they cannot be computed from a name. The texts may still tell who wrote them.
inline void write_transcript(CsvWriter& csv, const Transcript& transcript, Names names = Names::real) {
  const std::size_t extra = transcript.emotions.empty() ? 0 : 2;
  csv.row("sender", "recipient", "time", "text",
          extra == 0 ? std::vector<std::string>{} : std::vector<std::string>{"valence", "arousal"});
  detail::LabelIndex users;
  std::vector<std::string> pseudonyms(names == Names::real ? 0 : transcript.users.size());
  for (std::size_t k = 0; k < pseudonyms.size(); ++k) users.add(transcript.users[k]);
  std::size_t named = 0;
  const auto name = [&](AgentId user) -> std::string_view {
    if (user == nobody) return {};
    if (names == Names::real) return transcript.users[user];
    if (pseudonyms[user].empty()) pseudonyms[user] = detail::concat("user", ++named);
    return pseudonyms[user];
  };
  std::vector<double> emotion(extra);
  std::string text;
  for (const Transcript::Row& row : transcript.rows) {
    if (&transcript.rows.back() - &row >= 8) {
      for (const AgentId user : {(&row)[8].sender, (&row)[8].recipient})
        detail::prefetch(transcript.users.data() + (user == nobody ? 0 : user));
    }
    if (const Emotion given = transcript.emotion_of(row).value_or(Emotion{std::nan(""), std::nan("")}); extra > 0)
      emotion = {given.valence, given.arousal};
    const std::string_view sender = name(row.sender);
    csv.row(
        sender, name(row.recipient), detail::unix_seconds(row.time),
        names == Names::real ? transcript.text_of(row) : text = detail::without_names(transcript.text_of(row), users),
        emotion);
  }
}

}  // namespace emosim
