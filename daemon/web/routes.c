#include "web/routes.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/text.h"
#include "web/access.h"
#include "web/metrics.h"
#include "web/page.h"

/* So much of a body is read and dropped, so that its sender can hear why it is refused. */
#define MAX_DROPPED_BYTES ((size_t)16 << 20)
#define TOKEN_HEADER "Saccade-Token"

struct request {
	struct sc_site *site;
	struct MHD_Connection *connection;
	struct sc_viewer *viewer;
	size_t body_size; /* As sent, which may be more than was kept. */
	uint8_t body[SC_COMMAND_LINE_SIZE];
};

/* Takes the response, which may be NULL for want of memory. */
static enum MHD_Result send_response(const struct request *request, unsigned status,
				     const char *type, struct MHD_Response *response)
{
	const char *const headers[][2] = {
		{ "Content-Type", type },
		{ "Cache-Control", "no-store" },
		{ "X-Content-Type-Options", "nosniff" },
		{ "Referrer-Policy", "same-origin" },
		{ "X-Accel-Buffering", "no" }, /* Or nginx holds streams back. */
		{ "Content-Security-Policy", strstr(type, "html") ? sc_page_policy : NULL },
		{ "WWW-Authenticate", status == MHD_HTTP_UNAUTHORIZED ? "Bearer" : NULL },
	};
	enum MHD_Result result;

	if (!response)
		return MHD_NO;
	for (size_t i = 0; i < SC_COUNT(headers); i++)
		if (headers[i][1])
			MHD_add_response_header(response, headers[i][0], headers[i][1]);
	result = MHD_queue_response(request->connection, status, response);
	MHD_destroy_response(response);
	return result;
}

static struct MHD_Response *copy_text(const char *text)
{
	return text ? MHD_create_response_from_buffer(strlen(text), (void *)text,
						      MHD_RESPMEM_MUST_COPY)
		    : NULL;
}

/* Takes the reply, and makes it a line as on the socket. */
static struct MHD_Response *copy_reply(json_t *reply)
{
	char *text = json_dumps(reply, JSON_COMPACT | JSON_REAL_PRECISION(15));
	struct MHD_Response *response = NULL;

	if (text) {
		size_t length = strlen(text);

		text[length] = '\n';
		response = MHD_create_response_from_buffer(length + 1, text, MHD_RESPMEM_MUST_COPY);
	}
	free(text);
	json_decref(reply);
	return response;
}

static enum MHD_Result refuse(const struct request *request, unsigned status, const char *code,
			      const char *message)
{
	return send_response(request, status, "application/json",
			     copy_reply(sc_command_refusal(code, message)));
}

static json_t *run(const struct request *request, const char *line)
{
	return sc_command_execute(request->site->host, line);
}

static enum MHD_Result send_page(const struct request *request, unsigned status)
{
	return send_response(request, status, "text/html; charset=utf-8",
			     MHD_create_response_from_buffer(strlen((const char *)sc_page),
							     (void *)sc_page,
							     MHD_RESPMEM_PERSISTENT));
}

static enum MHD_Result serve_page(struct request *request)
{
	return send_page(request, MHD_HTTP_OK);
}

static enum MHD_Result serve_metrics(struct request *request)
{
	json_t *status = run(request, "status"), *stats = run(request, "stats");
	const struct sc_viewers *viewers = &request->site->viewers;
	struct MHD_Response *response;
	char *text;

	json_object_update_new(stats, json_pack("{si sI}", "web_viewers", viewers->count,
						"web_frames_encoded",
						(json_int_t)sc_viewers_count_encoded(viewers)));
	text = sc_metrics_format(status, stats);
	response = copy_text(text);
	free(text);
	json_decref(status);
	json_decref(stats);
	return send_response(request, MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8",
			     response);
}

static enum MHD_Result serve_command(struct request *request)
{
	char line[SC_COMMAND_LINE_SIZE];
	const struct sc_command *command;
	struct sc_error err;

	if (request->body_size > sizeof(request->body))
		return refuse(request, 413, "invalid",
			      "the command is too long; keep it under 4 kB");
	if (sc_body_read_command(line, request->body, request->body_size, &err) < 0)
		return refuse(request, MHD_HTTP_BAD_REQUEST, "invalid", err.message);
	command = sc_command_at(sc_command_index(line, strlen(line)));
	if (command && strcmp(command->name, "subscribe") == 0)
		return refuse(request, MHD_HTTP_OK, "invalid",
			      "subscribe is for the socket; GET /events");
	return send_response(request, MHD_HTTP_OK, "application/json",
			     copy_reply(run(request, line)));
}

