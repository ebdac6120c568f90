/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DOCTOR_DOCTOR_H
#define LCDCTL_DOCTOR_DOCTOR_H

void command_doctor(char **words);

#endif
