// SPDX-License-Identifier: GPL-2.0
/* Serial character displays as ordinary devices. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/serdev.h>

#include "bus.h"

dev_t lcdbus_devt;
struct class lcdbus_class = { .name = "lcdbus" };
struct workqueue_struct *lcdbus_workqueue;
struct device *lcdbus_control;

static int __init lcdbus_init(void)
{
	int ret;

	lcdbus_workqueue = alloc_workqueue("lcdbus", WQ_UNBOUND, 0);
	if (!lcdbus_workqueue)
		return -ENOMEM;
	ret = alloc_chrdev_region(&lcdbus_devt, 0, LCDBUS_MINOR_CONTROL + 1, "lcdbus");
	if (ret)
		goto destroy_workqueue;
	ret = class_register(&lcdbus_class);
	if (ret)
		goto unregister_region;
	lcdbus_control = lcdbus_busdev_create(NULL, LCDBUS_MINOR_CONTROL);
	ret = PTR_ERR_OR_ZERO(lcdbus_control);
	if (ret)
		goto unregister_class;
	ret = serdev_device_driver_register(&lcdbus_serdev_driver);
	if (!ret)
		return 0;

	lcdbus_busdev_destroy(lcdbus_control);
unregister_class:
	class_unregister(&lcdbus_class);
unregister_region:
	unregister_chrdev_region(lcdbus_devt, LCDBUS_MINOR_CONTROL + 1);
destroy_workqueue:
	destroy_workqueue(lcdbus_workqueue);
	return ret;
}
module_init(lcdbus_init);

static void __exit lcdbus_exit(void)
{
	serdev_device_driver_unregister(&lcdbus_serdev_driver);
	/* A gpiochip may still be on its way out. */
	flush_workqueue(lcdbus_workqueue);
	lcdbus_busdev_destroy(lcdbus_control);
	class_unregister(&lcdbus_class);
	unregister_chrdev_region(lcdbus_devt, LCDBUS_MINOR_CONTROL + 1);
	destroy_workqueue(lcdbus_workqueue);
}
module_exit(lcdbus_exit);

MODULE_DESCRIPTION("Serial character displays on a shared line");
MODULE_LICENSE("GPL");
