/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VBYONE_COMPAT_KEPT_SUPPLY_H
#define VBYONE_COMPAT_KEPT_SUPPLY_H

#include <linux/types.h>

struct device;

int vbyone_keep_supply(struct device *dev, const char *id, const char *property);
bool vbyone_unkeep_supply(struct device *dev, const char *property);

#endif
