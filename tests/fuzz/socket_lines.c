/* Bytes from a client, through the line framing, to the commands of a real engine. */
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "protocol/connection.h"
#include "service.h"

#define MAX_INPUT_SIZE 16384 /* A socket's buffer takes it all. */
#define MAX_LINES 4

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static int64_t stopped_clock(void)
{
	return 0;
}

static int configure(void *engine, const struct sc_settings *next, struct sc_error *err)
{
	struct sc_engine_settings settings;

	sc_engine_settings_init(&settings, next);
	return sc_engine_configure(engine, &settings, err);
}

static void answer_all(struct sc_connection *connection, struct sc_engine *engine,
		       struct sc_config *config)
{
	char line[SC_COMMAND_LINE_SIZE];

	for (int i = 0; i < MAX_LINES && sc_connection_has_line(connection); i++) {
		json_t *reply;
		char *text;

		if (sc_connection_take_line(connection, line) != SC_LINE_TEXT)
			continue;
		reply = sc_command_execute(&(struct sc_host){ .engine = engine, .config = config },
					   line);
		text = json_dumps(reply, JSON_COMPACT);
		if (!text || !json_is_boolean(json_object_get(reply, "ok")))
			abort();
		sc_connection_send_line(connection, text);
		free(text);
		json_decref(reply);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
	static struct sc_problems problems;
	static struct sc_engine *engine; /* Kept, as making one costs a hundred commands. */
	struct sc_engine_options options = { .stopwatch_ns = stopped_clock };
	struct sc_connection connection = { .readable = true, .writable = true };
	struct sc_engine_settings settings;
	struct sc_config *config;
	int ends[2];

	if (size > MAX_INPUT_SIZE)
		return 0;
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0, ends) < 0 ||
	    write(ends[1], bytes, size) < 0 || shutdown(ends[1], SHUT_WR) < 0 ||
	    sc_config_create(&config, &(struct sc_config_sources){ .schema = &sc_settings_schema },
			     &problems) < 0)
		abort();
	sc_engine_settings_init(&settings, sc_config_settings(config));
	if ((!engine && sc_engine_create(&engine, &settings, &options, NULL) < 0) ||
	    configure(engine, sc_config_settings(config), NULL) < 0)
		abort();
	sc_config_watch(config, configure, engine);
	connection.fd = ends[0];
	answer_all(&connection, engine, config);
	sc_connection_finish(&connection);
	close(ends[1]);
	sc_config_destroy(config);
	return 0;
}