static const char *find_argument(const struct request *request, const char *name)
{
	return MHD_lookup_connection_value(request->connection, MHD_GET_ARGUMENT_KIND, name);
}

/* Makes the request a viewer. If that leaves it none, returns the result of refusing it. */
static enum MHD_Result join(struct request *request, enum sc_viewer_kind kind)
{
	const char *view = find_argument(request, "view");
	bool is_camera = view && sc_name_equal(view, "camera");

	if (view && !is_camera && !sc_name_equal(view, "picture"))
		return refuse(request, MHD_HTTP_BAD_REQUEST, "invalid",
			      "there is no such view; use picture or camera");
	request->viewer = sc_viewers_add(&request->site->viewers, request->connection, kind);
	if (!request->viewer)
		return refuse(request, MHD_HTTP_SERVICE_UNAVAILABLE, "unavailable",
			      "there are too many viewers; close one");
	request->viewer->view = is_camera ? SC_WEB_VIEW_CAMERA : SC_WEB_VIEW_PICTURE;
	return MHD_YES;
}

static enum MHD_Result serve_stream(struct request *request)
{
	enum MHD_Result result = join(request, SC_VIEWER_STREAM);

	if (!request->viewer)
		return result;
	return send_response(request, MHD_HTTP_OK,
			     "multipart/x-mixed-replace; boundary=" SC_STREAM_BOUNDARY,
			     sc_viewer_respond(request->viewer));
}

/* Called again once the picture is there. */
static enum MHD_Result serve_snapshot(struct request *request)
{
	struct sc_viewer *viewer = request->viewer;
	enum MHD_Result result;

	if (viewer)
		return viewer->has_ended ? MHD_NO
					 : send_response(request, MHD_HTTP_OK, "image/jpeg",
							 MHD_create_response_from_buffer(
								 viewer->size, viewer->bytes,
								 MHD_RESPMEM_MUST_COPY));
	result = join(request, SC_VIEWER_SNAPSHOT);
	if (request->viewer)
		sc_viewer_wait(request->viewer);
	return result;
}

/* Whether the address has "?name" alone, or with a value that does not say no. */
static bool has_flag(const struct request *request, const char *name)
{
	static const char *const negatives[] = { "0", "off", "no", "false" };
	const char *value = NULL;

	if (MHD_lookup_connection_value_n(request->connection, MHD_GET_ARGUMENT_KIND, name,
					  strlen(name), &value, NULL) != MHD_YES)
		return false;
	for (size_t i = 0; value && i < SC_COUNT(negatives); i++)
		if (sc_name_equal(value, negatives[i]))
			return false;
	return true;
}

/* Answers with a stream that carries the events which the address asks for. */
static enum MHD_Result subscribe(struct request *request, enum sc_viewer_kind kind,
				 const char *media_type)
{
	const char *types = find_argument(request, "types");
	char line[SC_COMMAND_LINE_SIZE] = "subscribe ";
	enum MHD_Result result;
	unsigned events;
	json_t *reply;

	sc_text_copy_printable(line + strlen(line), sizeof(line) - strlen(line),
			       types ? types : "");
	for (char *comma = line; (comma = strchr(comma, ','));)
		*comma = ' ';
	reply = run(request, line);
	events = sc_command_subscribed(reply);
	if (!events)
		return send_response(request, MHD_HTTP_BAD_REQUEST, "application/json",
				     copy_reply(reply));
	json_decref(reply);
	result = join(request, kind);
	if (!request->viewer)
		return result;
	request->viewer->events = events | (unsigned)has_flag(request, "frames") << SC_EVENT_FRAME;
	request->viewer->is_passive = has_flag(request, "passive");
	return send_response(request, MHD_HTTP_OK, media_type, sc_viewer_respond(request->viewer));
}

static enum MHD_Result serve_events(struct request *request)
{
	return subscribe(request, SC_VIEWER_EVENTS, "text/event-stream");
}

static enum MHD_Result serve_live(struct request *request)
{
	return subscribe(request, SC_VIEWER_LIVE, "multipart/mixed; boundary=" SC_STREAM_BOUNDARY);
}

static const struct route {
	const char *path, *method;
	enum MHD_Result (*serve)(struct request *request);
} routes[] = {
	{ "/", "GET", serve_page },
	{ "/stream.mjpeg", "GET", serve_stream },
	{ "/snapshot.jpg", "GET", serve_snapshot },
	{ "/events", "GET", serve_events },
	{ "/live", "GET", serve_live },
	{ "/metrics", "GET", serve_metrics },
	{ "/command", "POST", serve_command },
};

