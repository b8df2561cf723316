/* What the reference kernels share. Part of reference.c. */
#pragma once

#include <stdlib.h>

#include "base/util.h"
#include "dsp/dsp.h"

static uint8_t clip(int value)
{
	return (uint8_t)sc_clamp(value, 0, 255);
}

/* a * b / 32768, rounded: the one fixed-point product that every vector unit has. */
static int scale(int a, int b)
{
	return (a * b + 16384) >> 15;
}

static void put(struct sc_planes dst, int x, int a, int b, int c)
{
	dst.row[0][x] = (uint8_t)a;
	dst.row[1][x] = (uint8_t)b;
	dst.row[2][x] = (uint8_t)c;
}

static void put_bit(uint8_t *bits, int x, bool set)
{
	bits[x / 8] = (uint8_t)((x % 8 ? bits[x / 8] : 0) | set << x % 8);
}

static uint32_t xrgb(int r, int g, int b)
{
	return (uint32_t)clip(r) << 16 | (uint32_t)clip(g) << 8 | clip(b);
}
