#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <string_view>

#include <libstemmer.h>

namespace emosim {

/// Porter's stemmer, from Snowball's libstemmer; link `emosim::text`. One object serves one thread.
class Stemmer {
 public:
  Stemmer() {
    if (!stemmer_) throw std::bad_alloc{};
  }

  /// The stem of a word in lower case. Valid until the next call.
  std::string_view operator()(std::string_view word) {
    if (word.empty() || word.size() > longest_word) return word;
    const sb_symbol* stem =
        sb_stemmer_stem(stemmer_.get(), reinterpret_cast<const sb_symbol*>(word.data()), static_cast<int>(word.size()));
    if (stem == nullptr) throw std::bad_alloc{};
    return {reinterpret_cast<const char*>(stem), static_cast<std::size_t>(sb_stemmer_length(stemmer_.get()))};
  }

 private:
  static constexpr std::size_t longest_word = 1000;
  std::unique_ptr<sb_stemmer, void (*)(sb_stemmer*)> stemmer_{sb_stemmer_new("porter", "UTF_8"), sb_stemmer_delete};
};

}  // namespace emosim
