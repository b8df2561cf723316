#include "base/palette.h"

const struct sc_named_color sc_palette[SC_PALETTE_SIZE] = {
	{ "red", 0xff0000 },	{ "green", 0x008000 },	 { "blue", 0x0000ff },
	{ "yellow", 0xffff00 }, { "magenta", 0xff00ff }, { "cyan", 0x00ffff },
	{ "white", 0xffffff },	{ "black", 0x000000 },	 { "orange", 0xffa500 },
	{ "purple", 0x800080 }, { "lime", 0x00ff00 },	 { "pink", 0xffc0cb },
	{ "teal", 0x008080 },	{ "olive", 0x808000 },	 { "gray", 0x808080 },
	{ "brown", 0xa52a2a },
};
