/* The web server's life. It runs on the control thread, where commands do; encoding does not. */
#include <arpa/inet.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/text.h"
#include "io/clock.h"
#include "log.h"
#include "run.h"
#include "timer.h"
#include "web/routes.h"

#define MAX_CONNECTIONS (4U * SC_MAX_VIEWERS)
#define MAX_CONNECTIONS_PER_CLIENT (2U * SC_MAX_VIEWERS)
#define IDLE_TIMEOUT_S 20U
#define RETRY_INTERVAL_NS SC_NS_PER_S
#define URL_SIZE 128

struct web {
	struct sc_service service;
	struct sc_site site;
	struct MHD_Daemon *server;
	sd_event_source *activity;
	sd_event_source *turn; /* The server's next time-out; without a server, the next try. */
};

static void take_turn(struct web *web)
{
	MHD_UNSIGNED_LONG_LONG wait_ms;

	MHD_run(web->server);
	sc_timer_set(web->turn, MHD_get_timeout(web->server, &wait_ms) == MHD_YES
					? sc_now_ns() + (int64_t)wait_ms * SC_NS_PER_MS
					: INT64_MAX);
}

static int on_activity(sd_event_source *source, int fd, uint32_t events, void *data)
{
	take_turn(data);
	return 0;
}

static const char *listen_remedy(int errnum)
{
	if (errnum == EADDRINUSE)
		return "stop what is using the port, or give web.listen another";
	return errnum == EACCES ? "use a port above 1023"
				: "use an address of this machine, or 0.0.0.0";
}

/* Returns the descriptor. The address gains the port that was chosen for 0. */
static int open_listener(union sc_address *address, const char *text, struct sc_error *err)
{
	int ret = sc_address_parse(address, text, err), fd;

	if (ret < 0)
		return ret;
	fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){ 1 }, sizeof(int)) < 0 ||
	    bind(fd, &address->any, sizeof(*address)) < 0 || listen(fd, SOMAXCONN) < 0 ||
	    getsockname(fd, &address->any, &(socklen_t){ sizeof(*address) }) < 0) {
		int errnum = errno;

		if (fd >= 0)
			close(fd);
		return sc_fail(err, errnum, listen_remedy(errnum), "cannot listen on %s", text);
	}
	return fd;
}

static void format_url(char url[URL_SIZE], const union sc_address *address)
{
	bool is_v6 = address->any.sa_family == AF_INET6;
	int port = ntohs(is_v6 ? address->v6.sin6_port : address->v4.sin_port);
	char host[HOST_NAME_MAX + 1] = "";

	if (is_v6 ? IN6_IS_ADDR_UNSPECIFIED(&address->v6.sin6_addr)
		  : address->v4.sin_addr.s_addr == htonl(INADDR_ANY)) {
		gethostname(host, sizeof(host) - 1);
		snprintf(url, URL_SIZE, "http://%.*s.local:%d/", (int)strcspn(host, "."), host,
			 port);
		return;
	}
	inet_ntop(address->any.sa_family,
		  is_v6 ? (const void *)&address->v6.sin6_addr : &address->v4.sin_addr, host,
		  sizeof(host));
	snprintf(url, URL_SIZE, is_v6 ? "http://[%s]:%d/" : "http://%s:%d/", host, port);
}

static bool is_dash(const char *name)
{
	return name && strcmp(name, "-") == 0;
}

/* A terminal, or a pipe to a program that does not get the log too. Never a file or the journal. */
static bool may_carry_token(int fd)
{
	struct stat target, log;

	return isatty(fd) || (fstat(fd, &target) == 0 && S_ISFIFO(target.st_mode) &&
			      fstat(STDERR_FILENO, &log) == 0 && log.st_ino != target.st_ino);
}

static void print_address(const struct sc_site *site, const char *url)
{
	const struct sc_run_options *options = site->host->options;
	const char *state = sc_config_state_directory(site->host->config);
	FILE *stream = is_dash(options->events) || is_dash(options->output) ? stderr : stdout;

	if (strcmp(site->settings.token, "auto") != 0)
		sc_log(LOG_INFO, "open %s?token= followed by web.token", url);
	else if (!may_carry_token(fileno(stream)))
		sc_log(LOG_INFO, "open %s?token= followed by the last line of %s/" SC_TOKEN_FILE,
		       url, state ? state : "the state folder");
	else if (fprintf(stream, "Open %s?token=%s\n", url, site->token) > 0)
		fflush(stream);
}

static int choose_token(struct sc_site *site, struct sc_error *err)
{
	int ret = 0;

	if (strcmp(site->settings.token, "auto") != 0)
		sc_text_copy(site->token, sizeof(site->token), site->settings.token);
	else
		ret = sc_token_obtain(site->token, sc_config_state_directory(site->host->config),
				      err);
	if (ret > 0)
		sc_log(LOG_WARNING, "the web token will change at the next start: %s",
		       err->message);
	return ret;
}

