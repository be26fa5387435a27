// SPDX-License-Identifier: GPL-2.0-only
/*
 * Adds a tree to the live one and takes it out again, so that one boot serves
 * many boards. Debian's kernels have no overlays. The tree's top-level nodes
 * become children of the root, just as if the boot loader had passed them.
 */
#include <linux/kmemleak.h>
#include <linux/of_fdt.h>
#include <linux/of_platform.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "board.h"

#define HEADER_SIZE	40
#define LARGEST_BLOB	SZ_256K
#define LONGEST_NAME	64

/* Never freed: the phandle cache and fw_devlink keep pointers to the nodes. */
struct graft {
	struct list_head list;
	void *blob;
	void *memory;
	struct device_node *root;
	struct device_node *last;
};

static DEFINE_MUTEX(graft_mutex);
static LIST_HEAD(all_grafts);
static struct graft *grafted;

/* The grafted nodes are at the head of the root's children. */
static struct device_node *next_grafted(const struct device_node *node)
{
	return node == grafted->last ? NULL : node->sibling;
}

static ssize_t read_property(struct file *file, struct kobject *kobj, BOARD_BIN_ATTRIBUTE *attr,
			     char *buffer, loff_t offset, size_t count)
{
	const struct property *property = container_of(attr, struct property, attr);

	return memory_read_from_buffer(buffer, count, &offset, property->value, property->length);
}

/* Shows the node under /sys/firmware/devicetree, where each device's of_node link leads. */
static void publish(struct device_node *node, bool devlinks)
{
	struct property *property;
	struct device_node *child;

	if (!devlinks)
		fwnode_set_flag(&node->fwnode, FWNODE_FLAG_LINKS_ADDED);

	WARN_ON(kobject_add(&node->kobj, &node->parent->kobj, "%s", node->full_name));
	for_each_property_of_node(node, property) {
		sysfs_bin_attr_init(&property->attr);
		property->attr.attr.name = property->name;
		property->attr.attr.mode = 0444;
		property->attr.size = property->length;
		property->attr.read = read_property;
		WARN_ON(sysfs_create_bin_file(&node->kobj, &property->attr));
	}
	for (child = node->child; child; child = child->sibling)
		publish(child, devlinks);
}

static void withdraw(struct device_node *node)
{
	struct device_node *child;

	for (child = node->child; child; child = child->sibling)
		withdraw(child);
	kobject_del(&node->kobj);
	/* The cache checks this, so the next tree may use the same phandles. */
	node->phandle = 0;
}

struct platform_driver board_nudge_driver = {
	.driver.name = "board-nudge",
};

/*
 * fw_devlink holds a device back for its graph's other end, until it sees the
 * cycle. Only a probe that succeeds makes the core try again, so cause one.
 */
static void retry_deferred_probes(void)
{
	platform_device_unregister(platform_device_register_simple(board_nudge_driver.driver.name,
								   PLATFORM_DEVID_NONE, NULL, 0));
	wait_for_device_probe();
}

/* The device has the name of its node, even if that has an address. */
static void plug(struct device_node *node)
{
	if (of_property_present(node, "compatible"))
		of_platform_device_create(node, node->full_name, NULL);
}

static void unplug(struct device_node *node)
{
	struct platform_device *pdev = of_find_device_by_node(node);

	if (!pdev)
		return;

	of_platform_device_destroy(&pdev->dev, NULL);
	put_device(&pdev->dev);
}

/* Last first, as consumers follow their suppliers. */
static void unplug_from(struct device_node *node)
{
	if (!node)
		return;

	unplug_from(next_grafted(node));
	unplug(node);
}

static void prune(void)
{
	struct device_node *node;

	if (!grafted)
		return;

	wait_for_device_probe();
	unplug_from(grafted->root->child);
	for (node = grafted->root->child; node; node = next_grafted(node))
		withdraw(node);
	WRITE_ONCE(of_root->child, grafted->last->sibling);
	grafted = NULL;
}

