/* Network addresses as people type them, which may hold a password. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Whether text starts with a scheme, as in rtsp://. */
bool sc_is_address(const char *text);

/*
 * Puts *** in place of the secrets of any address in the text: the password before the host, and
 * values such as password= and token= after it. The address may have been cut short. When in
 * doubt it hides too much. Returns whether there were any.
 */
bool sc_address_hide_secrets(char *text, size_t size);

/* Does that to a program's own arguments, and so to what the process list shows. */
void sc_address_hide_arguments(char **argv);

/*
 * Copies an address, with its scheme in lower case and with a password's # / ? @ and spaces
 * percent-encoded. Returns false if it does not fit.
 */
bool sc_address_normalize(char *dst, size_t size, const char *address);
