/* SPDX-License-Identifier: GPL-2.0-only */
/* For kernels without this header: the mapping of a framebuffer with one plane. */
#ifndef BOARD_IOSYS_MAP_H
#define BOARD_IOSYS_MAP_H

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>

#define DRM_FORMAT_MAX_PLANES 4

struct iosys_map {
	void *vaddr;
};

static inline int drm_gem_fb_vmap(struct drm_framebuffer *fb, struct iosys_map *map,
				  struct iosys_map *data)
{
	map->vaddr = drm_gem_shmem_vmap(fb->obj[0]);
	data->vaddr = map->vaddr + fb->offsets[0];
	return PTR_ERR_OR_ZERO(map->vaddr);
}

static inline void drm_gem_fb_vunmap(struct drm_framebuffer *fb, struct iosys_map *map)
{
	drm_gem_shmem_vunmap(fb->obj[0], map->vaddr);
}

#endif
