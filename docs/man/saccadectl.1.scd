saccadectl(1)

# NAME

saccadectl - control a running saccaded

# SYNOPSIS

*saccadectl* [*--socket* _PATH_] [*--json*] _COMMAND_...

# OPTIONS

*--socket* _PATH_
	The daemon's socket. The default is *$SACCADE_SOCKET*, else that of a daemon which you
	started yourself, else the service's. To use the service's, be in the *saccade* group.

*--json*
	Print replies and events as the daemon sent them, one JSON line each.

*--help*, *--version*
	Print the usage or the version.

# COMMANDS

; generated: commands-man
*status*
	Shows the mode, the devices, and what is missing.

*stats*
	Shows frame rates, drops, each stage's time and the lag.

*modes*
	Lists the modes.

*filters*
	Lists the stages of chains, and your own kernels and chains.

*gestures*
	Lists the built-in and taught gestures, with a drawing of each.

*help [COMMAND]*
	Lists the commands.

*mode [NAME|next|prev]*
	Changes the mode; a list of stages is a chain.

*get [KEY|SECTION]*
	Shows settings.

*describe [KEY|SECTION]*
	Shows what settings mean and what they take.

*set KEY VALUE*
	Changes a setting until the daemon stops.

*unset KEY*
	Drops a changed or saved value.

*revert [KEY|SECTION]*
	Undoes changes that have not been saved.

*save*
	Keeps the changed settings across restarts.

*reload*
	Applies the whole settings file again, or changes nothing.

*override [on|off]*
	Toggles the plain picture.

*rematch*
	Starts a new game.

*press 0|1|2*
	Acts as that panel button.

*pause*
	Holds the scene and the camera frame.

*resume*
	Ends a pause.

*step*
	Moves on by one frame, and holds that.

*privacy on|off*
	Stops the camera, across restarts too.

*teach NAME*
	Learns the pose in view.

*lesson check NAME|cancel*
	Tries a name for teach, or calls a lesson off.

*forget NAME|all*
	Drops a taught pose.

*dial [VALUE]*
	Shows the dial, or sets it from 0 to 100.

*pick color|skin X Y*
	Takes the colour to find, or the skin, from the picture.

*servo PAN TILT|center|auto*
	Aims the mount by hand, in degrees, until auto.

*robot forward|back|left|right|stop|auto*
	Drives the robot.

*stick left|right X Y*
	Steers a game for a second; X and Y are -1 to 1.

*snapshot*
	Returns the picture as a PNG.

*subscribe [EVENT...]*
	Sends events as they happen; frame and pointer only if named.

*action list|set NAME KEY VALUE|remove NAME|test NAME*
	Lists, edits and tries actions.

*history [N|clear|picture ID]*
	Shows the last gestures, actions and device changes.

*calibrate*
	Turns the mount a little, to find the camera's angle and delay.

; end

saccadectl adds two forms of its own:

*snapshot* [_FILE_]
	Writes the PNG to _FILE_, to standard output for *-*, or else to a new file named after the
	time.

*watch* [_EVENT_...]
	Subscribes, and prints events until interrupted.

# EVENTS

; generated: events-man
*frame*, *gesture*, *gesture-end*, *mode*, *target-found*, *target-lost*, *rematch*, *serve*,
*score*, *win*, *device*, *teach*, *awake*, *asleep*, *dial*, *pointer*, *action*, *forget*
; end

# PROTOCOL

A request is one line of words on a UNIX stream socket. The reply is one line of JSON: either
{"ok":true,...} or {"ok":false,"code":...,"error":...}. So this works too:

```
echo 'mode sobel' | socat - UNIX-CONNECT:/run/saccade/control.sock
```

# EXIT STATUS

0 when done, 1 when the command failed or was forbidden, 2 for an unknown command or a bad value,
3 when no daemon answers.

# SEE ALSO

*saccaded*(8), *saccade.ini*(5)
