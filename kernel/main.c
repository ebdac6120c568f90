// SPDX-License-Identifier: GPL-2.0
/* Serial character displays as ordinary devices. */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/serdev.h>

#include "bus.h"

dev_t lcdbus_devt;
struct class lcdbus_class = { .name = "lcdbus" };
struct workqueue_struct *lcdbus_workqueue;

static struct lcdbus_busdev *control;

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
	ret = serdev_device_driver_register(&lcdbus_serdev_driver);
	if (ret)
		goto unregister_class;
	control = lcdbus_busdev_create(NULL, LCDBUS_MINOR_CONTROL);
	if (!IS_ERR(control))
		return 0;

	ret = PTR_ERR(control);
	serdev_device_driver_unregister(&lcdbus_serdev_driver);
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
	lcdbus_busdev_destroy(control);
	serdev_device_driver_unregister(&lcdbus_serdev_driver);
	class_unregister(&lcdbus_class);
	unregister_chrdev_region(lcdbus_devt, LCDBUS_MINOR_CONTROL + 1);
	destroy_workqueue(lcdbus_workqueue);
}
module_exit(lcdbus_exit);

MODULE_DESCRIPTION("Serial character displays on a shared line");
MODULE_LICENSE("GPL");
