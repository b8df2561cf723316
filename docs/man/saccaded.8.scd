saccaded(8)

# NAME

saccaded - find hands, gestures and colours in a camera's picture

# SYNOPSIS

*saccaded* [_OPTION_]...

# DESCRIPTION

saccaded reads a webcam, a Pi camera module, a network camera or a file, and runs one mode on each
frame. The result goes to a screen, a web page, a file or a virtual webcam. It can steer a pan/tilt
mount, and turn gestures into key presses, pointer moves, programs and MQTT messages. A missing
device is not an error: it is logged once and waited for.

To run it as a service, now and at every boot:

```
sudo systemctl enable --now saccade
```

With *--batch* it opens no device, socket or port, reads no settings file unless given one, and
handles every frame of its source once.

# OPTIONS

; generated: options-man
*--config FILE*
	Read this settings file.

*--set SECTION.KEY=VALUE*
	Outrank the file for one setting.

*--source SOURCE*
	auto, picam, a node, an address, demo, a file, a folder or -.

*--mode NAME*
	Start in this mode, or chain: gaussian,sobel.

*--batch*
	Handle every frame once, with no devices, then exit.

*--frames N*
	Stop after N frames, looping a shorter file.

*--output FILE*
	Write .png or .ppm (%d: every frame), .y4m, .mp4, - or null.

*--events FILE*
	Write events as JSON lines; - is standard output.

*--board pi4|pi3*
	With --batch: run the models at that board's speed.

*--check*
	Validate the settings and exit.

*--print-config*
	Print the settings, and where each came from.

*--list-modes*
	List the modes.

*--doctor*
	List the devices, and how to fix any problem.

*--has-camera*
	Exit with 0 if there is a camera, else 1.

*--release-servos*
	Switch the servos off, as after a crash.

*--help*
	Print this help.

*--version*
	Print the version.

; end

# SIGNALS

SIGHUP reads the settings file again; a file with any error changes nothing. SIGTERM and SIGINT
switch the servos off, remove the socket and exit.

# FILES

_/etc/saccade/saccade.ini_
	The service's settings. Started by hand, saccaded prefers
	_$XDG_CONFIG_HOME/saccade/saccade.ini_.

_/var/lib/saccade_
	Saved settings, taught gestures, history and the web token. By hand:
	_$XDG_STATE_HOME/saccade_.

_/run/saccade/control.sock_
	The control socket. By hand: _$XDG_RUNTIME_DIR/saccade/control.sock_.

# TROUBLESHOOTING

*saccaded --doctor*
	Lists cameras, screens, GPIO, PWM, I2C and models, with the fix for each problem. Run it as
	*sudo saccaded --doctor* to check the service's settings too.

*systemctl status saccade*
	The status line names each missing device and the reason.

*saccaded --check*
	Reports every error in the settings, with its line.

*journalctl -u saccade*
	The log.

# EXIT STATUS

0 when all is well, 1 for a run-time failure, 2 for bad usage or settings.

# SEE ALSO

*saccadectl*(1), *saccade.ini*(5)
