// SPDX-License-Identifier: GPL-2.0-only
#include "trace/read/binary_formats.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace vbyone::trace {
namespace {

using namespace std::string_view_literals;

struct Format {
  std::string_view mark;
  std::string_view what;
  std::string_view cure;
  std::size_t within = 0;  // how far into the file the mark may start
};

constexpr std::string_view kSaveAsCsv = "save the waveform as CSV on the oscilloscope";
constexpr std::string_view kExportCsv = "open it in its program, and export it as CSV";
constexpr std::string_view kSaveAsUtf8 = "save it as UTF-8";

constexpr Format kByContent[] = {
    {"PK\3\4", "a ZIP archive, such as a sigrok session",
     "give the file's name, since a pipe will not do"},
    {"\x1f\x8b", "compressed", "use: zcat FILE | panelctl check-trace - --model MODEL"},
    {"\xfd"
     "7zXZ",
     "compressed", "use: xzcat FILE | panelctl check-trace - --model MODEL"},
    {"\x28\xb5\x2f\xfd", "compressed", "use: zstdcat FILE | panelctl check-trace - --model MODEL"},
    {"1AY&SY", "compressed", "use: bzcat FILE | panelctl check-trace - --model MODEL", 4},
    {"\xff\xfe\0\0"sv, "text in UTF-32", kSaveAsUtf8},
    {"\0\0\xfe\xff"sv, "text in UTF-32", kSaveAsUtf8},
    {"<SALEAE>", "a binary export of Saleae Logic", "export the raw data as CSV"},
    {"\xa5\xa5", "a Rigol waveform (.wfm)", kSaveAsCsv},
    {"\x01\xff\xff\xff", "a Rigol waveform (.wfm)", kSaveAsCsv},
    {"RG01", "a Rigol waveform (.bin)", kSaveAsCsv},
    {"RG03", "a Rigol waveform (.bin)", kSaveAsCsv},
    {"AG01", "a Keysight waveform (.bin)", kSaveAsCsv},
    {"AG03", "a Keysight waveform (.bin)", kSaveAsCsv},
    {"AG10", "a Keysight waveform (.bin)", kSaveAsCsv},
    {":WFMP", "a Tektronix waveform (.isf)", kSaveAsCsv},
    {":WFM#", "a Tektronix waveform (.wfm)", kSaveAsCsv, 2},
    {"WAVEDESC", "a LeCroy waveform (.trc)", kSaveAsCsv, 32},
    {"SPBXDS", "an Owon waveform (.bin)", kSaveAsCsv},
    {"SPBV", "an Owon waveform (.bin)", kSaveAsCsv},
    {"SPBS", "an Owon waveform (.bin)", kSaveAsCsv},
    {"\x89HDF", "an HDF5 file", kExportCsv},
    {"MATLAB 5", "a MATLAB file", kExportCsv},
    {"\0\0\0\0\0\0\0\x01\x49"sv, "a simulator's FST dump", "convert it with fst2vcd"},
    {"GHDLwave", "a GHDL dump", "run GHDL with --vcd"},
    {"\xd0\xcf\x11\xe0", "a spreadsheet", "save it as CSV"},
    {"\x89PNG", "a picture", kSaveAsCsv},
    {"\xff\xd8\xff", "a picture", kSaveAsCsv},
};

constexpr Format kByName[] = {
    {".wfm", "an oscilloscope's own waveform (.wfm)", kSaveAsCsv},
    {".bin", "an oscilloscope's own waveform (.bin)", kSaveAsCsv},
    {".lsf", "a GW Instek waveform (.lsf)", kSaveAsCsv},
    {".lwf", "a Hantek waveform (.lwf)", kSaveAsCsv},
    {".psdata", "a PicoScope file (.psdata)", "save it as CSV in PicoScope"},
    {".logicdata", "a session of Saleae Logic 1", kExportCsv},
    {".fst", "a simulator's FST dump", "convert it with fst2vcd"},
    {".bmp", "a picture", kSaveAsCsv},
};

std::string refusal(const Format& format) {
  return fmt::format("this is {}; {}", format.what, format.cure);
}

}  // namespace

std::optional<std::string> refusal_of_binary(std::string_view start) {
  for (const Format& format : kByContent) {
    if (start.substr(0, format.within + format.mark.size()).find(format.mark) != start.npos)
      return refusal(format);
  }
  return std::nullopt;
}

std::optional<std::string> refusal_by_name(std::string_view name) {
  const std::size_t dot = name.rfind('.');
  for (const Format& format : kByName) {
    if (dot != name.npos && equals_ignoring_case(name.substr(dot), format.mark))
      return refusal(format);
  }
  return std::nullopt;
}

}  // namespace vbyone::trace
