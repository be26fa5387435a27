// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/zip_archive.hpp"

#include <fmt/core.h>
#include <minizip/unzip.h>

#include <array>
#include <utility>

#include "support/error.hpp"
#include "trace/read/line_reader.hpp"

namespace vbyone::trace {

// minizip's view of the stream. Each cursor has its own place in it.
struct ZipArchive::Cursor::Position {
  std::istream& stream;
  std::streamoff offset = 0;

  static Position& of(void* opaque) { return *static_cast<Position*>(opaque); }

  static uLong read(void* opaque, void* /*file*/, void* bytes, uLong size) {
    Position& position = of(opaque);
    position.stream.clear();
    if (position.stream.tellg() != position.offset) position.stream.seekg(position.offset);
    position.stream.read(static_cast<char*>(bytes), static_cast<std::streamsize>(size));
    position.offset += position.stream.gcount();
    return static_cast<uLong>(position.stream.gcount());
  }

  static long seek(void* opaque, void* /*file*/, ZPOS64_T offset, int origin) {
    Position& position = of(opaque);
    position.stream.clear();
    if (offset > ZPOS64_T{1} << 48) return -1;
    if (origin == ZLIB_FILEFUNC_SEEK_SET) position.offset = 0;
    if (origin == ZLIB_FILEFUNC_SEEK_END)
      position.offset = position.stream.seekg(0, std::ios::end).tellg();
    position.offset += static_cast<std::streamoff>(offset);
    return position.offset < 0 ? -1 : 0;
  }
};

ZipArchive::Cursor::Cursor(const ZipArchive& archive)
    : archive_(archive), position_(std::make_unique<Position>(Position{archive.stream_})) {
  zlib_filefunc64_def functions{};
  functions.zopen64_file = [](void* opaque, const void*, int) { return opaque; };
  functions.zread_file = Position::read;
  functions.ztell64_file = [](void* opaque, void*) {
    return static_cast<ZPOS64_T>(Position::of(opaque).offset);
  };
  functions.zseek64_file = Position::seek;
  functions.zclose_file = [](void*, void*) { return 0; };
  functions.zerror_file = [](void* opaque, void*) {
    return Position::of(opaque).stream.bad() ? 1 : 0;
  };
  functions.opaque = position_.get();
  zip_ = unzOpen2_64("", &functions);
  if (zip_ == nullptr)
    archive.fail("the ZIP archive is damaged or cut short; save the session again");
}

ZipArchive::Cursor::~Cursor() { unzClose(zip_); }

void ZipArchive::Cursor::open(const std::string& file) {
  const auto found = archive_.files_.find(file);
  if (found == archive_.files_.end())
    archive_.fail(fmt::format("the archive lacks its part {}", excerpt(file)));
  const unz64_file_pos position{found->second.offset, found->second.number};
  if (unzGoToFilePos64(zip_, &position) != UNZ_OK || unzOpenCurrentFile(zip_) != UNZ_OK) {
    archive_.fail(
        fmt::format("its part {} is damaged, or packed in an unknown way", excerpt(file)));
  }
  file_ = file;
  left_ = found->second.size;
  is_open_ = true;
}

std::size_t ZipArchive::Cursor::read(std::span<char> bytes) {
  if (!is_open_) return 0;
  // minizip stops at the size that the archive states, so that the limit on sizes holds.
  const int count = unzReadCurrentFile(zip_, bytes.data(), static_cast<unsigned>(bytes.size()));
  is_open_ = count > 0;
  if (count > 0 && std::cmp_less_equal(count, left_)) {
    left_ -= static_cast<std::uint64_t>(count);
    return static_cast<std::size_t>(count);
  }
  if (count != 0 || left_ != 0 || unzCloseCurrentFile(zip_) != UNZ_OK) {
    archive_.fail(fmt::format("its part {} is damaged; save the session again", excerpt(file_)));
  }
  return 0;
}

ZipArchive::ZipArchive(std::istream& stream, std::string name)
    : stream_(stream), name_(std::move(name)) {
  const Cursor cursor(*this);
  std::uint64_t bytes = 0;
  std::size_t count = 0;
  int status = unzGoToFirstFile(cursor.zip_);
  for (; status == UNZ_OK; status = unzGoToNextFile(cursor.zip_)) {
    unz_file_info64 details{};
    unz64_file_pos position{};
    std::array<char, 64> file{};
    status = unzGetCurrentFileInfo64(cursor.zip_, &details, file.data(), file.size() - 1, nullptr,
                                     0, nullptr, 0);
    if (status != UNZ_OK || (status = unzGetFilePos64(cursor.zip_, &position)) != UNZ_OK) break;
    if (details.uncompressed_size > kMostBytes - bytes) {
      fail(
          fmt::format("the archive unpacks to more than {} GiB; capture for less time or at a "
                      "lower rate, or use: sigrok-cli -i FILE -O vcd | panelctl check-trace - "
                      "--model MODEL",
                      kMostBytes >> 30));
    }
    if (++count > kMostFiles) fail(fmt::format("the archive has more than {} parts", kMostFiles));
    bytes += details.uncompressed_size;
    files_[file.data()] = {position.pos_in_zip_directory, position.num_of_file,
                           details.uncompressed_size};
  }
  if (status != UNZ_END_OF_LIST_OF_FILE) fail("the ZIP archive is damaged; save the session again");
}

std::size_t ZipArchive::count(const std::string& start) const {
  std::size_t found = 0;
  for (auto file = files_.lower_bound(start);
       file != files_.end() && file->first.starts_with(start); ++file)
    ++found;
  return found;
}

void ZipArchive::fail(std::string_view message) const {
  throw Error(fmt::format("{}: {}", name_, message));
}

}  // namespace vbyone::trace
