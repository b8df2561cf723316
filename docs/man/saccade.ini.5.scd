saccade.ini(5)

# NAME

saccade.ini - settings for saccaded

# DESCRIPTION

Each line is a *[section]* header, a *key = value* pair (or *key: value*), or a comment that
starts with *#* or *;*. A comment may also follow a header or a value, after a space.

```
[camera]
mirror = on        # as in a mirror

[color]
target = #ff8000

[action.next]
on = wave
command = mode next

[kernel.outline]
weights = -1 -1 -1 / -1 8 -1 / -1 -1 -1

[mode.clean-edges]
stages = gaussian, outline, threshold
```

Names ignore letter case. Switches take on, yes, true or 1, and their opposites; *none* means
*off*. Numbers are decimal, with a point or a comma. Put quotes around a value that has a space
before a *#* or *;*, or a space at either end. Paths are relative to the daemon's working folder,
and may start with *~/*.

Every error is reported at once, with its line. A file with an error is never half applied.

# PRECEDENCE

From weakest to strongest: defaults, the file, what *saccadectl save* kept, options, live changes.
A later edit of a key in the file outranks its saved and live values. *saccaded --print-config*
shows where each value came from.

# SETTINGS

Each is shown with its default. "File only" settings are taken from the file and the command line,
never from *saccadectl set*. *saccadectl action* edits actions, within *actions.editable*.

; generated: settings-man
## [pipeline]

*mode* = raw
	The mode to show, or stages split by commas; --list-modes names them. Takes one line of up
	to 255 bytes.

*ring* = all
	The modes that next and prev go through, in order and split by commas; or all. Takes one
	line of up to 511 bytes.

*threads* = auto
	Threads that share a frame; auto wakes more only for work that is worth it. Takes auto or
	a whole number from 1 to 64. Needs a restart.

*simd* = auto
	Uses AVX2 or NEON. The picture is the same either way. Takes auto or off.

*compare* = off
	Shows the result on the left and plain gray on the right. Takes on or off.

*override* = off
	Shows the plain picture while analysis, marks and servos go on. Takes on or off.

*override\_view* = color
	What override shows. Takes color or gray.

*ripple\_step* = 50
	How far the circle that reveals override grows with each camera frame. Takes a whole
	number from 1 to 400 (px).

*ripple\_reach* = 400
	Where that circle ends. Takes a whole number from 0 to 400 (px).

*idle* = off
	Shows the patterns when nobody has been in view for this long. Takes off or a whole number
	from 1 to 86400 (s).

## [camera]

*privacy* = off
	Keeps the camera stopped. The privacy command sets and saves it. Takes on or off.

*source* = auto
	The first colour camera, the built-in scene, a Pi camera module, or a device, rtsp:// or
	http:// address, picture, folder or video; - is standard input. Takes auto, demo, picam,
	picam:0, picam:1 or a path of up to 1023 bytes. A path is file only.

*second* =
	The right eye: another source, or the right half of the first one's frames. Takes off,
	side-by-side, auto, demo, picam, picam:0, picam:1 or a path of up to 1023 bytes. A path is
	file only.

*size* = 640x480
	The size to ask of a camera, and the size of a raw dump's frames. Takes WIDTHxHEIGHT, each
	from 1 to 8192.

*rate* = 30
	Frames a second to ask of a camera. Takes a whole number from 1 to 240 (Hz).

*format* = auto
	The cheapest format that gives the rate, or one by name: yuyv, mjpeg, rgb565 or any
	four-character code. Takes auto or one line of up to 11 bytes.

*range* = auto
	Corrects a camera that misreports its range: limited if blacks look gray, full if shadows
	are lost. Takes auto, limited or full.

*exposure* = auto
	A fixed exposure, in tenths of a millisecond; keep leaves the camera as it is. Takes auto,
	keep or a whole number from 1 to 100000.

*white\_balance* = auto
	A fixed colour temperature, such as 4000; keep leaves the camera as it is. Takes auto,
	keep or a whole number from 1 to 20000 (K).

*mains* = keep
	The mains frequency, so that the camera can cancel the flicker of lamps. Takes keep, off,
	50 or 60 (Hz).

*steady\_rate* = on
	Stops auto-exposure from lowering the frame rate in dim light. Takes on or off.

*controls* =
	Other controls, named as by 'v4l2-ctl --list-ctrls': brightness=140, gain=20. Takes one
	line of up to 255 bytes.

*rotate* = 0
	Turns the picture clockwise, before mirroring. Takes 0, 90, 180 or 270 (degrees).

*mirror* = off
	Shows the picture as a mirror would. Takes on or off.

*fov* = 60
	How wide the camera sees. Unless set, a Pi camera gives its own. Takes a number from 1 to
	179 (degrees).

*delay* = 70
	Time from the scene to its frame's arrival. Takes a whole number from 0 to 1000 (ms).

## [display]

*device* = auto
	A card such as /dev/dri/card1. auto finds the one with a screen, and is off wherever a
	desktop is enabled or running. Takes auto, off or a path of up to 1023 bytes. A path is
	file only.

*connector* = auto
	The first connected screen, or one by name, such as HDMI-A-2. Takes auto or one line of up
	to 31 bytes.

*mode* = 640x480
	640x480 at 60 Hz where the screen has it, or always the screen's own mode. Takes 640x480
	or native.

*format* = auto
	The pixels sent to the screen; rgb565 halves the memory traffic. Takes auto, xrgb8888 or
	rgb565.

*rotate* = 0
	Turns everything clockwise, for a screen mounted so. Takes 0, 90, 180 or 270 (degrees).

*atomic* = on
	Uses atomic mode setting where the driver has it; off forces the older calls. Takes on or
	off.

## [output]

*view* = picture
	What --output and output.device get: the picture as on the screen, the plain camera frame,
	or a cut from it that follows faces. Takes picture, camera or framed.

*size* = 640x480
	The size of the camera and framed views, up to 1920x1080. Takes WIDTHxHEIGHT, each from 64
	to 1920.

*device* = off
	A v4l2loopback node such as /dev/video10, which video calls see as a webcam. Takes off or
	a path of up to 1023 bytes. A path is file only.

## [channel]

*show* = rgb
	The chosen colour channels, or one of Y, Cb and Cr as gray. Takes rgb, y, cb or cr.

*red* = on
	Shows the red channel. Takes on or off.

*green* = off
	Shows the green channel. Takes on or off.

*blue* = off
	Shows the blue channel. Takes on or off.

## [threshold]

*level* = 128
	Lowest gray shown as white. Takes a whole number from 0 to 255.

## [filter]

*binarize* = auto
	Thresholds a filter's result; auto does so for the median only. Takes auto, on or off.

*gaussian* = normalized
	normalized keeps the brightness; classic raises it by an eighth. Takes normalized or
	classic.

## [temporal]

*view* = heat
	A heat map of motion, or the mean of three frames. Takes heat or mean.

*dead\_zone* = 16
	Largest change of gray that does not count as motion. Takes a whole number from 0 to 255.

## [skin]

*model* = learned
	A model trained on real people, or the FPGA's rule. Takes learned or classic.

*luma\_min* = 1
	Darkest skin for the classic rule, in eighths. Takes a whole number from 0 to 7.

*luma\_max* = 6
	Brightest skin for the classic rule, in eighths. Takes a whole number from 0 to 7.

*margin* = 0
	Widens the learned model's range of colours, or narrows it. Takes a whole number from -16
	to 16 (levels).

*adapt* = on
	Fits the learned model to a hand that the hand models have confirmed. Takes on or off.

*fitted* = off
	Narrows the learned model to skin.tone. The pick skin command turns it on. Takes on or
	off.

*tone* = #b07a5c
	One person's skin, as the camera sees it. Takes #rrggbb or a palette name such as red.

## [color]

*target* = red
	The colour to find. Takes #rrggbb or a palette name such as red.

*match* = perceptual
	By hue and chroma, or by the FPGA's count of bits. Takes perceptual or hamming.

*tolerance* = 3
	How many of 12 bits may differ, for hamming. Takes a whole number from 0 to 12 (bits).

*hue\_range* = 20
	How far the hue may stray, for perceptual; half as far again for greens and blues. Takes a
	whole number from 2 to 60 (degrees).

## [track]

*target* = skin
	What skin-motion follows. Takes skin, hand or face.

*min\_area* = 300
	Fewest pixels that make a target. Takes a whole number from 1 to 307200 (px).

*pad\_x* = 40
	The tracking window's reach beside the box. Takes a whole number from 0 to 640 (px).

*pad\_y* = 30
	Its reach above and below the box. Takes a whole number from 0 to 480 (px).

*fast\_move* = 15
	A target that moves further in a frame is fast. Takes a whole number from 0 to 640 (px).

*fast\_pad\_x* = 25
	More reach sideways for a fast target. Takes a whole number from 0 to 640 (px).

*fast\_pad\_y* = 20
	More reach up and down for a fast target. Takes a whole number from 0 to 480 (px).

*hold\_frames* = 3
	How long the window outlives a lost target. Takes a whole number from 0 to 300 (frames).

*edge* = 4
	The rim of the picture that tracking ignores. Takes a whole number from 0 to 100 (px).

## [gesture]

*engine* = auto
	Hand models or the skin blob's shape; auto uses the models when installed. Takes auto,
	landmarks or classic.

*models* = auto
	The folder of hand and face models. Takes auto or a path of up to 1023 bytes. A path is
	file only. Needs a restart.

*file* = auto
	Keeps taught gestures; auto is gestures.json in the state folder. Takes auto, off or a
	path of up to 1023 bytes. A path is file only. Needs a restart.

*precision* = auto
	The models' arithmetic; auto takes the fastest on this processor. Takes auto, float or
	int8.

*threads* = auto
	Threads for the models; auto leaves a core for everything else. Takes auto or a whole
	number from 1 to 8.

*zone* = off
	Where gestures count, as left,top,right,bottom in the picture; off is all. Takes one line
	of up to 31 bytes.

*only* = all
	The gestures that count, split by commas, or all. Takes one line of up to 511 bytes.

*wake* = off
	The gesture that must come first for any other to count, or off. Takes one line of up to
	63 bytes.

*wake\_hold* = 1000
	How long a pose is held to wake Saccade. Takes a whole number from 0 to 10000 (ms).

*wake\_for* = 8
	How long Saccade stays awake after a gesture. Takes a number from 0.1 to 86400 (s).

*hold* = 300
	How long a pose is held before it counts. Takes a whole number from 0 to 10000 (ms).

*release* = 400
	How long a gesture is gone before it ends. Takes a whole number from 0 to 10000 (ms).

*sweep* = 1000
	Time between looks for a hand that motion missed; longer in a still room. Takes a whole
	number from 100 to 60000 (ms).

*raised\_only* = on
	Ignores hands that hang or rest; turn it off for a camera that looks down. Takes on or
	off.

*learning* = off
	Makes the panel's three buttons teach fist, open and wave. Takes on or off.

*classic\_hold* = 2
	How long an answer of the classic engine holds before it is reported. Takes a whole number
	from 1 to 300 (frames).

*classic\_rate* = 0.125
	How far one lesson shifts the classic engine's weights. Takes a number from 0.001 to 1.

*classic\_threshold* = 0
	The activation that a classic perceptron must exceed. Takes a number from -1000000 to
	1000000.

## [dial]

*pose* = off
	While this pose is held, raising or lowering the hand turns the dial. Takes one line of up
	to 63 bytes.

## [pointer]

*enabled* = off
	Lets a raised hand move, click and scroll the pointer. Takes on or off.

*reach* = 4
	How far the hand moves to cross the screen. Takes a number from 1 to 12 (palms).

## [overlay]

*enabled* = on
	Draws text, crosshairs, boxes and the emblem. Takes on or off.

*box* = off
	Outlines each target's bounding box. Takes on or off.

*skeleton* = on
	Draws the joints of each hand that the hand models find. Takes on or off.

*mode\_name* = on
	Names the mode at the bottom of the picture. Takes on or off.

*caption* =
	Text at the top left; strftime fields such as %H:%M show the time. Takes one line of up to
	1023 bytes.

*scale* = 2
	Size of the mode's name and the caption, in multiples of 8 px. Takes a whole number from 1
	to 4.

*color* = lime
	Colour of a target's marks. Takes #rrggbb or a palette name such as red.

*left\_color* = #ff5500
	Colour of the left target's marks, where there is one for each half. Takes #rrggbb or a
	palette name such as red.

*right\_color* = #00aaff
	Colour of the right target's marks. Takes #rrggbb or a palette name such as red.

## [emblem]

*show* = auto
	auto shows the emblem in patterns only; badge puts it in a corner. Takes auto, on, badge
	or off.

*file* = shield
	The built-in shield, or a PNG in its place. Takes shield or a path of up to 1023 bytes. A
	path is file only.

*size* = 320x240
	A larger emblem is scaled down to fit this. Takes WIDTHxHEIGHT, each from 16 to 400 (px).

*colors* = full
	Keeps the emblem's colours, or reduces them to 64 or to black and white. Takes full, 64 or
	mono.

*threshold* = 128
	Lowest gray shown as white, for mono. Takes a whole number from 0 to 255.

*caption* = WATERLOO
	Text under the emblem; it takes strftime fields too. Takes one line of up to 1023 bytes.

## [pong]

*opponent* = on
	The computer plays an empty side. Takes on or off.

*skill* = 70
	How many balls the computer goes for in earnest. Takes a whole number from 0 to 95 (%).

*arcade* = off
	The ball's angle follows the hit, and rallies speed up. Takes on or off.

*points* = 7
	The score that wins. Takes a whole number from 1 to 99.

*rematch* = 10
	Time from a win until a rematch starts by itself. Takes off or a whole number from 1 to
	3600 (s).

## [patterns]

*show* = all
	The three patterns in turn, or just one. Takes all, checkerboard, gradient or spiral.

*speed* = 4
	Quarter pixels moved in each sixtieth of a second. Takes a whole number from 1 to 6.

## [stereo]

*swap* = off
	Makes the second camera the left eye. Takes on or off.

*shift\_x* = 0
	Moves the right eye's picture to the right. Takes a whole number from -320 to 320 (px).

*shift\_y* = 0
	Moves the right eye's picture down. Takes a whole number from -240 to 240 (px).

*baseline* = 60
	Distance between the two lenses. Takes a number from 0.1 to 10000 (mm).

*dot* = bright
	The dot is a bright light, or whatever matches color.target. Takes bright or color.

*brightness* = 607
	Lowest R + G + B of a bright dot. Takes a whole number from 1 to 765.

## [wireframe]

*model* = cube
	A built-in model, or a Wavefront OBJ file. Takes cube, cylinder or a path of up to 1023
	bytes. A path is file only.

*color* = #60ffd0
	Colour of the nearest lines. Takes #rrggbb or a palette name such as red.

*anaglyph* = off
	Draws the model for red-cyan glasses. Takes on or off.

*follow* = auto
	What turns the model with one camera; auto takes a hand, else color.target. Takes auto,
	hand or color.

## [robot]

*map* = turns
	A built-in course, or a map as a text grid or a PNG. Takes simple, loop, turns or a path
	of up to 1023 bytes. A path is file only.

*steer* = auto
	Who drives: the robot's program, the socket and gamepads, or a hand. Takes auto, manual or
	hand.

*speed* = 10
	A move is one cell, or a turn of 45 degrees. Takes a whole number from 1 to 600 (moves/s).

*ground\_color* = #f4f0e4
	Colour of open ground. Takes #rrggbb or a palette name such as red.

*line\_color* = black
	Colour of the line. Takes #rrggbb or a palette name such as red.

*obstruction\_color* = #c8402c
	Colour of obstructions. Takes #rrggbb or a palette name such as red.

*reserved\_color* = #b4d4e8
	Colour of reserved cells. Takes #rrggbb or a palette name such as red.

*body\_color* = #1890ff
	Colour of the robot's body. Takes #rrggbb or a palette name such as red.

*outline\_color* = #10306c
	Colour of the robot's outline. Takes #rrggbb or a palette name such as red.

*nose\_color* = #ffd000
	Colour of the robot's nose. Takes #rrggbb or a palette name such as red.

## [servo]

*driver* = off
	What drives the servos. sim is a virtual mount in the demo scene. Takes off, pwm, gpio,
	pca9685, pantilthat or sim.

*pan\_chip* = auto
	pwm: the pan servo's chip, by the device name that --doctor shows, or auto. Takes one line
	of up to 255 bytes. File only.

*tilt\_chip* = auto
	pwm: the tilt servo's chip. Takes one line of up to 255 bytes. File only.

*pan\_channel* = 0
	pwm, pca9685, pantilthat: the pan servo's channel, counted from 0. Takes off or a whole
	number from 0 to 15. File only.

*tilt\_channel* = 1
	pwm, pca9685, pantilthat: the tilt servo's channel. Takes off or a whole number from 0 to
	15. File only.

*gpio\_chip* = auto
	gpio: the chip's label or path; auto is a Raspberry Pi's header. Takes one line of up to
	255 bytes. File only.

*pan\_pin* = 12
	gpio: the pan servo's GPIO number. Takes off or a whole number from 0 to 1023. File only.

*tilt\_pin* = 13
	gpio: the tilt servo's GPIO number. Takes off or a whole number from 0 to 1023. File only.

*i2c\_bus* = auto
	pca9685, pantilthat: the bus's name or path; auto is a Raspberry Pi's header. Takes one
	line of up to 255 bytes. File only.

*i2c\_address* = 0x40
	pca9685: the board's address. Takes one line of up to 15 bytes. File only.

*oscillator* = 25
	pca9685: the chip's clock, if you have measured it. Takes a number from 20 to 30 (MHz).
	File only.

*frequency* = 50
	pwm, pca9685: pulses a second. Only digital servos take more than 50. Takes a whole number
	from 40 to 330 (Hz). File only.

*pan\_invert* = off
	Turn on if the mount turns sideways away from its target. Takes on or off. File only.

*tilt\_invert* = off
	Turn on if the mount tilts away from its target. Takes on or off. File only.

*pan\_center* = 0
	Moves the centre, and the limits with it, to the right. Takes a number from -90 to 90
	(degrees). File only.

*tilt\_center* = 0
	Moves the centre, and the limits with it, up. Takes a number from -90 to 90 (degrees).
	File only.

*pan\_pulse\_min* = 600
	The pulse at one end of the pan servo's travel. Takes a whole number from 300 to 3000
	(us). File only.

*pan\_pulse\_max* = 2400
	The pulse at its other end. Takes a whole number from 300 to 3000 (us). File only.

*pan\_travel* = 180
	How far the pan servo turns between those two pulses. Takes a number from 10 to 360
	(degrees). File only.

*tilt\_pulse\_min* = 600
	The pulse at one end of the tilt servo's travel. Takes a whole number from 300 to 3000
	(us). File only.

*tilt\_pulse\_max* = 2400
	The pulse at its other end. Takes a whole number from 300 to 3000 (us). File only.

*tilt\_travel* = 180
	How far the tilt servo turns between those two pulses. Takes a number from 10 to 360
	(degrees). File only.

*controller* = smooth
	How the mount follows: by predicting the target, or by fixed steps. Takes smooth or
	classic.

*pan\_min* = -70
	Furthest the mount may turn left. Takes a number from -180 to 180 (degrees). File only.

*pan\_max* = 70
	Furthest the mount may turn right. Takes a number from -180 to 180 (degrees). File only.

*tilt\_min* = -30
	Furthest the mount may look down. Takes a number from -180 to 180 (degrees). File only.

*tilt\_max* = 30
	Furthest the mount may look up. Takes a number from -180 to 180 (degrees). File only.

*pan\_speed* = 150
	Top speed sideways. Keep it below what the servo can do. Takes a number from 1 to 1000
	(degrees/s).

*tilt\_speed* = 150
	Top speed up and down. Keep it below what the servo can do. Takes a number from 1 to 1000
	(degrees/s).

*acceleration* = 1200
	How hard the mount may start and stop. Lower it for a heavy camera. Takes a number from 10
	to 20000 (degrees/s/s).

*dead\_zone* = 0.3
	How far a target may stray before the smooth controller moves. Takes a number from 0 to 20
	(degrees).

*lag* = 40
	How far the servos trail their commands. Takes a whole number from 0 to 300 (ms).

*step\_speed* = 20
	Speed of the classic controller's smallest step. Takes a number from 1 to 1000
	(degrees/s).

*stale\_after* = 300
	The mount stops when no frame has come for this long. Takes a whole number from 50 to 5000
	(ms).

*center\_after* = 3
	The mount returns to centre after this long without a target. Takes a number from 0 to
	86400 (s).

*rest\_after* = 1
	The pulses stop after this long back at centre; 0 keeps them on. Takes a number from 0 to
	86400 (s).

## [panel]

*gpio\_chip* = auto
	The GPIO chip's label or path; auto is a Raspberry Pi's header. Takes one line of up to
	255 bytes. File only.

*button0* = off
	GPIO number of the button that toggles override. Takes off or a whole number from 0 to
	1023. File only.

*button1* = off
	GPIO number of the button for the next mode. Takes off or a whole number from 0 to 1023.
	File only.

*button2* = off
	GPIO number of the button for the previous mode. Takes off or a whole number from 0 to
	1023. File only.

*switches* =
	On/off settings that follow switches, by GPIO number: 5=overlay.enabled, 6=camera.mirror.
	Takes off or one line of up to 1023 bytes. File only.

*active\_high* = off
	Buttons and switches connect their pins to 3.3 V, not to ground. Takes on or off. File
	only.

*debounce* = 25
	How long a contact must stay put to count. Takes a whole number from 1 to 1000 (ms). File
	only.

*led\_left* = off
	GPIO number of the LED for a target to the left. Takes off or a whole number from 0 to
	1023. File only.

*led\_right* = off
	GPIO number of the LED for a target to the right. Takes off or a whole number from 0 to
	1023. File only.

*led\_up* = off
	GPIO number of the LED for a target above. Takes off or a whole number from 0 to 1023.
	File only.

*led\_down* = off
	GPIO number of the LED for a target below. Takes off or a whole number from 0 to 1023.
	File only.

*knob* = off
	Where to read the potentiometer: an ADS1115, or a file such as an IIO channel's
	in\_voltage0\_raw. Takes off, ads1115 or a path of up to 255 bytes. File only.

*knob\_max* = 26400
	The reading with the knob fully up; 26400 is 3.3 V on an ADS1115. Takes a number from 1 to
	1000000000. File only.

*knob\_bus* = auto
	The ADS1115's bus, by name or path; auto is a Raspberry Pi's header. Takes one line of up
	to 255 bytes. File only.

*knob\_address* = 0x48
	The ADS1115's address. Takes one line of up to 15 bytes. File only.

*knob\_channel* = 0
	The ADS1115's input. Takes a whole number from 0 to 3. File only.

*input* = off
	Keyboards, gamepads and clickers to obey: all, one device's path, or those with this text
	in their names. Takes off, all or one line of up to 255 bytes. File only.

## [ov7670]

*i2c\_bus* = off
	The bus of a sensor to set up over SCCB, by name or path. Leave it off when a kernel
	driver or a USB bridge runs the sensor. Takes off, auto or one line of up to 255 bytes.
	File only.

*format* = yuv
	What the sensor sends, at 640x480. Takes yuv, rgb565 or rgb444.

*mirror* = off
	The sensor swaps left and right. Takes on or off.

*flip* = off
	The sensor swaps top and bottom. Takes on or off.

*registers* =
	More registers to write last, in hexadecimal, with waits in ms: 13=e7, wait=10, 6b=4a.
	Takes one line of up to 2047 bytes. File only.

## [control]

*socket* = auto
	Where saccadectl connects. auto is /run/saccade/control.sock for the service, else
	saccade/control.sock under $XDG\_RUNTIME\_DIR. Takes auto, off or a path of up to 1023
	bytes. File only. Needs a restart.

## [web]

*listen* = off
	ADDRESS:PORT of the web page: 127.0.0.1:8640 for this machine alone, 0.0.0.0:8640 for the
	whole network. Takes off or one line of up to 63 bytes. File only.

*token* = auto
	What every request must carry. auto makes a random one and keeps it. Takes auto or one
	line of up to 127 bytes. File only. Secret.

*hosts* =
	Names that the page is reached by, besides this machine's name and addresses. Takes one
	line of up to 255 bytes. File only.

*rate* = 30
	The most pictures sent to viewers. Takes a whole number from 1 to 60 (frames a second).
	File only.

*quality* = 80
	JPEG quality of the pictures sent to viewers. Takes a whole number from 10 to 100. File
	only.

## [mqtt]

*host* = off
	The MQTT broker's name or address. Takes off or one line of up to 255 bytes. File only.

*port* = auto
	The broker's port. auto is 1883, or 8883 with TLS. Takes auto or a whole number from 1 to
	65535. File only.

*username* =
	The name to log in with. Takes one line of up to 127 bytes. File only.

*password* =
	The password to log in with. Takes one line of up to 255 bytes. File only. Secret.

*tls* = off
	Encrypts the connection and checks the broker's certificate. Takes on or off. File only.

*ca\_file* = auto
	The authority that signed the broker's certificate. auto trusts the system's. Takes auto
	or a path of up to 1023 bytes. File only.

*id* = auto
	This Saccade's part of every topic. auto is different on each machine. Takes auto or one
	line of up to 63 bytes. File only.

*name* = auto
	The device's name in Home Assistant. auto is Saccade and the host name. Takes auto or one
	line of up to 63 bytes. File only.

*prefix* = saccade
	Topics start with PREFIX/ID. Takes one line of up to 127 bytes. File only.

*discovery* = homeassistant
	Home Assistant's discovery prefix, or off. Takes off or one line of up to 127 bytes. File
	only.

*commands* = on
	Lets the broker's clients change the mode, privacy and the dial. Takes on or off. File
	only.

*pictures* = off
	Publishes a small picture of each gesture. Takes on or off. File only.

## [history]

*pictures* = off
	Keeps a small picture of each gesture. Turning it off deletes them. Takes on or off.

*picture\_limit* = 8
	The most disk space for those pictures. The oldest go first. Takes a whole number from 1
	to 64 (MB). File only.

## [actions]

*max\_programs* = 4
	The most programs that actions may have running at once. Takes a whole number from 1 to
	32. File only.

*editable* = command
	The kinds of action that the socket and the page may bind and try: any of command, key and
	topic, or off. Never run. Takes off or one line of up to 63 bytes. File only.

## [kernel.NAME]

*weights* = 0 0 0 / 0 1 0 / 0 0 0
	3x3 or 5x5 whole numbers, with / between rows. The first row weighs the line above. Takes
	one line of up to 319 bytes.

*divisor* = auto
	Divides the weighted sum; halves round up. auto is the sum of the weights, or 1 if that is
	0. Takes auto or a whole number from -1000000 to 1000000.

*offset* = 0
	Added after the division. 128 shows negative results too. Takes a whole number from -1000
	to 1000 (levels).

## [mode.NAME]

*stages* = grayscale
	Built-in stages and your kernels, in order and split by commas. Takes one line of up to
	319 bytes.

## [action.NAME]

*on* =
	A gesture's name, any-gesture, target-found, target-lost, camera-lost, camera-back, awake,
	asleep, dial, dial-up or dial-down. Takes any-gesture, target-found, target-lost,
	camera-lost, camera-back, awake, asleep, dial, dial-up, dial-down or one line of up to 63
	bytes. File only.

*mode* = any
	Acts only in this mode. Takes any or one line of up to 63 bytes. File only.

*hold* = 0
	Acts only once the cause has lasted this long. Takes a number from 0 to 86400 (s). File
	only.

*cooldown* = auto
	Does not act again for this long. auto is 1 s, or none for the dial. Takes auto or a
	number from 0 to 86400 (s). File only.

*repeat* = 0
	Acts again at this interval while the cause lasts, at most 20 times a second. 0 acts once.
	Takes a number from 0 to 86400 (s). File only.

*key* =
	A key to press, such as right, pagedown or ctrl+tab. Takes one line of up to 63 bytes.
	File only.

*topic* =
	An MQTT topic to publish to. Takes one line of up to 127 bytes. File only.

*run* =
	A program and its arguments. There is no shell; quotes group words. Takes one line of up
	to 511 bytes. File only.

*command* =
	A socket command to run, such as mode next. Takes one line of up to 255 bytes. File only.

*timeout* = 10
	The program is ended after this long. Takes a number from 0.1 to 86400 (s). File only.

*payload* =
	What to publish; {value} is the dial. Empty sends the event as JSON. Takes one line of up
	to 255 bytes. File only.

; end

# SEE ALSO

*saccaded*(8), *saccadectl*(1)
