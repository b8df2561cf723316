/* libjpeg reports a failure through a function that must not return. Private to this folder. */
#pragma once

#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#include "base/util.h"

struct sc_jpeg_trap {
	struct jpeg_error_mgr errors;
	jmp_buf escape;
};

static inline void sc_jpeg_escape(j_common_ptr jpeg)
{
	longjmp(SC_CONTAINER_OF(jpeg->err, struct sc_jpeg_trap, errors)->escape, 1);
}

static inline struct jpeg_error_mgr *sc_jpeg_trap_init(struct sc_jpeg_trap *trap)
{
	jpeg_std_error(&trap->errors)->error_exit = sc_jpeg_escape;
	return &trap->errors;
}
