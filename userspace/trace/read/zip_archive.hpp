// SPDX-License-Identifier: GPL-2.0-only
#pragma once

#include <cstdint>
#include <istream>
#include <map>
#include <memory>
#include <span>
#include <string>

namespace vbyone::trace {

// The files in a ZIP archive, read through minizip. All of these throw Error.
class ZipArchive {
 public:
  static constexpr std::uint64_t kMostBytes = std::uint64_t{2} << 30;  // once unpacked
  static constexpr std::size_t kMostFiles = 50'000;

  // `stream` must be able to seek. Errors call it `name`.
  ZipArchive(std::istream& stream, std::string name);

  bool has(const std::string& file) const { return files_.contains(file); }
  // The number of files whose names start so.
  std::size_t count(const std::string& start) const;
  [[noreturn]] void fail(std::string_view message) const;

  // Reads one file at a time. Several can be at work in one archive.
  class Cursor {
   public:
    explicit Cursor(const ZipArchive& archive);
    ~Cursor();
    Cursor(const Cursor&) = delete;
    Cursor& operator=(const Cursor&) = delete;

    void open(const std::string& file);
    // Returns 0 at the file's end, once its checksum has been found right.
    std::size_t read(std::span<char> bytes);

   private:
    friend class ZipArchive;
    struct Position;

    const ZipArchive& archive_;
    std::unique_ptr<Position> position_;
    void* zip_ = nullptr;
    std::string file_;
    std::uint64_t left_ = 0;
    bool is_open_ = false;
  };

 private:
  struct File {
    std::uint64_t offset, number, size;
  };

  std::istream& stream_;
  std::string name_;
  std::map<std::string, File> files_;
};

}  // namespace vbyone::trace
