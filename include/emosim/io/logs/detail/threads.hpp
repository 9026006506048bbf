#pragma once

#include <algorithm>
#include <bit>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "emosim/io/logs/transcript.hpp"

namespace emosim::detail {

/// Stands for a message's id. Among ten million messages, two share one with a chance of 3 in a million.
using Key = std::uint64_t;

/// 0 for an empty id. `scope` tells apart the channels or the kinds of message that number their own.
inline Key key_of(std::string_view id, std::string_view scope = {}) {
  const std::hash<std::string_view> hash;
  return id.empty() ? 0 : (hash(id) ^ (scope.empty() ? 0 : scramble(hash(scope)))) | 1;
}

/// One message of any platform, as its reader understands it.
struct ExportedMessage {
  std::string_view sender;
  LogTime time{};
  std::string_view text{};
  Key id = 0;
  Key parent = 0;
  std::string_view parent_author{};
  std::span<const std::string_view> addressees{};  ///< Where it answers no one: those it was sent to, or else
  std::span<const std::string_view> mentions{};    ///< the first of these who is another user, or else
  Key pair = 0;                                    ///< the other one in this conversation of two.
  bool by_name = false;  ///< The mentions are words that count only if they are some user's name.
  bool is_bot = false;
  std::optional<Emotion> emotion{};
};

/// Collects records in any order, and gives each its recipient by the one rule for all platforms.
class Threads {
 public:
  explicit Threads(bool drop_bots) : drop_bots_(drop_bots) {}

  void drop(const std::string& reason) {
    ++counts_.read;
    ++counts_.dropped[reason];
  }

  /// A hint, so that the user is looked up while the rest of the record is made.
  void expect(std::string_view user) const { users_.expect(user); }

  void add(const ExportedMessage& record) {
    if (record.sender.empty()) return drop("deleted_user");
    const AgentId sender = users_.add(record.sender);
    if (record.is_bot && drop_bots_) {
      bots_.insert(sender);
      return drop("bot");
    }
    ++counts_.read;
    Entry entry{record.time, record.id, record.parent, sender,
                record.parent_author.empty() ? nobody : users_.add(record.parent_author)};
    const std::size_t before = candidates_.size();
    for (const std::string_view name : record.addressees) candidates_.push_back({users_.add(name), Way::addressed});
    for (const std::string_view name : record.mentions)
      candidates_.push_back(record.by_name ? Candidate{names_.add(lower(name)), Way::named}
                                           : Candidate{users_.add(name), Way::mentioned});
    if (record.pair != 0) candidates_.push_back({add_member(record.pair, record.sender), Way::paired});
    entry.candidates = static_cast<std::uint32_t>(candidates_.size() - before);
    if (record.emotion) {
      emotions_.resize(entries_.size());
      emotions_.push_back(record.emotion);
    }
    in_range("the number of messages", entries_.size(), 0, 4e9);
    entries_.push_back(entry);
    texts_.add(record.text);
  }

  /// Returns the conversation's number.
  AgentId add_member(Key pair, std::string_view user) {
    const auto number = pair_numbers_.try_emplace(pair, pairs_.size()).first->second;
    pairs_.resize(pair_numbers_.size());
    pairs_[number].insert(users_.add(user));
    return static_cast<AgentId>(number);
  }

  /// A name by which others mention a user. Each user's id is one anyway.
  void add_name(std::string_view name, std::string_view user) { aliases_.emplace(lower(name), users_.add(user)); }

  Transcript finish() && {
    index_authors();
    const std::vector<AgentId> user_named = users_by_name();
    Transcript transcript;
    transcript.rows.reserve(entries_.size());
    std::span<const Candidate> rest{candidates_};
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      if (k + 8 < entries_.size()) prefetch(&authors_[slot_of(entries_[k + 8].parent)]);
      const Entry& entry = entries_[k];
      const auto own = rest.first(entry.candidates);
      rest = rest.subspan(own.size());
      if (entry.sender == nobody) continue;
      ++counts_.kept;
      for_each_recipient(entry, own, user_named, [&](AgentId to) {
        transcript.rows.push_back({entry.time, entry.sender, to, static_cast<std::uint32_t>(k)});
      });
    }
    entries_ = std::vector<Entry>{};
    authors_ = LargeVector<Author>{};
    sort_by(transcript.rows, [](const Transcript::Row& row) { return row.time.count(); });
    transcript.users = std::move(users_).release();
    transcript.texts = std::move(texts_);
    transcript.emotions = std::move(emotions_);
    transcript.counts = counts_;
    return transcript;
  }

