/* Wavefront OBJ: v, f, l and p make the wireframe, and every other statement is passed over. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "draw/mesh.h"

#define WORD_SIZE 80
#define MAX_COORDINATE 1e30
#define NO_BREAK_SPACE "\xc2\xa0"

struct parser {
	struct sc_mesh *mesh;
	const char *at;
	int line;
	char word[WORD_SIZE];
	/* A face may come before its vertices, so the highest index is checked at the end. */
	int highest, highest_line;
};

/* The length of the blank at `at`, or 0. A backslash joins the next line to this one. */
static size_t blank_length(const char *at)
{
	if (at[0] == ' ' || at[0] == '\t')
		return 1;
	return strncmp(at, NO_BREAK_SPACE, 2) == 0 || strncmp(at, "\\\n", 2) == 0 ? 2 : 0;
}

/* Reads the statement's next word, if it has one. */
static bool next_word(struct parser *parser)
{
	size_t length = 0;

	for (size_t blank; (blank = blank_length(parser->at)); parser->at += blank)
		parser->line += parser->at[0] == '\\';
	for (; !strchr("\n#", *parser->at) && !blank_length(parser->at); parser->at++)
		if (length < WORD_SIZE - 1)
			parser->word[length++] = *parser->at;
	parser->word[length] = '\0';
	return length > 0;
}

static int refuse_word(const struct parser *parser, const char *problem, const char *remedy,
		       struct sc_error *err)
{
	char shown[32];

	sc_text_copy_printable(shown, sizeof(shown), parser->word);
	return sc_refuse(err, EINVAL, remedy, "'%s' %s", shown, problem);
}

/* Exporters that heed the locale write a decimal comma. */
static bool read_coordinate(const char *word, double *coordinate)
{
	char plain[WORD_SIZE], *comma, *end;

	sc_text_copy(plain, sizeof(plain), word);
	if ((comma = strchr(plain, ',')))
		*comma = '.';
	*coordinate = strtod(plain, &end);
	return !*end && strlen(word) < WORD_SIZE - 1 && fabs(*coordinate) <= MAX_COORDINATE;
}

/* What follows the three coordinates is a weight or a colour. */
static int read_vertex(struct parser *parser, struct sc_error *err)
{
	const char *remedy = "write a vertex as v X Y Z";
	double xyz[3];

	for (int i = 0; i < 3; i++) {
		if (!next_word(parser))
			return sc_refuse(err, EINVAL, remedy,
					 "the vertex has only %d of 3 coordinates", i);
		if (!read_coordinate(parser->word, &xyz[i]))
			return refuse_word(parser, "is not a coordinate", remedy, err);
	}
	return sc_mesh_add_vertex(parser->mesh, (struct sc_vertex){ xyz[0], xyz[1], xyz[2] }, err);
}

/* Returns the vertex of a word such as 7, 7/2/5 or -1//3, counted from 0. */
static int read_index(struct parser *parser, struct sc_error *err)
{
	char *end;
	long number = strtol(parser->word, &end, 10);

	if (end == parser->word || (*end && *end != '/') || number == 0 ||
	    number < -parser->mesh->vertex_count || number > SC_MESH_MAX_VERTICES)
		return refuse_word(parser, "is not the index of a vertex",
				   "count from 1, or back from -1 for the latest", err);
	if (number > parser->highest) {
		parser->highest = (int)number;
		parser->highest_line = parser->line;
	}
	return (int)(number < 0 ? parser->mesh->vertex_count + number : number - 1);
}

/* kind is f for a closed polygon, l for an open one, or p for points. */
static int read_element(struct parser *parser, char kind, struct sc_error *err)
{
	int first = -1, last = -1, ret = 0;

	while (ret == 0 && next_word(parser)) {
		int index = read_index(parser, err);

		if (index < 0)
			return index;
		if (first < 0)
			first = index;
		if (kind == 'p' || last >= 0)
			ret = sc_mesh_add_edge(parser->mesh, kind == 'p' ? index : last, index,
					       err);
		last = index;
	}
	if (ret == 0 && kind == 'f' && first >= 0)
		ret = sc_mesh_add_edge(parser->mesh, last, first, err);
	return ret;
}

static int read_statement(struct parser *parser, struct sc_error *err)
{
	if (!next_word(parser))
		return 0;
	if (sc_name_equal(parser->word, "v"))
		return read_vertex(parser, err);
	for (const char *kind = "flp"; *kind; kind++)
		if (sc_name_equal(parser->word, (const char[]){ *kind, '\0' }))
			return read_element(parser, *kind, err);
	return 0;
}

int sc_mesh_parse_obj(struct sc_mesh *mesh, const char *text, struct sc_error *err)
{
	struct parser parser = { .mesh = mesh, .at = text };

	for (parser.line = 1; *parser.at; parser.line++) {
		int ret = read_statement(&parser, err);

		if (ret < 0) {
			sc_error_prefix(err, "line %d", parser.line);
			return ret;
		}
		parser.at += strcspn(parser.at, "\n");
		parser.at += *parser.at == '\n';
	}
	if (parser.highest > mesh->vertex_count)
		return sc_refuse(err, EINVAL, "mend the index, or export the model again",
				 "line %d: there is no vertex with index %d; the model has %d",
				 parser.highest_line, parser.highest, mesh->vertex_count);
	return sc_mesh_complete(mesh, err);
}
