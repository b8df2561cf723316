/* Captions that tell the time. */
#pragma once

#include <stddef.h>
#include <time.h>

/*
 * Copies the caption with its strftime fields filled in, as much as fits. A '%' that starts no
 * field stays as it is, and so does one between a number and a word, as in "100%done".
 */
void sc_caption_expand(char *text, size_t size, const char *caption, const struct tm *time);