 private:
  enum class Way : std::uint8_t { addressed, mentioned, named, paired };
  struct Candidate {
    AgentId number;
    Way way;
  };
  struct Entry {
    LogTime time;
    Key id;
    Key parent;
    AgentId sender;
    AgentId parent_author;
    std::uint32_t candidates = 0;
  };
  struct Author {
    Key id = 0;
    AgentId user = nobody;
  };

  [[nodiscard]] std::size_t slot_of(Key id) const { return (id >> 1) & (authors_.size() - 1); }
  Author& author_of(Key id) {
    std::size_t slot = slot_of(id);
    while (authors_[slot].id != 0 && authors_[slot].id != id) slot = (slot + 1) & (authors_.size() - 1);
    return authors_[slot];
  }

  /// Exports that overlap hold a message twice.
  void index_authors() {
    const auto with_ids =
        std::count_if(entries_.begin(), entries_.end(), [](const Entry& entry) { return entry.id != 0; });
    authors_.resize(std::bit_ceil(static_cast<std::size_t>(with_ids) * 3 / 2 + 2));
    for (std::size_t k = 0; k < entries_.size(); ++k) {
      if (k + 8 < entries_.size()) prefetch(&authors_[slot_of(entries_[k + 8].id)]);
      Entry& entry = entries_[k];
      if (entry.id == 0) continue;
      Author& author = author_of(entry.id);
      if (author.id == 0) {
        author = {entry.id, entry.sender};
      } else if (author.user == entry.sender) {
        ++counts_.dropped["duplicate"];
        entry.sender = nobody;
      }
    }
  }

  [[nodiscard]] std::vector<AgentId> users_by_name() const {
    std::vector<AgentId> found(names_.labels().size(), nobody);
    for (AgentId user = 0; user < users_.labels().size() && !found.empty(); ++user) {
      if (const auto name = names_.find(lower(users_.labels()[user]))) found[*name] = user;
    }
    for (const auto& [alias, user] : aliases_) {
      if (const auto name = names_.find(alias)) found[*name] = user;
    }
    return found;
  }

  template <class Visit>
  void for_each_recipient(const Entry& entry, std::span<const Candidate> candidates,
                          const std::vector<AgentId>& user_named, Visit visit) {
    const auto counts = [&](AgentId user) { return user != nobody && !bots_.contains(user); };
    for (const AgentId answered : {entry.parent == 0 ? nobody : author_of(entry.parent).user, entry.parent_author}) {
      if (counts(answered)) return visit(answered);
    }
    bool is_addressed = false;
    for (auto [user, way] : candidates) {
      if (way == Way::named) user = user_named[user];
      if (way == Way::paired)
        user = pairs_[user].size() != 2 ? nobody : *pairs_[user].begin() + *pairs_[user].rbegin() - entry.sender;
      if (!counts(user) || (way != Way::addressed && (is_addressed || user == entry.sender))) continue;
      visit(user);
      if (way != Way::addressed) return;
      is_addressed = true;
    }
    if (!is_addressed) visit(nobody);
  }

  bool drop_bots_;
  RowCounts counts_;
  LabelIndex users_;
  LabelIndex names_;
  std::vector<Entry> entries_;
  std::vector<Candidate> candidates_;
  TextStore texts_;
  std::vector<std::optional<Emotion>> emotions_;
  LargeVector<Author> authors_;
  std::set<AgentId> bots_;
  std::map<std::string, AgentId> aliases_;
  std::map<Key, std::size_t> pair_numbers_;
  std::vector<std::set<AgentId>> pairs_;
};

}  // namespace emosim::detail
