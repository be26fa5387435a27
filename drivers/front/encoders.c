// SPDX-License-Identifier: GPL-2.0-only

#include <linux/module.h>

#include "encoders.h"

static struct platform_driver * const vbyone_encoders[] = {
	&vbyone_encoder_driver,
	&vbyone_standalone_driver,
};

static int __init vbyone_encoders_init(void)
{
	return platform_register_drivers(vbyone_encoders, ARRAY_SIZE(vbyone_encoders));
}
module_init(vbyone_encoders_init);

static void __exit vbyone_encoders_exit(void)
{
	platform_unregister_drivers(vbyone_encoders, ARRAY_SIZE(vbyone_encoders));
}
module_exit(vbyone_encoders_exit);

MODULE_AUTHOR("The vbyone project");
MODULE_DESCRIPTION("Transparent V-by-One HS transmitters");
MODULE_LICENSE("GPL");
