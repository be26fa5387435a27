/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that differs between the supported kernels. kernel-probes.c finds out what. */
#ifndef VBYONE_COMPAT_KERNEL_H
#define VBYONE_COMPAT_KERNEL_H

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/pwm.h>
#include <linux/regulator/consumer.h>
#include <linux/thermal.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#include "kernel-features.h"

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/*
 * For a platform driver's remove hook that returns nothing: follow it with
 * VBYONE_DEFINE_REMOVE(hook), and set .remove to VBYONE_REMOVE(hook).
 */
#ifdef HAVE_VOID_PLATFORM_REMOVE
#define VBYONE_DEFINE_REMOVE(...)
#define VBYONE_REMOVE(hook) hook
#else
#define VBYONE_DEFINE_REMOVE(hook)					\
	static int hook##_with_status(struct platform_device *pdev)	\
	{								\
		hook(pdev);						\
		return 0;						\
	}
#define VBYONE_REMOVE(hook) hook##_with_status
#endif

#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ops) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)
#endif

#ifndef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS SIMPLE_DEV_PM_OPS
#endif

/* As devm_request_any_context_irq(), but it stays disabled until enable_irq(). */
static inline int vbyone_request_disabled_irq(struct device *dev, unsigned int irq,
					      irq_handler_t handler, unsigned long flags,
					      const char *name, void *data)
{
#ifdef IRQF_NO_AUTOEN
	return devm_request_any_context_irq(dev, irq, handler, flags | IRQF_NO_AUTOEN, name, data);
#else
	int ret;

	irq_set_status_flags(irq, IRQ_NOAUTOEN);
	ret = devm_request_any_context_irq(dev, irq, handler, flags, name, data);
	irq_clear_status_flags(irq, IRQ_NOAUTOEN);

	return ret;
#endif
}

#ifndef HAVE_DEVM_REGULATOR_GET_ENABLE
/*
 * The release must outlive this module, so it is the kernel's own function. That
 * returns a status, which a kernel that checks the types of calls would not allow.
 */
static inline int devm_regulator_get_enable_optional(struct device *dev, const char *id)
{
	struct regulator *regulator;

	if (IS_ENABLED(CONFIG_CFI_CLANG))
		return -EOPNOTSUPP;

	regulator = devm_regulator_get_optional(dev, id);

	return PTR_ERR_OR_ZERO(regulator) ?: regulator_enable(regulator) ?:
	       devm_add_action_or_reset(dev, (void *)regulator_disable, regulator);
}
#endif

#ifndef HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

#ifndef HAVE_PWM_GET_STATE_HW
static inline int pwm_get_state_hw(struct pwm_device *pwm, struct pwm_state *state)
{
	if (!pwm->chip->ops->get_state)
		return -EOPNOTSUPP;

#ifdef HAVE_PWM_GET_STATE_STATUS
	return pwm->chip->ops->get_state(pwm->chip, pwm, state);
#else
	/* The hook returns nothing, so a read has failed if it changed neither of these. */
	*state = (struct pwm_state){ .period = U64_MAX, .enabled = true };
	pwm->chip->ops->get_state(pwm->chip, pwm, state);
	if (state->period != U64_MAX)
		return 0;

	state->period = 0;

	return state->enabled ? -EIO : 0;
#endif
}
#endif

#ifndef HAVE_CHILD_COOLING_DEVICE_REGISTER
#define devm_thermal_of_child_cooling_device_register devm_thermal_of_cooling_device_register
#endif

/* The older names serve for both, because the structure's newer one is also a function's. */
#ifdef HAVE_DRM_ATOMIC_COMMIT_ALLOC
#define drm_atomic_state drm_atomic_commit
#define drm_atomic_state_alloc drm_atomic_commit_alloc
#define drm_atomic_state_clear drm_atomic_commit_clear
#define drm_atomic_state_put drm_atomic_commit_put
#endif

#ifndef HAVE_DRM_OF_GET_PANEL_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* The entry in struct drm_panel_funcs, with its comma. */
#ifdef HAVE_PANEL_GET_ORIENTATION
#define VBYONE_GET_ORIENTATION(hook) .get_orientation = (hook),
#else
#define VBYONE_GET_ORIENTATION(...)
#endif

/* @panel may be NULL. */
static inline enum drm_panel_orientation vbyone_orientation_of(struct drm_panel *panel)
{
#ifdef HAVE_PANEL_GET_ORIENTATION
	if (panel && panel->funcs->get_orientation)
		return panel->funcs->get_orientation(panel);
#endif
	return DRM_MODE_PANEL_ORIENTATION_UNKNOWN;
}

#ifndef HAVE_PANEL_BRIDGE_SET_ORIENTATION
static inline int drm_panel_bridge_set_orientation(struct drm_connector *connector,
						   struct drm_bridge *bridge)
{
	enum drm_panel_orientation orientation;

	return of_drm_get_panel_orientation(bridge->of_node, &orientation) ?:
	       drm_connector_set_panel_orientation(connector, orientation);
}
#endif

/*
 * Undoes of_drm_find_panel(). No declaration shows whether that takes a reference,
 * but it began to in the release that moved the orientation helper.
 */
static inline void vbyone_put_found_panel(void *panel)
{
#ifdef HAVE_DRM_OF_GET_PANEL_ORIENTATION
	drm_panel_put(panel);
#endif
}

#ifndef HAVE_OF_DRM_FIND_AND_GET_BRIDGE
#define of_drm_find_and_get_bridge of_drm_find_bridge
#endif

/* Undoes of_drm_find_and_get_bridge(). */
static inline void vbyone_put_found_bridge(void *bridge)
{
#ifdef HAVE_OF_DRM_FIND_AND_GET_BRIDGE
	drm_bridge_put(bridge);
#endif
}

#ifndef HAVE_GPIO_DEVICE_FIND_BY_FWNODE
static inline int vbyone_gpio_chip_has_node(struct gpio_chip *chip, void *node)
{
	return chip->of_node == node;
}

/* This one takes no reference, so its result may only be tested. */
static inline struct gpio_device *gpio_device_find_by_fwnode(struct fwnode_handle *node)
{
	return (void *)gpiochip_find(to_of_node(node), vbyone_gpio_chip_has_node);
}

#define gpio_device_put(chip) ((void)(chip))
#endif

#ifndef devm_drm_panel_alloc
static inline void *vbyone_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	vbyone_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifndef devm_drm_bridge_alloc
static inline void *vbyone_bridge_alloc(struct device *dev, size_t size, size_t offset,
					const struct drm_bridge_funcs *funcs)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	((struct drm_bridge *)(container + offset))->funcs = funcs;

	return container;
}

#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	vbyone_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs)
#endif

/* The parameters of a bridge's attach hook, between the bridge and the flags. */
#ifdef HAVE_BRIDGE_ATTACH_ENCODER
#define VBYONE_ATTACH_ENCODER struct drm_encoder *drm_encoder,
#else
#define VBYONE_ATTACH_ENCODER
#endif

/* The structure that a bridge's atomic enable and disable hooks are given. */
#ifdef HAVE_BRIDGE_STATE_IN_HOOKS
#define vbyone_hook_state drm_bridge_state
#else
#define vbyone_hook_state drm_atomic_state
#endif

#ifndef HAVE_BRIDGE_CREATE_STATE
#define atomic_create_state atomic_reset
#define drm_atomic_helper_bridge_create_state drm_atomic_helper_bridge_reset
#endif

#endif
