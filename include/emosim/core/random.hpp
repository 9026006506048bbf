#pragma once

#include <cstdint>
#include <limits>

#include "emosim/core/message.hpp"

namespace emosim {

/// What a draw is for. Each role has a stream of its own, so swapping one policy moves no other draw.
enum class Purpose : std::uint8_t {
  initial_emotion,
  first_activation,
  reset_time,
  reset_emotion,
  perception,
  update,
  arousal_response,
  writing,
  after_writing,
  recipient,
  delay,
  signal,
  network,
  experiment,
  user,  ///< Never used by the library.
  delivery,
  reaction,
};

namespace detail {

// A `Word` below is 64 bits, or a pack of them.

inline constexpr std::uint64_t stream_increment = 0x9e3779b97f4a7c15;

/// The output function of SplitMix64 (Steele, Lea and Flood 2014), a bijection.
template <class Word>
constexpr Word scramble(const Word& bits) {
  const Word once = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  const Word twice = (once ^ (once >> 27)) * 0x94d049bb133111eb;
  return twice ^ (twice >> 31);
}

/// What all streams of an agent in a step start from.
template <class Word>
constexpr Word stream_key(std::uint64_t seed, const Word& agent, Step step) {
  return scramble<Word>(agent << 32 ^ (scramble(seed + stream_increment) ^ static_cast<std::uint32_t>(step)));
}

/// Purposes lie 2^56 draws apart on one SplitMix64 sequence, so they never overlap.
constexpr std::uint64_t stream_offset(Purpose purpose, std::uint64_t draws) {
  return ((static_cast<std::uint64_t>(purpose) << 56) + draws) * stream_increment;
}

/// Draw number `index`, from 0, of a purpose's stream.
template <class Word>
constexpr Word draw_of(const Word& key, Purpose purpose, std::uint64_t index) {
  return scramble<Word>(key + stream_offset(purpose, index + 1));
}

}  // namespace detail

/// A uniform random bit generator that is a pure function of (seed, agent, step, purpose), and nearly free to make.
/// Feed it to Boost.Random's distributions: those of `std` differ between standard libraries.
class RandomStream {
 public:
  using result_type = std::uint64_t;

  constexpr RandomStream(std::uint64_t seed, AgentId agent, Step step, Purpose purpose)
      : state_(detail::stream_key(seed, std::uint64_t{agent}, step) + detail::stream_offset(purpose, 0)) {}

  /// For draws that belong to no agent or step.
  constexpr explicit RandomStream(std::uint64_t seed, Purpose purpose = Purpose::user)
      : RandomStream(seed, std::numeric_limits<AgentId>::max(), never, purpose) {}

  /// The least draw.
  static constexpr result_type min() { return 0; }
  /// The greatest draw.
  static constexpr result_type max() { return std::numeric_limits<result_type>::max(); }

  constexpr result_type operator()() { return detail::scramble(state_ += detail::stream_increment); }

  /// Uniform in [0, 1). Boost's uniform_01 converts all 64 bits, which costs a mispredicted branch on x86-64.
  constexpr double uniform() { return static_cast<double>(static_cast<std::int64_t>((*this)() >> 11)) * 0x1p-53; }

  /// An independent stream for each key, for one of several draws that share an agent, a step and a purpose.
  [[nodiscard]] constexpr RandomStream split(std::uint64_t key) const {
    RandomStream other = *this;
    other.state_ = detail::scramble(state_ ^ detail::scramble(key + detail::stream_increment));
    return other;
  }

  /// Uniform valence and arousal.
  constexpr Emotion emotion() { return {2 * uniform() - 1, uniform()}; }

 private:
  std::uint64_t state_;
};

/// The seed of one run among many. Unlike `seed + index`, two families of runs share no member.
/// It has 48 bits, so that a spreadsheet or a JSON reader keeps it exact.
constexpr std::uint64_t derived_seed(std::uint64_t seed, std::uint64_t index) {
  return detail::scramble(RandomStream{seed, Purpose::experiment}() + index) >> 16;
}

}  // namespace emosim
