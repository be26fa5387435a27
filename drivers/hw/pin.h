/* SPDX-License-Identifier: GPL-2.0-only */
/* GPIOs that may be absent, sleep, fail, or have no interrupt. */
#ifndef VBYONE_HW_PIN_H
#define VBYONE_HW_PIN_H

#include <linux/atomic.h>
#include <linux/ktime.h>

#include "hw.h"

struct device;
struct device_node;
struct gpio_desc;

/* Only pin.c writes to either. */
struct vbyone_output {
	struct gpio_desc *gpio;
	bool active;
	bool known;	/* false until it is first set, and after a failure */
};

struct vbyone_input {
	struct vbyone_waker waker;
	struct device *dev;
	const char *id;
	struct ratelimit_state log;
	struct gpio_desc *gpio;
	int irq;	/* 0 if it is polled */
	atomic_t edges;
	bool watched;
	bool stale;	/* it must be read, even with no interrupt */
	bool failed;	/* the last read */
	bool active;
	ktime_t active_at;	/* it has had no edge since */
};

int vbyone_pin_is_there(struct device *dev, const char *property);
int vbyone_node_pin_is_there(struct device *dev, struct device_node *node, const char *property);
int vbyone_pin_read(struct device *dev, struct gpio_desc *gpio, const char *id);

int vbyone_output_get(struct device *dev, struct vbyone_output *output, const char *id);
int vbyone_output_get_child(struct device *dev, struct vbyone_output *output,
			    struct device_node *child);
bool vbyone_output_is(const struct vbyone_output *output, bool active);
int vbyone_output_set(struct vbyone_output *output, bool active);
int vbyone_output_float(struct vbyone_output *output);
void vbyone_output_forget(struct vbyone_output *output);

int vbyone_input_get(struct device *dev, struct vbyone_input *input, const char *id,
		     struct vbyone_waker waker);
bool vbyone_input_update(struct vbyone_input *input, bool watch, bool sample, bool edge_is_drop);
void vbyone_input_poll(const struct vbyone_input *input, unsigned int poll_ms, ktime_t *again);

#endif
