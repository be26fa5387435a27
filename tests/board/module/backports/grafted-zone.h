/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Older kernels read the tree's thermal zones at boot alone, and so miss a grafted one.
 * This makes the zone from its node, with an active trip for each cooling map.
 */
#ifndef BOARD_GRAFTED_ZONE_H
#define BOARD_GRAFTED_ZONE_H

#include <linux/of.h>
#include <linux/thermal.h>

struct board_zone {
	struct thermal_zone_device_ops ops;
	void *sensor;
	int count;
	struct {
		u32 millicelsius;
		struct of_phandle_args cooler;
	} trips[THERMAL_MAX_TRIPS];
};

#undef thermal_zone_device_priv
#define thermal_zone_device_priv(device) (((struct board_zone *)(device)->devdata)->sensor)

static int board_trip_type(struct thermal_zone_device *device, int trip,
			   enum thermal_trip_type *type)
{
	*type = THERMAL_TRIP_ACTIVE;
	return 0;
}

static int board_trip_temp(struct thermal_zone_device *device, int trip, int *millicelsius)
{
	*millicelsius = ((struct board_zone *)device->devdata)->trips[trip].millicelsius;
	return 0;
}

static int board_zone_bind(struct thermal_zone_device *device, struct thermal_cooling_device *cdev)
{
	struct board_zone *zone = device->devdata;
	int trip, ret = 0;

	for (trip = 0; trip < zone->count && !ret; trip++) {
		const struct of_phandle_args *cooler = &zone->trips[trip].cooler;

		if (cooler->np == cdev->np)
			ret = thermal_zone_bind_cooling_device(device, trip, cdev, cooler->args[1],
							       cooler->args[0],
							       THERMAL_WEIGHT_DEFAULT);
	}
	return ret;
}

static int board_zone_unbind(struct thermal_zone_device *device,
			     struct thermal_cooling_device *cdev)
{
	struct board_zone *zone = device->devdata;
	int trip;

	for (trip = 0; trip < zone->count; trip++)
		if (zone->trips[trip].cooler.np == cdev->np)
			thermal_zone_unbind_cooling_device(device, trip, cdev);
	return 0;
}

static void board_zone_remove(void *device)
{
	thermal_zone_device_unregister(device);
}

/* It keeps its references to the nodes, which are never freed. */
static struct thermal_zone_device *
devm_thermal_of_zone_register(struct device *dev, int id, void *sensor,
			      const struct thermal_zone_device_ops *ops)
{
	struct board_zone *zone = devm_kzalloc(dev, sizeof(*zone), GFP_KERNEL);
	struct device_node *node, *maps, *map;
	struct thermal_zone_device *device;
	int ret;

	if (!zone)
		return ERR_PTR(-ENOMEM);

	for_each_node_with_property(node, "thermal-sensors")
		if (of_parse_phandle(node, "thermal-sensors", 0) == dev->of_node)
			break;
	maps = of_get_child_by_name(node, "cooling-maps");
	if (!maps)
		return ERR_PTR(-ENODEV);

	for_each_child_of_node(maps, map) {
		int trip = zone->count++;

		if (trip == THERMAL_MAX_TRIPS ||
		    of_property_read_u32(of_parse_phandle(map, "trip", 0), "temperature",
					 &zone->trips[trip].millicelsius) ||
		    of_parse_phandle_with_args(map, "cooling-device", "#cooling-cells", 0,
					       &zone->trips[trip].cooler))
			return ERR_PTR(-EINVAL);
	}

	zone->sensor = sensor;
	zone->ops = (struct thermal_zone_device_ops){
		.get_temp = ops->get_temp,
		.get_trip_type = board_trip_type,
		.get_trip_temp = board_trip_temp,
		.bind = board_zone_bind,
		.unbind = board_zone_unbind,
	};
	device = thermal_zone_device_register(node->name, zone->count, 0, zone, &zone->ops, NULL,
					      0, 0);
	if (IS_ERR(device))
		return device;

	ret = devm_add_action_or_reset(dev, board_zone_remove, device) ?:
	      thermal_zone_device_enable(device);
	return ret ? ERR_PTR(ret) : device;
}

#endif
