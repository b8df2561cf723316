/* Whether the screen belongs to a desktop. Any thread. */
#pragma once

/*
 * Whoever opens a card first owns it, so it is not enough to find the screen free: a desktop that
 * starts a moment later would be locked out. Returns "running", "enabled", or NULL for neither.
 */
const char *sc_desktop_state(void);
