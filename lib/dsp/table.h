/* Fills a struct sc_dsp from functions named after its members. */
#pragma once

/* clang-format off */
#define SC_DSP_TABLE {                                                                             \
	.unpack_yuyv = unpack_yuyv, .unpack_uyvy = unpack_uyvy,                                    \
	.unpack_rgb565 = unpack_rgb565, .unpack_rgb444 = unpack_rgb444,                            \
	.unpack_rgb24 = unpack_rgb24, .unpack_xrgb = unpack_xrgb,                                  \
	.unpack_chroma_pairs = unpack_chroma_pairs, .unpack_chroma = unpack_chroma,                \
	.transform = transform,                                                                    \
	.gray_from_limited = gray_from_limited, .gray_from_pairs = gray_from_pairs,                \
	.gray_from_rgb = gray_from_rgb, .gray_from_bits = gray_from_bits,                          \
	.halve = halve, .blend = blend, .resample = resample,                                      \
	.filter = { median, gaussian, gaussian_classic, sobel, sharpen, emboss },                  \
	.threshold = threshold, .motion = motion, .mean = mean,                                    \
	.filter_gray = filter_gray, .convolve = convolve, .match_level = match_level,              \
	.match_classic_skin = match_classic_skin, .match_hamming = match_hamming,                  \
	.match_octagons = match_octagons, .match_cone = match_cone,                                \
	.morph = { majority, erode, dilate },                                                      \
	.paint_rgb = paint_rgb, .paint_ycbcr = paint_ycbcr, .paint_gray = paint_gray,              \
	.paint_bits = paint_bits, .paint_heat = paint_heat, .paint_anaglyph = paint_anaglyph,      \
	.yuyv_to_rgb = yuyv_to_rgb, .yuyv_paint = yuyv_paint,                                      \
	.yuyv_match_octagons = yuyv_match_octagons,                                                \
}
/* clang-format on */
