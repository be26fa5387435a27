# SPDX-License-Identifier: GPL-2.0-only
find_package(nlohmann_json REQUIRED)
vbyone_library(support)
target_link_libraries(vbyone_support PRIVATE nlohmann_json::nlohmann_json)
