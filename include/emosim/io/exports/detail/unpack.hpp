#pragma once

#include <algorithm>
#include <exception>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include <archive.h>
#include <archive_entry.h>

#include "emosim/io/bytes/detail/stream.hpp"
#include "emosim/io/exports/detail/shared_library.hpp"
#include "emosim/io/exports/detail/zstd.hpp"

// From a path to the plain files in it, each as a stream. Nothing is ever written to disk.
namespace emosim::detail {

struct LibArchive {
  SharedLibrary library{{"libarchive.so.13", "libarchive.13.dylib", "libarchive.dylib"}, "libarchive13"};
  EMOSIM_LOADED(archive_read_new);
  EMOSIM_LOADED(archive_read_free);
  EMOSIM_LOADED(archive_read_support_filter_bzip2);
  EMOSIM_LOADED(archive_read_support_filter_xz);
  EMOSIM_LOADED(archive_read_support_format_raw);
  EMOSIM_LOADED(archive_read_support_format_zip);
  EMOSIM_LOADED(archive_read_support_format_7zip);
  EMOSIM_LOADED(archive_read_support_format_tar);
  EMOSIM_LOADED(archive_read_open);
  EMOSIM_LOADED(archive_read_open_filename);
  EMOSIM_LOADED(archive_read_next_header);
  EMOSIM_LOADED(archive_read_data);
  EMOSIM_LOADED(archive_error_string);
  EMOSIM_LOADED(archive_entry_pathname);
  EMOSIM_LOADED(archive_entry_pathname_utf8);
  EMOSIM_LOADED(archive_entry_filetype);
};

/// A zip, 7z or tar archive, or a stream in bzip2 or xz, which is an archive of one file.
class ArchiveReader {
 public:
  /// With a path it can seek, which 7z needs.
  ArchiveReader(Stream& packed, const std::filesystem::path& path, bool is_compression, StoredBytes& stored)
      : packed_(packed), stored_(stored) {
    if (is_compression) {
      lib_.archive_read_support_filter_bzip2(archive_.get());
      lib_.archive_read_support_filter_xz(archive_.get());
      lib_.archive_read_support_format_raw(archive_.get());
    } else {
      lib_.archive_read_support_format_zip(archive_.get());
      lib_.archive_read_support_format_7zip(archive_.get());
      lib_.archive_read_support_format_tar(archive_.get());
    }
    check(path.empty() ? lib_.archive_read_open(archive_.get(), this, nullptr, feed, nullptr)
                       : lib_.archive_read_open_filename(archive_.get(), path.c_str(), 1 << 16));
  }

  /// The name of the next file, which `contents` then gives.
  std::optional<std::string> next() {
    for (archive_entry* entry = nullptr;;) {
      const int status = lib_.archive_read_next_header(archive_.get(), &entry);
      if (status == ARCHIVE_EOF) return std::nullopt;
      check(status);
      stored_.add_unpacked(packed_.name(), 512);  // So that empty entries cannot go on for ever.
      if (lib_.archive_entry_filetype(entry) != AE_IFREG) continue;
      const char* name = lib_.archive_entry_pathname_utf8(entry);
      if (name == nullptr) name = lib_.archive_entry_pathname(entry);
      return name != nullptr ? name : "";
    }
  }

  Stream contents(std::string name) {
    return {std::move(name), [this](char* out, std::size_t room) {
              const la_ssize_t got = lib_.archive_read_data(archive_.get(), out, room);
              if (got < 0) check(ARCHIVE_FATAL);
              stored_.add_unpacked(packed_.name(), static_cast<std::size_t>(got));
              return static_cast<std::size_t>(got);
            }};
  }

 private:
  /// An exception must not pass through C, so it waits for `check`.
  static la_ssize_t feed(archive*, void* self, const void** block) {
    auto& reader = *static_cast<ArchiveReader*>(self);
    try {
      const std::string_view bytes = reader.packed_.peek();
      reader.packed_.skip(bytes.size());
      *block = bytes.data();
      return static_cast<la_ssize_t>(bytes.size());
    } catch (...) {
      reader.failure_ = std::current_exception();
      return -1;
    }
  }

