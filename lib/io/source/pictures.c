/* One picture, or a folder of them. */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/file.h"
#include "base/text.h"
#include "codec/picture.h"
#include "codec/y4m.h"
#include "io/source/source.h"

#define KINDS "JPEG, PNG, PPM or PGM"

struct pictures {
	struct sc_source source;
	char path[SC_PATH_SIZE];
	struct sc_source_request request; /* Only its flags and its notice outlive opening. */
	struct dirent **entries;	  /* NULL for a single picture. */
	int count, next;
	bool has_looped, pass_has_frame;
	uint64_t frames_given;
	struct sc_buffer picture;
};

bool sc_is_picture_name(const char *name)
{
	static const char *const extensions[] = { ".jpg", ".jpeg", ".jpe", ".jfif",
						  ".png", ".ppm",  ".pgm", ".pnm" };

	for (size_t i = 0; i < SC_COUNT(extensions); i++)
		if (sc_path_has_extension(name, extensions[i]))
			return true;
	return false;
}

/* Hidden files include the "._a.jpg" that macOS leaves beside each picture. */
static int is_picture_entry(const struct dirent *entry)
{
	return entry->d_name[0] != '.' && sc_is_picture_name(entry->d_name);
}

static int compare_entries(const struct dirent **a, const struct dirent **b)
{
	return strcmp((*a)->d_name, (*b)->d_name);
}

static bool load_entry(struct pictures *pictures, const char *name)
{
	char path[SC_PATH_SIZE + NAME_MAX + 1];
	struct sc_error err;
	struct stat info;

	snprintf(path, sizeof(path), "%s/%s", pictures->path, name);
	if (stat(path, &info) == 0 && !S_ISREG(info.st_mode))
		return false;
	if (sc_picture_load(&pictures->picture, path, &err) == 0)
		return true;
	pictures->source.bad_frames++;
	if (pictures->request.notice && !pictures->has_looped) {
		sc_error_prefix(&err, "skipped a picture");
		pictures->request.notice(pictures->request.context, err.message);
	}
	return false;
}

static int read_folder(struct pictures *pictures, struct sc_frame *frame, struct sc_error *err)
{
	do {
		if (pictures->next == pictures->count) {
			if (!pictures->pass_has_frame)
				return sc_refuse(err, EINVAL, "put whole " KINDS " pictures in it",
						 "%s has no picture that can be read",
						 pictures->path);
			if (!pictures->request.loop)
				return SC_READ_END;
			pictures->next = 0;
			pictures->has_looped = true;
			pictures->pass_has_frame = false;
		}
		frame->sequence = (uint64_t)pictures->next;
		frame->file = pictures->entries[pictures->next++]->d_name;
	} while (!load_entry(pictures, frame->file));
	pictures->pass_has_frame = true;
	frame->still = pictures->request.stills;
	return SC_READ_FRAME;
}

static int repeat_picture(const struct pictures *pictures, struct sc_frame *frame)
{
	const char *slash = strrchr(pictures->path, '/');

	if (pictures->frames_given > 0 && !pictures->request.loop)
		return SC_READ_END;
	if (pictures->request.stills)
		frame->file = slash ? slash + 1 : pictures->path;
	/* Repeats are the same scene going on, in which games and servos can move. */
	frame->still = pictures->request.stills && pictures->frames_given == 0;
	return SC_READ_FRAME;
}

static int pictures_read(struct sc_source *source, struct sc_frame *frame, struct sc_error *err)
{
	struct pictures *pictures = SC_CONTAINER_OF(source, struct pictures, source);
	struct sc_frame next = {
		.time_ns = sc_rate_time_ns(SC_DEFAULT_RATE, pictures->frames_given),
		.interval_ns = sc_rate_time_ns(SC_DEFAULT_RATE, 1),
	};
	int ret = pictures->entries ? read_folder(pictures, &next, err)
				    : repeat_picture(pictures, &next);

	if (ret == SC_READ_FRAME) {
		next.image = pictures->picture.image;
		pictures->frames_given++;
		*frame = next;
	}
	return ret;
}

static void pictures_close(struct sc_source *source)
{
	struct pictures *pictures = SC_CONTAINER_OF(source, struct pictures, source);

	for (int i = 0; i < pictures->count; i++)
		free(pictures->entries[i]);
	free(pictures->entries);
	sc_buffer_finish(&pictures->picture);
	free(pictures);
}

static int list_folder(struct pictures *pictures, struct sc_error *err)
{
	pictures->source.format_name = "pictures";
	pictures->count =
		scandir(pictures->path, &pictures->entries, is_picture_entry, compare_entries);
	if (pictures->count < 0)
		return sc_fail(err, errno, "let this user read it", "cannot list %s",
			       pictures->path);
	if (pictures->count == 0)
		return sc_refuse(err, EINVAL, "name the folder that holds them",
				 "%s has no " KINDS " pictures", pictures->path);
	return 0;
}

static bool is_folder(const char *path)
{
	struct stat info;

	return stat(path, &info) == 0 && S_ISDIR(info.st_mode);
}

static int pictures_open(struct sc_source **out, const struct sc_source_request *request,
			 struct sc_error *err)
{
	struct pictures *pictures = calloc(1, sizeof(*pictures));
	int ret;

	if (!pictures)
		return sc_fail_no_memory(err);
	pictures->source = (struct sc_source){
		.ops = &sc_source_pictures,
		.format_name = "picture",
		.fd = -1,
	};
	pictures->request = *request;
	sc_text_copy(pictures->path, sizeof(pictures->path), request->name);
	sc_text_copy_printable(pictures->source.label, sizeof(pictures->source.label),
			       request->name);
	ret = is_folder(request->name) ? list_folder(pictures, err)
				       : sc_picture_load(&pictures->picture, request->name, err);
	if (ret < 0) {
		pictures_close(&pictures->source);
		return ret;
	}
	*out = &pictures->source;
	return 0;
}

static bool pictures_claims(const struct sc_source_request *request)
{
	struct stat info;

	if (stat(request->name, &info) < 0)
		return false;
	return S_ISDIR(info.st_mode) ||
	       (S_ISREG(info.st_mode) && sc_is_picture_name(request->name));
}

const struct sc_source_ops sc_source_pictures = {
	.name = "pictures",
	.traits = SC_SOURCE_PACED,
	.claims = pictures_claims,
	.open = pictures_open,
	.read = pictures_read,
	.close = pictures_close,
};
