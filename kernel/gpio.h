/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBUS_GPIO_H
#define LCDBUS_GPIO_H

#include "display.h"

#ifdef CONFIG_GPIOLIB_IRQCHIP
/* display->gpio must be freed with the display. */
int lcdbus_gpio_add(struct lcdbus_display *display);
void lcdbus_gpio_remove(struct lcdbus_gpio *gpio);
void lcdbus_gpio_state(struct lcdbus_gpio *gpio, struct lcdbus_state *state);
void lcdbus_gpio_report(struct lcdbus_gpio *gpio, const struct lcdbus_report *report);
#else
static inline int lcdbus_gpio_add(struct lcdbus_display *display)
{
	return 0;
}

static inline void lcdbus_gpio_remove(struct lcdbus_gpio *gpio)
{
}

static inline void lcdbus_gpio_state(struct lcdbus_gpio *gpio, struct lcdbus_state *state)
{
}

static inline void lcdbus_gpio_report(struct lcdbus_gpio *gpio, const struct lcdbus_report *report)
{
}
#endif

#endif
