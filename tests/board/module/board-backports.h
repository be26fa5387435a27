/* SPDX-License-Identifier: GPL-2.0-only */
/* What Linux 5.10 lacks of 6.1, for the board alone. Whole headers are in backports/. */
#ifndef BOARD_BACKPORTS_H
#define BOARD_BACKPORTS_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/kfifo_buf.h>
#include <linux/irq.h>
#include <linux/reboot.h>
#include <linux/syscore_ops.h>

#include <drm/drm_atomic_helper.h>

#ifndef FWNODE_FLAG_LINKS_ADDED
#define fwnode_set_flag(...) ((void)0)
#endif

#ifndef NOIRQ_SYSTEM_SLEEP_PM_OPS
#define NOIRQ_SYSTEM_SLEEP_PM_OPS SET_NOIRQ_SYSTEM_SLEEP_PM_OPS
#endif

#ifndef DRM_PLANE_NO_SCALING
#define DRM_PLANE_NO_SCALING BIT(16)
#endif

/* The structure that a plane's or a CRTC's hooks are given, and the way to the whole commit. */
#ifdef HAVE_PLANE_STATE_IN_HOOKS
#define board_plane_hook_state drm_plane_state
#define board_crtc_hook_state drm_crtc_state
#define board_commit(given) ((given)->state)
#else
#define board_plane_hook_state drm_atomic_state
#define board_crtc_hook_state drm_atomic_state
#define board_commit(given) (given)
#endif

#ifdef HAVE_PWM_GET_STATE_STATUS
#define BOARD_PWM_GET_RESULT int
#else
#define BOARD_PWM_GET_RESULT void
#endif

#ifndef HAVE_THERMAL_OF_ZONE_REGISTER
#include "backports/grafted-zone.h"
#endif

#ifndef GPIOCHIP_IRQ_RESOURCE_HELPERS
#define IRQCHIP_IMMUTABLE 0
#define GPIOCHIP_IRQ_RESOURCE_HELPERS .irq_request_resources = NULL

/* The core writes to the structure, so each chip needs a copy. */
static inline void gpio_irq_chip_set_chip(struct gpio_irq_chip *irq, const struct irq_chip *chip)
{
	struct device *dev = container_of(irq, struct gpio_chip, irq)->parent;

	irq->chip = devm_kmemdup(dev, chip, sizeof(*chip), GFP_KERNEL);
}
#endif

#if !defined(HAVE_DEVM_PWMCHIP_ADD) && !defined(devm_pwmchip_add)
static inline void board_remove_pwmchip(void *chip)
{
	WARN_ON(pwmchip_remove(chip));
}

static inline int devm_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	chip->base = -1;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;
	return pwmchip_add(chip) ?: devm_add_action_or_reset(dev, board_remove_pwmchip, chip);
}
#endif

#ifndef HAVE_DEVM_I2C_ADD_ADAPTER
static inline void board_remove_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

static inline int devm_i2c_add_adapter(struct device *dev, struct i2c_adapter *adapter)
{
	return i2c_add_adapter(adapter) ?:
	       devm_add_action_or_reset(dev, board_remove_adapter, adapter);
}
#endif

#ifndef HAVE_DEVM_DRM_BRIDGE_ADD
static inline void board_remove_bridge(void *bridge)
{
	drm_bridge_remove(bridge);
}

static inline int devm_drm_bridge_add(struct device *dev, struct drm_bridge *bridge)
{
	drm_bridge_add(bridge);
	return devm_add_action_or_reset(dev, board_remove_bridge, bridge);
}
#endif

#ifndef HAVE_DEVM_DRM_OF_GET_BRIDGE
static inline struct drm_bridge *devm_drm_of_get_bridge(struct device *dev,
							struct device_node *node,
							u32 port, u32 endpoint)
{
	struct drm_bridge *bridge;
	struct drm_panel *panel;
	int ret = drm_of_find_panel_or_bridge(node, port, endpoint, &panel, &bridge);

	if (ret)
		return ERR_PTR(ret);

	return panel ? devm_drm_panel_bridge_add(dev, panel) : bridge;
}
#endif

#ifndef SYS_OFF_PRIO_FIRMWARE
#define SYS_OFF_PRIO_FIRMWARE 0

enum sys_off_mode { SYS_OFF_MODE_POWER_OFF, SYS_OFF_MODE_RESTART };
struct sys_off_data;
struct sys_off_handler;

static int (*board_on_sys_off)(struct sys_off_data *data);

static void board_sys_off(void)
{
	board_on_sys_off(NULL);
}

static struct syscore_ops board_sys_off_ops = { .shutdown = board_sys_off };

/* One hook runs after the devices', at a restart and at a power-off, so one handler serves. */
static inline void *register_sys_off_handler(enum sys_off_mode mode, int priority,
					     int (*callback)(struct sys_off_data *), void *data)
{
	if (board_on_sys_off)
		return NULL;

	board_on_sys_off = callback;
	register_syscore_ops(&board_sys_off_ops);
	return &board_sys_off_ops;
}

static inline void unregister_sys_off_handler(void *handler)
{
	if (handler)
		unregister_syscore_ops(handler);
}
#endif

#ifndef devm_iio_kfifo_buffer_setup
static inline int devm_iio_kfifo_buffer_setup(struct device *dev, struct iio_dev *iio,
					      const struct iio_buffer_setup_ops *ops)
{
	struct iio_buffer *buffer = devm_iio_kfifo_allocate(dev);

	if (!buffer)
		return -ENOMEM;

	iio_device_attach_buffer(iio, buffer);
	iio->modes |= INDIO_BUFFER_SOFTWARE;
	iio->setup_ops = ops;
	return 0;
}
#endif

#endif
