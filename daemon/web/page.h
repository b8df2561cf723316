/* The page, which embed.py builds from the files in page/. Both are terminated. */
#pragma once

extern const unsigned char sc_page[];
extern const char sc_page_policy[]; /* Its Content-Security-Policy. */
