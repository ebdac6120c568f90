// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <grp.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "log.h"
#include "names.h"
#include "runtime.h"

bool runtime_claim(const char *folder)
{
	int fd = mkdir(folder, 0755) && errno != EEXIST ?
			 -1 :
			 open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (fd < 0) {
		log_error("cannot use %s: %s; name another folder with --runtime-dir", folder,
			  strerror(errno));
		return false;
	}
	if (!flock(fd, LOCK_EX | LOCK_NB))
		return true;
	log_error("another lcdd is running in %s; stop it, or use --runtime-dir", folder);
	close(fd);
	return false;
}

/* An ordinary user may not be in the group, and then keeps the file alone. */
void runtime_share(const char *path)
{
	static bool looked_up;
	static gid_t gid = -1;
	struct stat st;

	if (!looked_up) {
		const struct group *group = getgrnam(RUNTIME_GROUP);

		gid = group ? group->gr_gid : gid;
		looked_up = true;
	}
	if (gid != (gid_t)-1 && !stat(path, &st) && (st.st_gid == gid || !chown(path, -1, gid)))
		chmod(path, 0660);
	else
		chmod(path, 0600);
}