/* Takes fd. */
static int start_server(struct web *web, int fd, struct sc_error *err)
{
	int ret = choose_token(&web->site, err);

	if (ret >= 0)
		ret = sc_viewers_init(&web->site.viewers, web->site.host, web->turn, err);
	if (ret < 0) {
		close(fd);
		return ret;
	}
	/* clang-format off */
	web->server = MHD_start_daemon(
		MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, sc_site_handle, &web->site,
		MHD_OPTION_LISTEN_SOCKET, fd,
		MHD_OPTION_NOTIFY_COMPLETED, sc_site_complete, NULL,
		MHD_OPTION_CONNECTION_LIMIT, MAX_CONNECTIONS,
		MHD_OPTION_PER_IP_CONNECTION_LIMIT, MAX_CONNECTIONS_PER_CLIENT,
		MHD_OPTION_CONNECTION_TIMEOUT, IDLE_TIMEOUT_S,
		MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)64 << 10,
		MHD_OPTION_END);
	/* clang-format on */
	ret = web->server
		      ? sd_event_add_io(web->site.host->loop, &web->activity,
					MHD_get_daemon_info(web->server, MHD_DAEMON_INFO_EPOLL_FD)
						->epoll_fd,
					EPOLLIN, on_activity, web)
		      : -EMFILE;
	return ret < 0 ? sc_fail(err, -ret, "raise the limit on open files",
				 "cannot start the web server")
		       : 0;
}

static void stop(struct web *web)
{
	web->activity = sd_event_source_disable_unref(web->activity);
	sc_viewers_finish(&web->site.viewers);
	if (web->server)
		MHD_stop_daemon(web->server);
	web->server = NULL;
	sc_timer_set(web->turn, INT64_MAX);
}

static void start(struct web *web)
{
	struct sc_engine *engine = web->site.host->engine;
	union sc_address address;
	struct sc_error err;
	char url[URL_SIZE];
	int fd = open_listener(&address, web->site.settings.listen, &err);

	if (fd < 0 || start_server(web, fd, &err) < 0) {
		stop(web);
		sc_engine_report_device(engine, SC_DEVICE_WEB, SC_DEVICE_MISSING, err.message);
		sc_timer_set(web->turn, sc_now_ns() + RETRY_INTERVAL_NS);
		return;
	}
	format_url(url, &address);
	sc_engine_report_device(engine, SC_DEVICE_WEB, SC_DEVICE_OK, url);
	print_address(&web->site, url);
	take_turn(web);
}

static int on_turn(sd_event_source *source, uint64_t time_us, void *data)
{
	struct web *web = data;

	if (web->server)
		take_turn(web);
	else
		start(web);
	return 0;
}

static void configure(struct sc_service *service, const struct sc_settings *settings)
{
	struct web *web = SC_CONTAINER_OF(service, struct web, service);

	if (memcmp(&web->site.settings, &settings->web, sizeof(web->site.settings)) == 0)
		return;
	stop(web);
	web->site.settings = settings->web;
	if (strcmp(web->site.settings.listen, "off") == 0)
		sc_engine_report_device(web->site.host->engine, SC_DEVICE_WEB, SC_DEVICE_OFF, "");
	else
		start(web);
}

static void take_event(struct sc_service *service, const struct sc_event *event)
{
	sc_viewers_publish(&SC_CONTAINER_OF(service, struct web, service)->site.viewers, event);
}

static unsigned wants(const struct sc_service *service)
{
	return sc_viewers_wants(&SC_CONTAINER_OF(service, struct web, service)->site.viewers);
}

static void close_web(struct sc_service *service)
{
	struct web *web = SC_CONTAINER_OF(service, struct web, service);

	stop(web);
	sd_event_source_disable_unref(web->turn);
	free(web);
}

static int open_web(struct sc_service **out, const struct sc_host *host, struct sc_error *err)
{
	struct web *web = calloc(1, sizeof(*web));
	int ret;

	if (!web)
		return sc_fail_no_memory(err);
	web->service.ops = &sc_service_web;
	web->site.host = host;
	ret = sc_timer_create(&web->turn, host->loop, on_turn, web, err);
	if (ret < 0) {
		free(web);
		return ret;
	}
	configure(&web->service, sc_config_settings(host->config));
	*out = &web->service;
	return 0;
}

const struct sc_service_ops sc_service_web = {
	.name = "web",
	.open = open_web,
	.configure = configure,
	.event = take_event,
	.wants = wants,
	.close = close_web,
};
