# SPDX-License-Identifier: GPL-2.0-only
find_package(nlohmann_json REQUIRED)
vbyone_library(fleet vbyone_datasheet vbyone_panel vbyone_support)
target_link_libraries(vbyone_fleet PRIVATE nlohmann_json::nlohmann_json)
