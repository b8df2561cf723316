/* saccade-media: decodes or encodes video for saccaded, which starts it. */
#include <libavutil/log.h>
#include <signal.h>
#include <stdio.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include "media/tasks.h"

int main(void)
{
	struct sc_channel_message last = { .kind = SC_CHANNEL_FAILURE };
	struct sc_media_request request;
	struct sc_channel channel;
	int ret;

	if (recv(SC_MEDIA_FIRST_FD, &request, sizeof(request), 0) != sizeof(request)) {
		fputs(SC_MEDIA_PROGRAM " is started by the saccaded of the same version\n", stderr);
		return 2;
	}
	sc_channel_adopt(&channel, SC_MEDIA_FIRST_FD);
	av_log_set_level(AV_LOG_QUIET); /* Its messages quote addresses, passwords and all. */
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	if (request.task == SC_MEDIA_RECORD) {
		/* However the daemon ends, its channel closes, and the file is then finished. */
		signal(SIGTERM, SIG_IGN);
		ret = sc_media_record(&channel, STDIN_FILENO, &last.failure);
	} else {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		ret = sc_media_play(&channel, &request, &last.failure);
	}
	if (ret < 0)
		sc_channel_send(&channel, &last);
	sc_channel_finish(&channel);
	return ret < 0;
}
