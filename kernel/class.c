// SPDX-License-Identifier: GPL-2.0
#include <linux/fs.h>

#include "class.h"

dev_t lcdbus_devt;
struct class lcdbus_class = { .name = "lcdbus" };
struct workqueue_struct *lcdbus_workqueue;

int lcdbus_class_init(void)
{
	int ret;

	lcdbus_workqueue = alloc_workqueue("lcdbus", WQ_UNBOUND, 0);
	if (!lcdbus_workqueue)
		return -ENOMEM;
	ret = alloc_chrdev_region(&lcdbus_devt, 0, LCDBUS_MINOR_CONTROL + 1, "lcdbus");
	if (ret)
		goto destroy_workqueue;
	ret = class_register(&lcdbus_class);
	if (!ret)
		return 0;

	unregister_chrdev_region(lcdbus_devt, LCDBUS_MINOR_CONTROL + 1);
destroy_workqueue:
	destroy_workqueue(lcdbus_workqueue);
	return ret;
}

void lcdbus_class_exit(void)
{
	class_unregister(&lcdbus_class);
	unregister_chrdev_region(lcdbus_devt, LCDBUS_MINOR_CONTROL + 1);
	destroy_workqueue(lcdbus_workqueue);
}
