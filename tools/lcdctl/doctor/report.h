/* SPDX-License-Identifier: GPL-2.0 */
/* What --report prints around the findings. No screen's text is in it. */
#ifndef LCDCTL_DOCTOR_REPORT_H
#define LCDCTL_DOCTOR_REPORT_H

void report_system(const char *config_path);
void report_logs(void);

#endif
