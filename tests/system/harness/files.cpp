// SPDX-License-Identifier: GPL-2.0-only
#include "harness/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>

#include "support/error.hpp"
#include "support/fd.hpp"
#include "support/text.hpp"

namespace vbyone::test {

std::string read_file(const std::string& path) {
  const Fd file = Fd::open(path, O_RDONLY);
  std::string bytes;
  std::array<char, 16'384> block;
  while (const ssize_t size =
             check_errno(read(file.get(), block.data(), block.size()), "cannot read " + path)) {
    bytes.append(block.data(), size);
  }
  return bytes;
}

std::string read_text(const std::string& path) { return std::string(trim(read_file(path))); }

long long read_number(const std::string& path) {
  const std::string text = read_text(path);
  const std::optional<long long> number = parse_integer(text);
  if (!number) throw Error(path + " holds '" + text + "', which is not a number");
  return *number;
}

void write_file(const std::string& path, std::string_view bytes) {
  write_all(Fd::open(path, O_WRONLY | O_TRUNC | (exists(path) ? 0 : O_CREAT)).get(), bytes, path);
}

int write_errno(const std::string& path, std::string_view bytes) {
  try {
    write_all(Fd::open(path, O_WRONLY).get(), bytes, path);
    return 0;
  } catch (const SystemError& error) {
    return error.number();
  }
}

bool exists(const std::string& path) { return access(path.c_str(), F_OK) == 0; }

}  // namespace vbyone::test
