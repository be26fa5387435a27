// SPDX-License-Identifier: GPL-2.0-only
/*
 * A photodiode on a 12-bit ADC, held against the middle of the screen. It sees
 * the pixels that are scanned out as a capture starts, through a cell whose two
 * polarities differ in brightness as far as the VCOM chip's live code is from
 * the optimum. Every figure of that cell is assumed.
 */
#include <linux/devm-helpers.h>
#include <linux/fixp-arith.h>
#include <linux/iio/buffer.h>
#include <linux/iio/iio.h>
#include <linux/iio/kfifo_buf.h>
#include <linux/prandom.h>
#include <linux/property.h>
#include <linux/units.h>

#include "display.h"

#define SAMPLE_HZ	4000
#define SAMPLE_NS	(NSEC_PER_SEC / SAMPLE_HZ)
#define ADC_BITS	12
#define NOISE_COUNTS	2
#define BATCH_MS	8
#define PATCH_PIXELS	8

/* The difference of each polarity from the mean, in millionths. */
#define SLOPE_ABOVE	5000	/* a code */
#define SLOPE_BELOW	3500
#define FLOOR		6000
#define SATURATION	200000

#define PWM_DUTY_PERCENT 60

/* Which sub-pixels have the opposite polarity to the top left one. */
static const struct inversion {
	const char *name;
	u8 columns;	/* a bit for each of four sub-pixels */
	u8 lines;	/* and for each of four lines */
} inversions[] = {
	{ "dot", 0xa, 0xa },
	{ "2dot", 0xa, 0xc },
	{ "1+2dot", 0xa, 0x6 },
	{ "column", 0xa, 0x0 },
	{ "row", 0x0, 0xa },
	{ "pair-dot", 0xc, 0xa },
	{ "1+pair-column", 0x6, 0x0 },
};

/* The light of even frames is @mean + @swing, and of odd ones @mean - @swing, in 1/1000 count. */
struct picture {
	s64 mean;
	s64 swing;
	u64 frame_ns;
};

struct photodiode {
	struct iio_dev *iio;
	struct board_slot *slot;
	struct delayed_work work;
	struct rnd_state noise;
	u64 next_sample;
	struct picture pixels;	/* with the swing of a cell that is wholly out of balance */
	const struct inversion *inversion;
	u32 optimum;
	u32 white_counts;
	u32 lamp_counts;
	u32 mains_hz;
	u32 pwm_hz;
};

static u64 imbalance(int codes_off)
{
	u64 arm = abs(codes_off) * (codes_off > 0 ? SLOPE_ABOVE : SLOPE_BELOW);
	u64 square = arm * arm + FLOOR * FLOOR;

	return div_u64((u64)int_sqrt64(square) * SATURATION,
		       int_sqrt64(square + (u64)SATURATION * SATURATION));
}

static void add_pixel(struct picture *picture, const struct inversion *inversion,
		      const struct board_frame *frame, int x, int y)
{
	static const u8 tenths[] = { 2, 7, 1 };
	u32 pixel = board_frame_pixel(frame, x, y);
	int colour;

	for (colour = 0; colour < ARRAY_SIZE(tenths); colour++) {
		u32 level = pixel >> (20 - 10 * colour) & 1023;
		s64 light = tenths[colour] * level * level;
		bool odd_column = inversion->columns & BIT((3 * x + colour) % 4);

		picture->mean += light;
		picture->swing += odd_column == !!(inversion->lines & BIT(y % 4)) ? light : -light;
	}
}

/* Once a capture, as mapping the frame takes a debug kernel longer than a batch. */
static struct picture look(struct photodiode *diode)
{
	const s64 white = 10LL * 1023 * 1023 * PATCH_PIXELS * PATCH_PIXELS / MILLI;
	struct picture picture = { .frame_ns = 1 };
	const struct drm_display_mode *mode;
	struct board_frame frame;
	int x, y;

	if (board_frame_get(diode->slot, &frame))
		return picture;

	mode = &frame.video.mode;
	if (mode->clock)
		picture.frame_ns = div_u64((u64)mode->htotal * mode->vtotal * MEGA, mode->clock);
	for (y = mode->vdisplay / 2; y < mode->vdisplay / 2 + PATCH_PIXELS; y++)
		for (x = mode->hdisplay / 2; x < mode->hdisplay / 2 + PATCH_PIXELS; x++)
			add_pixel(&picture, diode->inversion, &frame, x, y);
	board_frame_put(&frame);

	picture.mean = div64_s64(picture.mean * diode->white_counts, white);
	picture.swing = div64_s64(picture.swing * diode->white_counts, white);
	return picture;
}

static struct picture shine(struct photodiode *diode)
{
	struct picture picture = diode->pixels;
	int code;

	scoped_guard(spinlock_irqsave, &board_lock) {
		if (!diode->slot->level[WIRE_BLON] || !diode->slot->level[WIRE_VIDEO])
			return (struct picture){ .frame_ns = 1 };
		code = diode->slot->vcom.live;
	}
	picture.swing = div_s64(picture.swing * (s64)imbalance(code - diode->optimum), MEGA);
	return picture;
}

