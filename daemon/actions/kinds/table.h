/*
 * The kinds of action, in the order in which one action does them. A row gives the kind's key, the
 * room for its text, and its help. Its file defines sc_action_KEY and sc_action_check_KEY_text.
 */
#pragma once

#define SC_RUN_LINE_SIZE 512

/* clang-format off */
#define SC_ACTION_KINDS(ROW) \
	ROW(key, 64, "A key to press, such as right, pagedown or ctrl+tab.") \
	ROW(topic, 128, "An MQTT topic to publish to.") \
	ROW(run, SC_RUN_LINE_SIZE, \
	    "A program and its arguments. There is no shell; quotes group words.") \
	ROW(command, 256, "A socket command to run, such as mode next.")
/* clang-format on */