  void check(int status) const {
    if (failure_) std::rethrow_exception(failure_);
    if (status >= ARCHIVE_WARN) return;
    const char* cause = lib_.archive_error_string(archive_.get());
    reject(packed_.name(), ": cannot unpack it (", cause != nullptr ? cause : "it is cut short",
           "); fetch the file again, or unpack it first");
  }

  Stream& packed_;
  StoredBytes& stored_;
  LibArchive lib_;
  std::unique_ptr<archive, int (*)(archive*)> archive_{lib_.archive_read_new(), lib_.archive_read_free};
  std::exception_ptr failure_;
};

/// A plain file, and where it was found.
struct Member {
  Stream& bytes;
  std::string path;        ///< Within its folder or archive, or else its own.
  bool is_inside = false;  ///< Whether it is one of perhaps many files, not all of which are messages.
};

class Unpacker {
 public:
  explicit Unpacker(std::function<void(const Member&)> visit) : visit_(std::move(visit)) {}

  StoredBytes stored;

  void unpack(const std::filesystem::path& path) {
    if (!std::filesystem::is_directory(path)) return unpack_file(path, path.string(), false);
    std::vector<std::filesystem::path> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator{path}) {
      if (entry.is_regular_file()) files.push_back(entry.path());
    }
    std::sort(files.begin(), files.end());
    for (const auto& file : files) {
      if (const std::string name = file.lexically_relative(path).string(); !is_clutter(name))
        unpack_file(file, (path.filename() / name).string(), true);
    }
  }

 private:
  static bool is_clutter(const std::string& name) {
    const std::string file = std::filesystem::path{name}.filename().string();
    return (file.starts_with('.') && file != ".rels") || contains(name, "__MACOSX/") || contains('/' + name, "/.git/");
  }

  void unpack_file(const std::filesystem::path& path, const std::string& name, bool is_inside) {
    Stream file = file_stream(path, stored);
    unwrap({file, name, is_inside}, path != "-" && std::filesystem::is_regular_file(path) ? path : "", 0);
    drain(file);  // For the checksum.
  }

  static void drain(Stream& stream) {
    while (!stream.peek().empty()) stream.skip(stream.peek().size());
  }

  void unwrap(const Member& member, const std::filesystem::path& seekable, int depth) {
    using namespace std::string_view_literals;
    Stream& bytes = member.bytes;
    if (depth > 4) reject(bytes.name(), ": it is packed more than four times over; unpack it first");
    const std::string_view head = bytes.peek(512);
    const auto look_into = [&](Stream inner) { unwrap({inner, member.path, member.is_inside}, "", depth + 1); };
    if (is_gzip(bytes)) return look_into(gunzipped(bytes, stored));
    if (head.starts_with("\x28\xB5\x2F\xFD") || (head.size() > 4 && head.substr(1).starts_with("\x2A\x4D\x18")))
      return look_into(unzstd(bytes, stored));
    if ((head.starts_with("BZh") && head.size() > 7 && head.substr(4).starts_with("1AY")) ||
        head.starts_with("\xFD"
                         "7zXZ\0"sv)) {
      ArchiveReader reader{bytes, "", true, stored};
      if (reader.next()) look_into(reader.contents(bytes.name()));
      return;
    }
    const bool is_archive = head.starts_with("PK\x03\x04") || head.starts_with("7z\xBC\xAF") ||
                            (head.size() > 262 && head.substr(257, 5) == "ustar");
    // An attachment may be an archive too.
    if (!is_archive || (member.is_inside && depth > 0 && !member.path.ends_with(".xlsx"))) return visit_(member);
    if (!seekable.empty()) drain(bytes);  // Its size bounds what it may unpack to.
    ArchiveReader reader{bytes, seekable, false, stored};
    while (const std::optional<std::string> name = reader.next()) {
      Stream inner = reader.contents(concat(bytes.name(), ": ", shown(*name).substr(1, shown(*name).size() - 2)));
      if (!is_clutter(*name)) unwrap({inner, concat(member.path, '/', *name), true}, "", depth + 1);
      drain(inner);  // Within the limit, which skipping would not be.
    }
  }

  std::function<void(const Member&)> visit_;
};

}  // namespace emosim::detail
