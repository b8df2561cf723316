#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/rng.h"
#include "engine/mailbox.h"
#include "frames.h"
#include "io/source/source.h"

#define SIDE 1024

static struct sc_source *open_source(const char *name, bool hurry)
{
	struct sc_source_request request = {
		.name = name, .size = { SIDE, SIDE }, .loop = true, .hurry = hurry
	};
	struct sc_source *source = NULL;

	assert_int_equal(sc_source_open(&source, &request, NULL), 0);
	return source;
}

/* A sparse file of gray frames, each ending in its number. */
static int make_dump(const char *name, int frames)
{
	int fd = open(name, O_RDWR | O_CREAT | O_TRUNC, 0600);

	for (int i = 1; i <= frames; i++)
		assert_int_equal(
			pwrite(fd, &(uint8_t){ (uint8_t)i }, 1, (off_t)i * SIDE * SIDE - 1), 1);
	return fd;
}

static int last_pixel(const struct sc_frame *frame)
{
	return sc_image_row(&frame->image, 0, SIDE - 1)[SIDE - 1];
}

static void a_clip_loops_across_windows(void **state)
{
	close(make_dump("loop.grey", 20));
	for (int hurry = 0; hurry <= 1; hurry++) {
		struct sc_source *source = open_source("loop.grey", hurry);
		struct sc_frame frame;

		for (int i = 0; i < 70; i++) {
			assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_FRAME);
			assert_int_equal(last_pixel(&frame), i % 20 + 1);
			assert_int_equal(frame.sequence, i % 20);
			assert_int_equal(frame.time_ns, i * SC_NS_PER_S / 30);
		}
		assert_int_equal(source->bad_frames, 0);
		sc_source_close(source);
	}
	unlink("loop.grey");
}

/* The mailbox takes some frames' storage and copies the others, as when the source changes. */
static void a_held_frame_outlives_later_reads_and_its_source(void **state)
{
	struct sc_rng rng = { 7 };
	struct sc_mailbox mailbox;
	const struct sc_frame *held = NULL;

	close(make_dump("held.grey", 20));
	sc_mailbox_init(&mailbox);

	struct sc_source *source = open_source("held.grey", false);

	for (int i = 0; i < 200; i++) {
		bool copies = sc_rng_real(&rng, 0, 1) < 0.3;
		struct sc_frame frame;

		assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_FRAME);
		assert_non_null(frame.storage);
		if (copies)
			frame.storage = NULL;
		assert_in_range(sc_mailbox_put(&mailbox, &frame, NULL), 0, 1);
		if (!held || sc_rng_real(&rng, 0, 1) < 0.3) {
			assert_true(sc_mailbox_take(&mailbox));
			held = sc_mailbox_held(&mailbox);
			assert_int_equal(held->sequence, i % 20);
			assert_int_equal(held->image.plane[0] != frame.image.plane[0], copies);
		}
		assert_int_equal(last_pixel(held), held->sequence + 1);
	}
	sc_source_close(source);
	assert_int_equal(last_pixel(held), held->sequence + 1);
	sc_mailbox_finish(&mailbox);
	unlink("held.grey");
}

static void a_pipe_gives_each_frame_at_its_last_byte(void **state)
{
	struct bytes streams[2] = { 0 };

	append(&streams[0], "YUV4MPEG2 W2 H1 Cmono\nFRAME\nab", 30);
	append_jpeg(&streams[1], 16, 16, 100);
	for (const struct bytes *stream = streams; stream < streams + 2; stream++) {
		assert_int_equal(mkfifo("pipe", 0600), 0);

		struct sc_source *source = open_source("pipe", true);
		struct sc_frame frame;
		int writer;

		assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_AGAIN);
		writer = open("pipe", O_WRONLY);
		for (size_t i = 0; i < stream->size; i++) {
			assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_AGAIN);
			assert_int_equal(write(writer, stream->data + i, 1), 1);
		}
		assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_FRAME);
		assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_AGAIN);
		close(writer);
		assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_END);
		sc_source_close(source);
		unlink("pipe");
	}
}

static void count_notice(void *context, const char *message)
{
	assert_contains(message, "folder/a.pgm");
	++*(int *)context;
}

static void a_folder_tells_of_a_broken_picture_once(void **state)
{
	int notices = 0;
	struct sc_source_request request = {
		.name = "folder", .loop = true, .notice = count_notice, .context = &notices
	};
	struct sc_source *source = NULL;
	struct sc_frame frame;

	assert_int_equal(sc_file_replace("folder/a.pgm", "P5 2 2 255\nx", 12, NULL), 0);
	assert_int_equal(sc_file_replace("folder/b.pgm", "P5 1 1 255\nx", 12, NULL), 0);
	assert_int_equal(sc_source_open(&source, &request, NULL), 0);
	for (int i = 0; i < 3; i++) {
		assert_int_equal(source->ops->read(source, &frame, NULL), SC_READ_FRAME);
		assert_string_equal(frame.file, "b.pgm");
	}
	assert_true(notices == 1 && source->bad_frames == 3);
	unlink("folder/a.pgm");
	unlink("folder/b.pgm");
	rmdir("folder");
	assert_int_equal(source->ops->read(source, &frame, NULL), -EINVAL);
	sc_source_close(source);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_clip_loops_across_windows),
		cmocka_unit_test(a_held_frame_outlives_later_reads_and_its_source),
		cmocka_unit_test(a_pipe_gives_each_frame_at_its_last_byte),
		cmocka_unit_test(a_folder_tells_of_a_broken_picture_once),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
