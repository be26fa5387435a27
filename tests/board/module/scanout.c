// SPDX-License-Identifier: GPL-2.0-only
/* Lets tests see the timing and the pixels that go to the panel. */
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "display.h"

#define PIXELS_PER_COPY 128

static DEFINE_MUTEX(video_mutex);
static struct board_video videos[BOARD_SLOTS];

void board_scanout_set_link(struct board_slot *slot, const struct drm_display_mode *mode,
			    u32 input_format, u32 output_format)
{
	struct board_video *video = &videos[slot->index];

	guard(mutex)(&video_mutex);
	drm_mode_copy(&video->mode, mode);
	video->input_format = input_format;
	video->output_format = output_format;
}

/* The plane's state keeps the framebuffer alive until the next call. */
void board_scanout_set_plane(struct board_slot *slot, const struct drm_plane_state *state)
{
	struct board_video *video = &videos[slot->index];

	guard(mutex)(&video_mutex);
	video->fb = state->visible ? state->fb : NULL;
	video->src = state->src;
	video->dst = state->dst;
}

int board_frame_get(struct board_slot *slot, struct board_frame *frame)
{
	struct drm_framebuffer *fb;
	int ret;

	scoped_guard(mutex, &video_mutex) {
		frame->video = videos[slot->index];
		fb = frame->video.fb;
		if (!fb)
			return 0;
		drm_framebuffer_get(fb);
	}

	ret = drm_gem_fb_vmap(fb, frame->map, frame->data);
	if (ret)
		drm_framebuffer_put(fb);
	return ret;
}

void board_frame_put(struct board_frame *frame)
{
	if (!frame->video.fb)
		return;

	drm_gem_fb_vunmap(frame->video.fb, frame->map);
	drm_framebuffer_put(frame->video.fb);
}

static u32 widen(u8 colour)
{
	return colour << 2 | colour >> 6;
}

/* As XRGB2101010. It is black wherever the plane does not reach. */
u32 board_frame_pixel(const struct board_frame *frame, int x, int y)
{
	const struct board_video *video = &frame->video;
	const struct drm_rect *dst = &video->dst;
	const u32 *line;
	u32 pixel;

	if (!video->fb || x < dst->x1 || x >= dst->x2 || y < dst->y1 || y >= dst->y2)
		return 0;

	line = frame->data[0].vaddr + (y - dst->y1 + (video->src.y1 >> 16)) * video->fb->pitches[0];
	pixel = line[x - dst->x1 + (video->src.x1 >> 16)];
	if (video->fb->format->format == DRM_FORMAT_XRGB2101010)
		return pixel & GENMASK(29, 0);

	return widen(pixel >> 16) << 20 | widen(pixel >> 8) << 10 | widen(pixel);
}

static ssize_t copy_pixels(const struct board_frame *frame, u32 __user *to, size_t first,
			   size_t count)
{
	unsigned int width = frame->video.mode.hdisplay;
	size_t total = (size_t)width * frame->video.mode.vdisplay;
	u32 pixels[PIXELS_PER_COPY];
	size_t done, i, chunk;

	count = first < total ? min(count, total - first) : 0;
	for (done = 0; done < count; done += chunk) {
		chunk = min(count - done, ARRAY_SIZE(pixels));
		for (i = 0; i < chunk; i++)
			pixels[i] = board_frame_pixel(frame, (first + done + i) % width,
						      (first + done + i) / width);
		if (copy_to_user(to + done, pixels, chunk * sizeof(u32)))
			return -EFAULT;
		cond_resched();
	}
	return count * sizeof(u32);
}

static ssize_t scanout_read(struct file *file, char __user *to, size_t size, loff_t *offset)
{
	struct board_frame frame;
	ssize_t ret;

	if (!IS_ALIGNED(size | *offset, sizeof(u32)))
		return -EINVAL;

	ret = board_frame_get(file->private_data, &frame);
	if (ret)
		return ret;

	ret = copy_pixels(&frame, (u32 __user *)to, *offset / sizeof(u32), size / sizeof(u32));
	if (ret > 0)
		*offset += ret;
	board_frame_put(&frame);
	return ret;
}

static const struct file_operations scanout_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = scanout_read,
	.llseek = default_llseek,
};

static int video_show(struct seq_file *file, void *unused)
{
	const struct board_slot *slot = file->private;
	const struct board_video *video = &videos[slot->index];
	const struct drm_display_mode *mode = &video->mode;

	guard(mutex)(&video_mutex);
	seq_printf(file, "%d %u %u %u %u %u %u %u\n", mode->clock, mode->hdisplay, mode->htotal,
		   mode->vdisplay, mode->vtotal, video->input_format, video->output_format,
		   video->fb ? video->fb->format->format : 0);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(video);

int board_scanout_init(struct device *dev, struct board_slot *slot)
{
	scoped_guard(mutex, &video_mutex)
		videos[slot->index] = (struct board_video){};

	return board_add_slot_file(dev, slot, "video", 0444, slot, &video_fops) ?:
	       board_add_slot_file(dev, slot, "scanout", 0444, slot, &scanout_fops);
}
