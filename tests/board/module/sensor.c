// SPDX-License-Identifier: GPL-2.0-only
/* A thermometer that reads what a test writes to its debugfs file. */
#include <linux/thermal.h>

#include "board.h"

#define ROOM_MILLICELSIUS 25000

struct board_sensor {
	struct thermal_zone_device *zone;
	int millicelsius;
};

static int board_sensor_get_temp(struct thermal_zone_device *zone, int *millicelsius)
{
	struct board_sensor *sensor = thermal_zone_device_priv(zone);

	*millicelsius = READ_ONCE(sensor->millicelsius);
	return 0;
}

static const struct thermal_zone_device_ops board_sensor_ops = {
	.get_temp = board_sensor_get_temp,
};

static int temperature_set(void *data, u64 millicelsius)
{
	struct board_sensor *sensor = data;

	WRITE_ONCE(sensor->millicelsius, millicelsius);
	thermal_zone_device_update(sensor->zone, THERMAL_EVENT_TEMP_SAMPLE);
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(temperature_fops, NULL, temperature_set, "%llu\n");

static int board_sensor_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct board_sensor *sensor;

	sensor = devm_kzalloc(dev, sizeof(*sensor), GFP_KERNEL);
	if (!sensor)
		return -ENOMEM;

	sensor->millicelsius = ROOM_MILLICELSIUS;
	sensor->zone = devm_thermal_of_zone_register(dev, 0, sensor, &board_sensor_ops);
	if (IS_ERR(sensor->zone))
		return dev_err_probe(dev, PTR_ERR(sensor->zone), "no thermal zone\n");

	return board_add_file(dev, "temperature", 0200, sensor, &temperature_fops);
}

static const struct of_device_id board_sensor_ids[] = {
	{ .compatible = "vbyone-board,sensor" },
	{ }
};
MODULE_DEVICE_TABLE(of, board_sensor_ids);

struct platform_driver board_sensor_driver = {
	.probe = board_sensor_probe,
	.driver = {
		.name = "board-sensor",
		.of_match_table = board_sensor_ids,
	},
};
