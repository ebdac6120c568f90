/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_GPIO_H
#define LCDBUS_GPIO_H

#include "display.h"

#ifdef CONFIG_GPIOLIB_IRQCHIP
/* display->gpio must be freed with the display. */
int lcdbus_gpio_add(struct lcdbus_display *display, struct fwnode_handle *fwnode);
void lcdbus_gpio_remove(struct lcdbus_gpio *gpio);
void lcdbus_gpio_state(struct lcdbus_gpio *gpio, struct lcdbus_state *state);
#else
static inline int lcdbus_gpio_add(struct lcdbus_display *display, struct fwnode_handle *fwnode)
{
	return 0;
}

static inline void lcdbus_gpio_remove(struct lcdbus_gpio *gpio)
{
}

static inline void lcdbus_gpio_state(struct lcdbus_gpio *gpio, struct lcdbus_state *state)
{
}
#endif

#endif
