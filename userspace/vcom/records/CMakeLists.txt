# SPDX-License-Identifier: GPL-2.0-only
find_package(nlohmann_json REQUIRED)
vbyone_library(records vbyone_search vbyone_support)
target_link_libraries(vbyone_records PRIVATE nlohmann_json::nlohmann_json)
