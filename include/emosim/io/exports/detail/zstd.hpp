#pragma once

#include <future>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include <zstd.h>

#include "emosim/io/bytes/detail/stream.hpp"

namespace emosim::detail {

/// Unpacks the next piece on another thread while this one is read, because to unpack a dump takes a quarter of the
/// time. That thread touches neither the packed stream nor its counts.
class ZstdReader {
 public:
  ZstdReader(Stream& packed, StoredBytes& stored) : packed_(packed), stored_(stored) {
    if (!state_) throw std::bad_alloc{};
    ZSTD_DCtx_setParameter(state_.get(), ZSTD_d_windowLogMax, 31);  // Reddit's dumps.
    start_next();
  }

  std::size_t read(char* out, std::size_t room) {
    while (unread_.empty() && next_.valid()) take_next();
    const std::size_t count = unread_.copy(out, room);
    unread_.remove_prefix(count);
    return count;
  }

 private:
  static constexpr std::size_t piece = std::size_t{1} << 20;

  void start_next() {
    if (input_.pos == input_.size) input_ = {bytes_.data(), packed_.read(bytes_.data(), bytes_.size()), 0};
    if (input_.size == 0 && wanted_ == 0) return;
    output_ = {filling_.data(), filling_.size(), 0};
    next_ = std::async([this] { return ZSTD_decompressStream(state_.get(), &output_, &input_); });
  }

  void take_next() {
    wanted_ = next_.get();
    if (ZSTD_isError(wanted_) != 0)
      reject(packed_.name(), ": cannot unpack the zstd data (", ZSTD_getErrorName(wanted_),
             "); fetch the file again, or allow 2 GiB of memory");
    if (input_.size == 0 && output_.pos == 0 && wanted_ != 0)
      reject(packed_.name(), ": the zstd data is cut short; fetch the file again");
    stored_.add_unpacked(packed_.name(), output_.pos);
    std::swap(filling_, filled_);
    unread_ = {filled_.data(), output_.pos};
    start_next();
  }

  Stream& packed_;
  StoredBytes& stored_;
  std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> state_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  std::string bytes_ = std::string(piece, '\0');
  std::string filling_ = bytes_;
  std::string filled_ = bytes_;
  std::string_view unread_;
  ZSTD_inBuffer input_{};
  ZSTD_outBuffer output_{};
  std::size_t wanted_ = 1;         ///< 0 at the end of a frame.
  std::future<std::size_t> next_;  ///< Last, so that it is awaited before the rest goes.
};

inline Stream unzstd(Stream& packed, StoredBytes& stored) {
  return {packed.name(), [reader = std::make_shared<ZstdReader>(packed, stored)](char* out, std::size_t room) {
            return reader->read(out, room);
          }};
}

}  // namespace emosim::detail