static void attach(struct graft *graft)
{
	bool devlinks = !of_property_read_bool(graft->root, "board,no-fw-devlink");
	struct device_node *node;

	board_glass_fit(graft->root);

	for (node = graft->root->child; node; node = node->sibling) {
		node->parent = of_root;
		publish(node, devlinks);
		graft->last = node;
	}
	graft->last->sibling = of_root->child;
	/* Whoever walks the tree meanwhile must find the nodes whole. */
	smp_store_release(&of_root->child, graft->root->child);
	list_add(&graft->list, &all_grafts);
	grafted = graft;

	for (node = grafted->root->child; node; node = next_grafted(node))
		if (!of_property_read_bool(node, "board,unplugged"))
			plug(node);
	retry_deferred_probes();
}

/* Takes a whole flattened tree in one write, in place of the last one. */
static ssize_t graft_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	struct graft *graft;
	void *blob;

	if (size < HEADER_SIZE || size > LARGEST_BLOB)
		return -EINVAL;

	blob = memdup_user(data, size);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	graft = kzalloc(sizeof(*graft), GFP_KERNEL);
	/* The second word of the header is the size. */
	if (graft && be32_to_cpu(((__be32 *)blob)[1]) == size)
		graft->memory = of_fdt_unflatten_tree(blob, NULL, &graft->root);
	if (!graft || !graft->memory || !graft->root->child) {
		kfree(graft ? graft->memory : NULL);
		kfree(graft);
		kfree(blob);
		return -EINVAL;
	}
	graft->blob = blob;

	guard(mutex)(&graft_mutex);
	prune();
	attach(graft);
	return size;
}

static ssize_t prune_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	guard(mutex)(&graft_mutex);
	prune();
	return size;
}

static ssize_t settle_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	wait_for_device_probe();
	return size;
}

static void hide_properties(struct device_node *node)
{
	struct device_node *child;

	node->deadprops = node->properties;
	node->properties = NULL;
	for (child = node->child; child; child = child->sibling)
		hide_properties(child);
}

/* Each has a new address. The old ones are still in sysfs. */
static void copy_properties_back(struct device_node *node)
{
	struct property *property, **end = &node->properties;
	struct device_node *child;

	for (property = node->deadprops; property; property = property->next) {
		*end = kmemdup(property, sizeof(*property), GFP_KERNEL | __GFP_NOFAIL);
		kmemleak_not_leak(*end);
		end = &(*end)->next;
	}
	for (child = node->child; child; child = child->sibling)
		copy_properties_back(child);
}

/* As removing an overlay does, which takes a node's properties away before its device. */
static void revert(struct device_node *node)
{
	hide_properties(node);
	unplug(node);
	copy_properties_back(node);
}

static ssize_t act_on_node(const char __user *data, size_t size, void (*act)(struct device_node *))
{
	char name[LONGEST_NAME] = "";
	struct device_node *node;

	if (size >= sizeof(name) || copy_from_user(name, data, size))
		return -EINVAL;

	guard(mutex)(&graft_mutex);
	if (!grafted)
		return -ENODEV;

	for (node = grafted->root->child; node; node = next_grafted(node)) {
		if (sysfs_streq(node->full_name, name)) {
			act(node);
			retry_deferred_probes();
			return size;
		}
	}
	return -ENODEV;
}

static ssize_t plug_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	return act_on_node(data, size, plug);
}

static ssize_t revert_write(struct file *file, const char __user *data, size_t size, loff_t *offset)
{
	return act_on_node(data, size, revert);
}

static const struct file_operations graft_fops = { .write = graft_write };
static const struct file_operations prune_fops = { .write = prune_write };
static const struct file_operations settle_fops = { .write = settle_write };
static const struct file_operations plug_fops = { .write = plug_write };
static const struct file_operations revert_fops = { .write = revert_write };

void board_graft_init(struct dentry *debugfs)
{
	debugfs_create_file("graft", 0200, debugfs, NULL, &graft_fops);
	debugfs_create_file("prune", 0200, debugfs, NULL, &prune_fops);
	debugfs_create_file("settle", 0200, debugfs, NULL, &settle_fops);
	debugfs_create_file("plug", 0200, debugfs, NULL, &plug_fops);
	debugfs_create_file("revert", 0200, debugfs, NULL, &revert_fops);
}
