#include "protocol/listener.h"

#include <fcntl.h>
#include <grp.h>
#include <libgen.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "default_paths.h"

#define GROUP "saccade"
#define ELSEWHERE "set control.socket to another path"
#define LOCK_TRIES 50
#define LOCK_PAUSE_US 10000

int sc_socket_address(struct sockaddr_un *address, const char *path, struct sc_error *err)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (!*path)
		return sc_refuse(err, EINVAL, "name one", "the socket's path is empty");
	if (!sc_text_copy(address->sun_path, sizeof(address->sun_path), path))
		return sc_refuse(err, ENAMETOOLONG, "use a shorter one, or a relative one",
				 "a socket's path can have %zu bytes, and %s has %zu",
				 sizeof(address->sun_path) - 1, path, strlen(path));
	return 0;
}

static int new_socket(void)
{
	return socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
}

static int remove_stale(const struct sockaddr_un *address, struct sc_error *err)
{
	const char *path = address->sun_path;
	struct stat info;
	int probe, errnum;

	if (lstat(path, &info) < 0)
		return 0;
	if (!S_ISSOCK(info.st_mode))
		return sc_refuse(err, EEXIST, ELSEWHERE, "%s is there already, and is not a socket",
				 path);
	probe = new_socket();
	if (probe < 0)
		return sc_fail(err, errno, "raise the limit on open files", "cannot make a socket");
	errnum = connect(probe, (const struct sockaddr *)address, sizeof(*address)) < 0 ? errno : 0;
	close(probe);
	if (errnum == 0 || errnum == EAGAIN)
		return sc_refuse(err, EADDRINUSE, "stop it, or " ELSEWHERE,
				 "another saccaded is already running on %s", path);
	if (errnum != ECONNREFUSED || unlink(path) < 0)
		return sc_fail(err, errnum == ECONNREFUSED ? errno : errnum, ELSEWHERE,
			       "cannot replace the socket %s", path);
	return 0;
}

/* Nobody can connect before listen, so the permissions are never too wide. */
static int bind_and_listen(struct sc_listener *listener, struct sc_error *err)
{
	const char *path = listener->address.sun_path;
	const struct group *group = getgrnam(GROUP);
	struct stat info;
	bool shared;

	listener->fd = new_socket();
	if (listener->fd < 0 ||
	    bind(listener->fd, (struct sockaddr *)&listener->address, sizeof(listener->address)) ||
	    lstat(path, &info) < 0)
		return sc_fail(err, errno, ELSEWHERE, "cannot make the socket %s", path);
	listener->inode = info.st_ino;
	shared = group &&
		 (info.st_gid == group->gr_gid || lchown(path, (uid_t)-1, group->gr_gid) == 0);
	if (chmod(path, shared ? 0660 : 0600) < 0 || listen(listener->fd, SOMAXCONN) < 0)
		return sc_fail(err, errno, ELSEWHERE, "cannot listen on %s", path);
	return 0;
}

/*
 * Keeps two daemons that start together from each replacing the other's socket. Anyone may lock a
 * shared folder, so the wait is short. Returns a descriptor to close, or -1.
 */
static int lock_folder(const char *folder)
{
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	for (int i = 0; fd >= 0 && i < LOCK_TRIES && flock(fd, LOCK_EX | LOCK_NB) < 0; i++)
		usleep(LOCK_PAUSE_US);
	return fd;
}

int sc_listener_init(struct sc_listener *listener, const char *path, struct sc_error *err)
{
	char own[SC_PATH_SIZE], copy[SC_PATH_SIZE];
	bool automatic = strcmp(path, "auto") == 0;
	const char *folder;
	int lock, ret;

	*listener = (struct sc_listener){ .fd = -1 };
	if (automatic) {
		sc_default_own_socket(own);
		path = own;
	}
	ret = sc_socket_address(&listener->address, path, err);
	if (ret < 0)
		return ret;
	sc_text_copy(copy, sizeof(copy), path);
	folder = dirname(copy);
	if (mkdir(folder, automatic ? 0700 : 0755) < 0 && errno != EEXIST)
		return sc_fail(err, errno, ELSEWHERE, "cannot make the socket's folder %s", folder);
	if (automatic && !sc_directory_is_private(path))
		return sc_refuse(err, EPERM, "remove it, or " ELSEWHERE,
				 "%s is not this user's alone", folder);
	lock = lock_folder(folder);
	ret = remove_stale(&listener->address, err);
	if (ret == 0)
		ret = bind_and_listen(listener, err);
	if (lock >= 0)
		close(lock);
	return ret;
}

void sc_listener_finish(struct sc_listener *listener)
{
	struct stat info;

	if (listener->inode && lstat(listener->address.sun_path, &info) == 0 &&
	    info.st_ino == listener->inode)
		unlink(listener->address.sun_path);
	if (listener->fd >= 0)
		close(listener->fd);
	*listener = (struct sc_listener){ .fd = -1 };
}
