// SPDX-License-Identifier: GPL-2.0
/* Serial character displays as ordinary devices. */
#include <linux/module.h>

#include "busdev.h"
#include "class.h"
#include "serdev.h"

static struct device *control;

static int __init lcdbus_init(void)
{
	int ret = lcdbus_class_init();

	if (ret)
		return ret;
	control = lcdbus_busdev_create(NULL, LCDBUS_MINOR_CONTROL);
	ret = PTR_ERR_OR_ZERO(control);
	if (ret)
		goto exit_class;
	ret = serdev_device_driver_register(&lcdbus_serdev_driver);
	if (!ret)
		return 0;

	lcdbus_busdev_destroy(control);
exit_class:
	lcdbus_class_exit();
	return ret;
}
module_init(lcdbus_init);

static void __exit lcdbus_exit(void)
{
	serdev_device_driver_unregister(&lcdbus_serdev_driver);
	/* A gpiochip may still be on its way out. */
	flush_workqueue(lcdbus_workqueue);
	lcdbus_busdev_destroy(control);
	lcdbus_class_exit();
}
module_exit(lcdbus_exit);

MODULE_DESCRIPTION("Serial character displays on a shared line");
MODULE_LICENSE("GPL");
MODULE_VERSION(LCDBUS_VERSION);
