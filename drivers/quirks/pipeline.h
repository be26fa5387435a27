/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Makes the devices that feed ours stop before it, for both modules.
 *
 * They keep bare pointers to our panel or bridge, and to our code. Where those are
 * counted, the module is still not, and a controller never looks for a new one. So
 * when we go, each is unbound and probed again. That probe defers until we are back.
 */
#ifndef VBYONE_QUIRKS_PIPELINE_H
#define VBYONE_QUIRKS_PIPELINE_H

#include <linux/mutex.h>
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_file.h>
#include <drm/drm_plane.h>

#include "../compat/provider.h"
#include "unplug.h"

#define VBYONE_MOST_SOURCES 8

struct vbyone_pipeline {
	struct device *dev;
	struct mutex lock;	/* guards the rest, until it is closed */
	bool closed;
	struct device *sources[VBYONE_MOST_SOURCES];
	unsigned int count;
	struct device *controller;
	struct device *minor;
	struct drm_device *drm;	/* valid only while @minor is registered */
	struct drm_device *held;	/* the same with a reference, while it is unbound */
};

static inline void vbyone_pipeline_init(struct vbyone_pipeline *pipeline, struct device *dev)
{
	pipeline->dev = dev;
	mutex_init(&pipeline->lock);
}

/* The link orders suspend and shutdown. It is refused for a device that we depend on. */
static inline bool vbyone_pipeline_add(struct vbyone_pipeline *pipeline, struct device *source)
{
	unsigned int i;

	for (i = 0; i < pipeline->count; i++)
		if (pipeline->sources[i] == source)
			return true;

	if (!source || pipeline->count == VBYONE_MOST_SOURCES ||
	    !device_link_add(source, pipeline->dev, DL_FLAG_STATELESS))
		return false;

	pipeline->sources[pipeline->count++] = get_device(source);

	return true;
}

/* For a call from @drm. @encoder is the one that we are behind, or NULL if that is not known. */
static inline void vbyone_pipeline_learn(struct vbyone_pipeline *pipeline, struct drm_device *drm,
					 struct drm_encoder *encoder)
{
	struct drm_bridge *bridge;

	mutex_lock(&pipeline->lock);

	if (encoder && !pipeline->closed) {
		list_for_each_entry(bridge, &encoder->bridge_chain, chain_node) {
			if (bridge->of_node == pipeline->dev->of_node)
				break;

			vbyone_pipeline_add(pipeline, vbyone_device_of(bridge->of_node));
		}
	}

	/* Last, which makes it the first to suspend. */
	if (!pipeline->closed && vbyone_pipeline_add(pipeline, drm->dev)) {
		put_device(pipeline->minor);
		pipeline->minor = get_device(drm->primary->kdev);
		pipeline->controller = drm->dev;
		pipeline->drm = drm;
	}

	mutex_unlock(&pipeline->lock);
}

/* While /dev/fb0 is open, the console counts on connectors that may be part of a bridge. */
static inline void vbyone_take_connectors_from(struct drm_client_dev *client)
{
	struct drm_mode_set *modeset;

	mutex_lock(&client->modeset_mutex);
	drm_client_for_each_modeset(modeset, client)
		while (modeset->num_connectors)
			drm_connector_put(modeset->connectors[--modeset->num_connectors]);
	mutex_unlock(&client->modeset_mutex);
}

/*
 * An open card, framebuffer or dma-buf keeps a DRM device after its driver has gone,
 * and most drivers leave their bridges attached until the last close. This ends its
 * use of them now, once it is unplugged. Some keep their own objects in memory that
 * goes with the driver.
 */
static inline void vbyone_cut_off(struct drm_device *drm)
{
	static const struct drm_encoder_funcs funcs = { .destroy = drm_encoder_cleanup };
	struct drm_mode_config *config = &drm->mode_config;
	struct drm_encoder *encoder, *next_encoder;
	struct drm_plane *plane, *next_plane;
	struct drm_crtc *crtc, *next_crtc;
	struct drm_encoder scrap = { };

	if (drm->fb_helper && drm->fb_helper->client.modesets)
		vbyone_take_connectors_from(&drm->fb_helper->client);

	/* Only the clean-up of an encoder can detach a bridge. */
	if (!list_empty(&config->encoder_list) &&
	    !drm_encoder_init(drm, &scrap, &funcs, DRM_MODE_ENCODER_NONE, NULL))
		drm_for_each_encoder(encoder, drm)
			if (encoder != &scrap)
				list_splice_tail_init(&encoder->bridge_chain, &scrap.bridge_chain);

	/*
	 * The scrap is last, as an encoder may be part of a bridge that it frees.
	 * An object that has no destroy hook lasts as long as the DRM device.
	 */
	list_for_each_entry_safe(encoder, next_encoder, &config->encoder_list, head)
		if (encoder->funcs && encoder->funcs->destroy)
			encoder->funcs->destroy(encoder);
	list_for_each_entry_safe(plane, next_plane, &config->plane_list, head)
		if (plane->funcs->destroy)
			plane->funcs->destroy(plane);
	list_for_each_entry_safe(crtc, next_crtc, &config->crtc_list, head)
		if (crtc->funcs->destroy)
			crtc->funcs->destroy(crtc);
}

/*
 * As the controller's newest managed resource, it runs before any of its memory is
 * freed. One that unregisters later still has managed objects, which can wait.
 */
static inline void vbyone_controller_removed(void *data)
{
	struct vbyone_pipeline *pipeline = data;
	struct drm_device *drm = pipeline->held;

	if (!drm->registered)
		vbyone_cut_off(drm);
	else if (kref_read(&drm->ref) > 2)	/* more than the driver's and ours */
		return;

	pipeline->held = NULL;
	drm_dev_put(drm);
}

static inline void vbyone_unbind_controller(struct vbyone_pipeline *pipeline)
{
	struct device *controller = pipeline->controller;

	device_lock(controller);
	if (controller->driver && device_is_registered(pipeline->minor) &&
	    !devm_add_action(controller, vbyone_controller_removed, pipeline)) {
		pipeline->held = pipeline->drm;
		drm_dev_get(pipeline->held);
		vbyone_stop_users(pipeline->held);
	}
	device_unlock(controller);

	device_release_driver(controller);

	if (pipeline->held && !pipeline->held->registered)
		vbyone_cut_off(pipeline->held);
	drm_dev_put(pipeline->held);
}

/* For a driver whose panel or bridge can no longer be found. */
static inline void vbyone_pipeline_unbind(struct vbyone_pipeline *pipeline)
{
	struct device_node *neighbour = of_graph_get_remote_node(pipeline->dev->of_node, 0, -1);
	unsigned int i;

	mutex_lock(&pipeline->lock);
	vbyone_pipeline_add(pipeline, vbyone_device_of(neighbour));
	pipeline->closed = true;
	mutex_unlock(&pipeline->lock);
	of_node_put(neighbour);

	if (pipeline->controller)
		vbyone_unbind_controller(pipeline);
	for (i = 0; i < pipeline->count; i++)
		device_release_driver(pipeline->sources[i]);

	for (i = 0; i < pipeline->count; i++) {
		struct device *source = pipeline->sources[i];

		device_link_remove(source, pipeline->dev);
		if (device_attach(source) < 0)
			dev_dbg(pipeline->dev, "%s has not bound yet\n", dev_name(source));
		put_device(source);
	}
	put_device(pipeline->minor);
}

#endif
