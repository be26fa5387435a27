// SPDX-License-Identifier: GPL-2.0-only
#include "vcom/records/record.hpp"

#include <gtest/gtest.h>

namespace vbyone::records {
namespace {

TEST(Record, HasTheDocumentedFormAndKeepsTextAsText) {
  Record record;
  record.time = std::chrono::system_clock::time_point(std::chrono::milliseconds(86'400'250));
  record.serial = "007\"\n\xff";
  record.method = "meter";
  record.code_before = 64;
  record.readings = {{36, {-30.5}}};
  EXPECT_EQ(to_json(record).dump(),
            R"({"version":1,"time":"1970-01-02T00:00:00.250Z","serial":"007\"\n)"
            "\ufffd"
            R"(","result":"killed","error":null,"code_before":64,"code_after":null,)"
            R"("best_code":null,"flicker":null,"max_flicker":null,"unit":null,"method":"meter",)"
            R"("pattern":null,"panel":null,"bus":0,"readings":[{"code":36,"flicker":-30.5}]})");
}

}  // namespace
}  // namespace vbyone::records
