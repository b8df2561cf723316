#include "io/child/media_helper.h"

#include <libgen.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#define DYING_MS 100

int sc_media_helper_find(char path[SC_PATH_SIZE], struct sc_error *err)
{
	/* In a build folder, and where it is installed. */
	static const char *const places[] = { "media", "../libexec/saccade" };
	char self[SC_PATH_SIZE] = "";
	const char *folder =
		readlink("/proc/self/exe", self, sizeof(self) - 1) > 0 ? dirname(self) : "/usr/bin";

	for (size_t i = 0; i < SC_COUNT(places); i++) {
		snprintf(path, SC_PATH_SIZE, "%s/%s/" SC_MEDIA_PROGRAM, folder, places[i]);
		if (access(path, X_OK) == 0)
			return 0;
	}
	return sc_refuse(err, ENOTSUP,
			 "install libavformat-dev and libswscale-dev, and build it again",
			 "this build of Saccade has no " SC_MEDIA_PROGRAM);
}

int sc_media_helper_start(struct sc_media_helper *helper, const struct sc_media_request *request,
			  int file_fd, struct sc_error *err)
{
	int fds[SC_MEDIA_FIRST_FD + SC_CHANNEL_FDS] = { file_fd, -1, -1 };
	char path[SC_PATH_SIZE];
	int ret = sc_media_helper_find(path, err);

	if (ret < 0)
		return ret;
	helper->has_channel = true;
	ret = sc_channel_create(&helper->channel, &fds[SC_MEDIA_FIRST_FD], err);
	if (ret < 0)
		return ret;
	for (int i = 0; i < SC_CHANNEL_SLOTS; i++)
		fds[SC_MEDIA_FIRST_FD + 1 + i] = helper->channel.slots[i].fd;
	if (send(helper->channel.socket, request, sizeof(*request), MSG_NOSIGNAL) < 0)
		ret = sc_fail(err, errno, "free some memory", "cannot run %s", path);
	else
		ret = sc_subprocess_start(&helper->process, (char *[]){ path, NULL }, fds,
					  SC_COUNT(fds), err);
	close(fds[SC_MEDIA_FIRST_FD]);
	return ret;
}

int sc_media_helper_failed(struct sc_media_helper *helper, int code, struct sc_error *err)
{
	char cause[200] = "it sent nonsense";

	if (code == -ENOMEM)
		return sc_fail_no_memory(err);
	sc_subprocess_stop(&helper->process, 0, code == -EPIPE ? DYING_MS : 0);
	if (code == -EPIPE)
		sc_subprocess_describe_end(&helper->process, cause, sizeof(cause));
	return sc_refuse(err, ECHILD,
			 "if this recurs, update FFmpeg's libraries or try another codec",
			 SC_MEDIA_PROGRAM " stopped (%s)", code == -EAGAIN ? "it hung" : cause);
}

void sc_media_helper_stop(struct sc_media_helper *helper, int grace_ms)
{
	if (helper->has_channel)
		sc_channel_finish(&helper->channel);
	helper->has_channel = false;
	sc_subprocess_stop(&helper->process, 0, grace_ms);
}