static const char *find_header(const struct request *request, const char *name)
{
	return MHD_lookup_connection_value(request->connection, MHD_HEADER_KIND, name);
}

static enum sc_verdict judge(const struct request *request)
{
	struct MHD_Connection *connection = request->connection;
	char host_name[HOST_NAME_MAX + 1] = "";
	struct sc_access access = { request->site->token, request->site->settings.hosts,
				    host_name };
	char *password = NULL, *user = MHD_basic_auth_get_username_password(connection, &password);
	struct sc_credentials credentials = {
		.host = find_header(request, "Host"),
		.origin = find_header(request, "Origin"),
		.authorization = find_header(request, "Authorization"),
		.query_token = find_argument(request, "token"),
		.password = password,
		.page_token = find_header(request, TOKEN_HEADER),
		.fetch_site = find_header(request, "Sec-Fetch-Site"),
	};
	enum sc_verdict verdict;

	gethostname(host_name, sizeof(host_name) - 1);
	getsockname(
		MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd,
		&credentials.local.any, &(socklen_t){ sizeof(credentials.local) });
	verdict = sc_access_judge(&access, &credentials);
	MHD_free(user);
	MHD_free(password);
	return verdict;
}

/*
 * The page holds no state, and asks for the token itself. Camera clients send a password only when
 * challenged, but a browser would answer that challenge with a dialog over the page.
 */
static enum MHD_Result ask_for_token(const struct request *request, const char *path)
{
	struct MHD_Response *response;

	if (strcmp(path, "/") == 0)
		return send_page(request, MHD_HTTP_UNAUTHORIZED);
	response = copy_reply(sc_command_refusal(
		"forbidden", "the token is missing or wrong; add ?token=TOKEN to the address"));
	if (response && !find_header(request, TOKEN_HEADER))
		MHD_add_response_header(response, "WWW-Authenticate", "Basic realm=\"Saccade\"");
	return send_response(request, MHD_HTTP_UNAUTHORIZED, "application/json", response);
}

static enum MHD_Result route(struct request *request, const char *path, const char *method)
{
	struct MHD_Response *response;

	switch (judge(request)) {
	case SC_ACCESS_FOREIGN_HOST:
		return refuse(request, MHD_HTTP_FORBIDDEN, "forbidden",
			      "this is not a name of this machine; add it to web.hosts");
	case SC_ACCESS_FOREIGN_ORIGIN:
		return refuse(request, MHD_HTTP_FORBIDDEN, "forbidden",
			      "the request comes from another site; if it is yours, add it to "
			      "web.hosts");
	case SC_ACCESS_NO_TOKEN:
		return ask_for_token(request, path);
	case SC_ACCESS_GRANTED:
		break;
	}
	for (const struct route *it = routes; it < routes + SC_COUNT(routes); it++) {
		if (strcmp(path, it->path) != 0)
			continue;
		if (strcmp(strcmp(method, "HEAD") ? method : "GET", it->method) == 0)
			return it->serve(request);
		response =
			copy_reply(sc_command_refusal("invalid", "the method is wrong; see Allow"));
		if (response)
			MHD_add_response_header(response, "Allow", it->method);
		return send_response(request, MHD_HTTP_METHOD_NOT_ALLOWED, "application/json",
				     response);
	}
	return refuse(request, MHD_HTTP_NOT_FOUND, "not-found", "there is no such page; try /");
}

enum MHD_Result sc_site_handle(void *data, struct MHD_Connection *connection, const char *path,
			       const char *method, const char *version, const char *upload,
			       size_t *upload_size, void **state)
{
	struct request *request = *state;

	if (!request) {
		*state = request = calloc(1, sizeof(*request));
		if (!request)
			return MHD_NO;
		request->site = data;
		request->connection = connection;
		return MHD_YES;
	}
	if (*upload_size == 0)
		return route(request, path, method);
	if (request->body_size + *upload_size <= sizeof(request->body))
		memcpy(request->body + request->body_size, upload, *upload_size);
	request->body_size += *upload_size;
	*upload_size = 0;
	return request->body_size > MAX_DROPPED_BYTES ? MHD_NO : MHD_YES;
}

void sc_site_complete(void *data, struct MHD_Connection *connection, void **state,
		      enum MHD_RequestTerminationCode code)
{
	struct request *request = *state;

	if (request && request->viewer)
		sc_viewer_remove(request->viewer);
	free(request);
	*state = NULL;
}
