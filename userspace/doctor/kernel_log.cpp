// SPDX-License-Identifier: GPL-2.0-only
#include "doctor/kernel_log.hpp"

#include <fcntl.h>
#include <syslog.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <sstream>

#include "support/fd.hpp"

namespace vbyone::doctor {

bool KernelLog::Line::concerns(const std::string& name) const {
  const std::size_t colon = text.find(": ");
  const std::string speaker = colon == text.npos ? "" : ' ' + text.substr(0, colon);
  // Older kernels word a failed probe the second way.
  return speaker.ends_with(' ' + name) || text.find("probe of " + name + " failed") != text.npos;
}

KernelLog::KernelLog(const fs::path& kmsg) {
  const Fd file(open(kmsg.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
  if (!file) return;
  readable_ = true;
  lseek(file.get(), 0, SEEK_DATA);  // past what `dmesg --clear` has dismissed

  std::string records;
  std::array<char, 8192> record;
  while (true) {
    const ssize_t length = read(file.get(), record.data(), record.size());
    if (length < 0 && errno == EPIPE) continue;  // the oldest were overwritten meanwhile
    if (length <= 0) break;
    records.append(record.data(), static_cast<std::size_t>(length));
  }
  std::istringstream stream(records);
  for (std::string line; std::getline(stream, line);) add(line);
}

// "priority,sequence,microseconds,flags;text"
void KernelLog::add(const std::string& record) {
  std::istringstream fields(record);
  int priority = 0;
  long long sequence = 0;
  double microseconds = 0;
  char comma = 0;
  fields >> priority >> comma >> sequence >> comma >> microseconds;
  const std::size_t semicolon = record.find(';');
  // A program's line has a facility in its priority, which puts it above LOG_WARNING too.
  if (!fields || semicolon == record.npos || priority > LOG_WARNING) return;
  lines_.push_back({microseconds / 1e6, record.substr(semicolon + 1)});
}

std::vector<std::string> KernelLog::about(const std::string& name) const {
  std::vector<std::string> texts;
  for (const Line& line : lines_) {
    if (line.concerns(name)) texts.push_back(line.text);
  }
  return texts;
}

}  // namespace vbyone::doctor
