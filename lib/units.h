/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LIB_UNITS_H
#define LIB_UNITS_H

#define US_PER_MS 1000ULL
#define US_PER_S 1000000ULL
#define NS_PER_US 1000ULL
#define NS_PER_S 1000000000ULL

#endif