/* For how long a square wave has been high by @time. */
static u64 time_high(u64 time, u64 period, u64 high)
{
	u64 rest;

	return div64_u64_rem(time, period, &rest) * high + min(rest, high);
}

/* The ADC averages over each sample, which is all the filter that it has. */
static s64 chop(s64 light, u64 time, u64 period, u64 high)
{
	s64 lit = time_high(time + SAMPLE_NS, period, high) - time_high(time, period, high);

	return div_s64(light * lit, SAMPLE_NS);
}

static u16 sample(struct photodiode *diode, const struct picture *picture, u64 time)
{
	s64 light = picture->mean - picture->swing;
	u32 mains_period = NSEC_PER_SEC / diode->mains_hz;
	u32 mains_time;
	s32 mains;

	light += chop(2 * picture->swing, time, 2 * picture->frame_ns, picture->frame_ns);
	if (diode->pwm_hz) {
		u32 period = NSEC_PER_SEC / diode->pwm_hz;

		light = chop(light, time, period, period / 100 * PWM_DUTY_PERCENT);
	}

	div_u64_rem(time, mains_period, &mains_time);
	mains = fixp_sin32_rad(mains_time / NSEC_PER_USEC, mains_period / NSEC_PER_USEC);
	light += (u64)diode->lamp_counts * MILLI * abs(mains) >> 31;
	light += prandom_u32_state(&diode->noise) % (2 * NOISE_COUNTS * MILLI);

	return min_t(s64, div_s64(light, MILLI), BIT(ADC_BITS) - 1);
}

static void photodiode_work(struct work_struct *work)
{
	struct photodiode *diode = container_of(work, struct photodiode, work.work);
	struct picture picture = shine(diode);
	u64 now = ktime_get_ns();

	for (; diode->next_sample < now; diode->next_sample += SAMPLE_NS) {
		u16 counts = sample(diode, &picture, diode->next_sample);

		iio_push_to_buffers(diode->iio, &counts);
	}
	schedule_delayed_work(&diode->work, msecs_to_jiffies(BATCH_MS));
}

static int photodiode_start(struct iio_dev *iio)
{
	struct photodiode *diode = iio_priv(iio);

	diode->pixels = look(diode);
	diode->next_sample = ktime_get_ns();
	schedule_delayed_work(&diode->work, 0);
	return 0;
}

static int photodiode_stop(struct iio_dev *iio)
{
	struct photodiode *diode = iio_priv(iio);

	cancel_delayed_work_sync(&diode->work);
	return 0;
}

static const struct iio_buffer_setup_ops photodiode_buffer_ops = {
	.postenable = photodiode_start,
	.predisable = photodiode_stop,
};

static int photodiode_read_rate(struct iio_dev *iio, const struct iio_chan_spec *channel,
				int *value, int *fraction, long mask)
{
	*value = SAMPLE_HZ;
	return IIO_VAL_INT;
}

static const struct iio_info photodiode_info = {
	.read_raw = photodiode_read_rate,
};

static const struct iio_chan_spec photodiode_channel = {
	.type = IIO_VOLTAGE,
	.indexed = 1,
	.info_mask_shared_by_all = BIT(IIO_CHAN_INFO_SAMP_FREQ),
	.scan_type = { .sign = 'u', .realbits = ADC_BITS, .storagebits = 16 },
};

static u32 read_or(struct device *dev, const char *property, u32 value)
{
	device_property_read_u32(dev, property, &value);
	return value;
}

static int photodiode_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct photodiode *diode;
	struct iio_dev *iio;
	int i;

	iio = devm_iio_device_alloc(dev, sizeof(*diode));
	if (!iio)
		return -ENOMEM;

	diode = iio_priv(iio);
	diode->iio = iio;
	diode->slot = board_slot_of(dev->of_node);
	diode->optimum = read_or(dev, "optimum-code", 70);
	diode->white_counts = read_or(dev, "white-counts", 12000);
	diode->lamp_counts = read_or(dev, "lamp-counts", 0);
	diode->mains_hz = read_or(dev, "mains-hz", 50);
	diode->pwm_hz = read_or(dev, "backlight-pwm-hz", 0);
	diode->inversion = inversions;
	for (i = 0; i < ARRAY_SIZE(inversions); i++)
		if (device_property_match_string(dev, "inversion", inversions[i].name) >= 0)
			diode->inversion = &inversions[i];
	prandom_seed_state(&diode->noise, 1);

	iio->name = "photodiode";
	iio->info = &photodiode_info;
	iio->channels = &photodiode_channel;
	iio->num_channels = 1;

	return devm_delayed_work_autocancel(dev, &diode->work, photodiode_work) ?:
	       devm_iio_kfifo_buffer_setup(dev, iio, &photodiode_buffer_ops) ?:
	       devm_iio_device_register(dev, iio);
}

static const struct of_device_id photodiode_ids[] = {
	{ .compatible = "vbyone-board,photodiode" },
	{ }
};
MODULE_DEVICE_TABLE(of, photodiode_ids);

struct platform_driver board_photodiode_driver = {
	.probe = photodiode_probe,
	.driver = {
		.name = "board-photodiode",
		.of_match_table = photodiode_ids,
	},
};
