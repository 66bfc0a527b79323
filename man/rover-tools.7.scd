rover-tools(7)

# NAME

rover-tools - bench tools for robots' serial and UDP links

# DESCRIPTION

These programs decode, send, record and plot the frames of a device. This page has what
they all share. If you are new, start with *rover-guide*(7).

```
rover-sniff     listen on a link, or between two ends of one
rover-send      send frames, and print the replies
rover-scan      find a device, with its speed and address
rover-reg       read and write registers by name
rover-decode    turn captured or pasted bytes into values
rover-encode    turn values into bytes
rover-guess     work out an unknown device's protocol
rover-plot      draw values as curves
rover-sim       simulate one of the five built-in rovers
susp-drive      drive a susp rover
coproc-packet   build, send and parse coproc packets
```

Data goes to standard output, which is flushed before a tool waits for input. Everything
else goes to standard error. A closed pipe ends a tool quietly.

# TERMS

*frame*
	The bytes of one message on the wire.

*layout*
	A file that describes a protocol's messages; see *rover-layout*(5). Those of
	*rover-devices*(7) are built in.

*wire value*
	A field's number as it is in the frame, before any scale or name is applied.

*record*
	The values of one frame, as a line of JSON.

*recording*
	A file of raw bytes with their times, as *--record* writes it.

*burst*
	The bytes that arrive on a serial line between two pauses.

*tap*
	A *rover-sniff --to* that forwards bytes between a program and its device, and
	prints both directions.

*stop*
	The frame that ends a motion, such as a speed of 0.

# COMMON OPTIONS

A _TIME_ is written *250ms*, *2s* or *1.5m*. A bare number is seconds.

*-p*, *--protocol* _NAME_
	A protocol (*susp*), one message (*susp.lmov*), or any dotted prefix between the
	two. For protocols that share a line, give a list (*ubx,nmea*). The first one gives
	the serial settings.

	If you name one message, the protocol's other messages are skipped with a note,
	provided that they have a checksum. But any frame that fits your message is read as
	it. So name the whole protocol if replies can only be told apart by their requests.

*-L*, *--layout* _FILE_
	Load a layout file, or a MAVLink dialect's XML. It can be repeated. Then name the
	protocol with *-p*. Only *rover-decode* finds a loaded layout's frames without *-p*.

*--checksum* _NAME_
	The checksum of coproc packets; see *rover-coproc*(7).

*-x*, *--hex* _TEXT_
	Read this text in place of standard input.

*-i*, *--input* _FORMAT_
	The form of the input, such as *hex*, *decimal* or *binary*. The default is *auto*.
	*rover-input*(7) lists them all.

*--framing* *auto*|*lines*|*stream*
	With *lines*, each line of hex must be whole frames. With *stream*, all lines are
	joined.

*-o*, *--output* _FORMAT_
	*text* is the default on a terminal, and *json* elsewhere. *csv* is a table.
	*explain* shows each field's bits, wire value, formula and value, also for a damaged
	frame.

	*text* and *explain* are for people, and their look may change.

*--fields* _A,B_
	Print only these values, in this order; see *Naming a value*. The list may include
	*message* and *\_hex*. With this option, and in CSV, *\_warnings* is printed only if
	you name it.

*-u*, *--unscaled*
	Use the integers on the wire, with no scale or names. Decoding and encoding again
	then gives the same bits, except those that a layout ignores. To encode bits that are
	out of range, add *--force*.

*--strict*
	Count warnings as errors, and leave out the records that have them.

*-b*, *--baud* _N_, *--line* _8N1_, *--flow* *none*|*rtscts*|*xonxoff*
	The serial settings. The defaults are the layout's, or else 9600, 8N1 and none.

*--dtr* *on*|*off*, *--rts* *on*|*off*
	Set that control line after opening the port. The default is the layout's, or else
	on.

*--settle* _TIME_
	Wait this long after opening a port, and drop what it sends meanwhile.

*--reconnect*
	Wait for a port or a TCP peer to appear, or to come back. Old motion commands are
	not sent when it does.

*-h*, *--help*, *--version*
	Print the help or the version.

# ENDPOINTS

```
/dev/ttyUSB0           a serial port, by any path
usb:VID:PID[:SERIAL]   the one USB adapter that matches
pty:PATH               make a virtual serial port at PATH
udp://HOST:PORT        UDP; write an IPv6 host as [::1]
tcp://HOST:PORT        TCP
```

Other programs open a *pty:* by its plain _PATH_.

*rover-sniff* and *rover-sim* listen on a network endpoint. An empty host means every
interface, and port 0 picks a free port. The other tools, and *--to*, connect to it.

While *rover-sniff* listens on a serial port, your other rover tools can use that port
too. *rover-links*(7) has the details of ports, sharing and networks.

# RECORDS

A record has *message*, and then the fields in wire order. Numbers are exact decimals.

```
$ rover-decode -p susp -x '01 40' -o json
{"message":"susp.lmov","speed":64}
```

Keys that begin with an underscore describe the frame. The encoder ignores them.

```
_ts        the time in Unix seconds, to the microsecond
_dir       rx is from the device, and tx is to it
_peer      the sender: HOST:PORT for UDP, tcp://HOST:PORT for TCP
_hex       the bytes
_request   with --with-request, the request that a reply answers
_registers the registers in a write, or in the reply to a read
_warnings  a list of reasons to doubt the record, if there are any
```

A record gets a warning if a value is out of range or has no name, or if padding is not
zero. It also gets one if the tool had to guess, for example where the frame begins.

A recording has a line of JSON for each read or datagram. Its keys are *\_ts*, *\_dir*,
*\_hex* and, on a network, *\_peer*. A serial read may also have *\_onset*. That is
*waiting* if the bytes were there when listening began, or *unseen* if they came too
soon to show their start. Recordings and layout files open in every later release.

Text from the wire stays text. JSON is always valid UTF-8, with control characters
escaped. In CSV they are written as *\\x1b*, and an apostrophe precedes any text that a
spreadsheet would take for a formula. *rover-encode* undoes both. A null in a line of
text is an empty cell.

## Naming a value

The same names work in *--fields*, in _FIELD_=_VALUE_, in CSV headers and as JSON keys.
Put brackets in quotes for the shell.

```
roll           a field
acc.x          a member of a group
a[0]           an element of a list, counted from 0
points[3].mm   a member of an element
imu.t_us       a field of one message only
```

In the last form, the message's name may be whole (*bot.imu*) or only its end (*imu*).

*--fields* also takes *a[]* for every element of a list, *points[].mm* for one member of
each, and *points[]* for all members. Except in *rover-plot*, the list must have a fixed
size.

The name that you give is the value's key in the output. A value that a record lacks is
left out, or is an empty cell. So a message with none of the fields prints *{}*. A note
then names the messages that have them.

## Writing a value

```
a number    12, -0.5 or 0x1f
a name      idle, or its number on the wire
bytes       hex in wire order: 0c1f or 0x0c1f
a list      1,0,0 or JSON
a time      milliseconds, now, or ISO 8601
```

A value outside its range is an error, however slightly. So is a fraction for a plain
integer. For a scaled field, a number between two steps goes to the nearest step in
range. A tie goes away from wire value 0.

Names are matched ignoring case, underscores and hyphens. In aero they must match
exactly.

An ISO 8601 time without a zone is local time. A time that looks like Unix seconds gets
a warning.

# EXIT STATUS

When several apply, the highest is returned.

```
0  success
1  input was rejected or skipped, or the device reported an error
2  bad usage, or a bad layout file
3  a link or file could not be opened, or failed
4  no reply came in time
```

# ENVIRONMENT

*ROVER_LAYOUT_PATH*
	Folders, separated by colons, whose *.toml* files are always loaded. An earlier
	folder overrides a later one, and *-L* overrides them all.

*COLUMNS*
	The width of *-o explain*, and of *-o text* on a link, in place of the terminal's.
	With neither, lines are not wrapped. In *explain*, a cell that does not fit is shown
	as ↓, and is printed under its row. *--list* and *rover-plot*(1) use this width too.

*NO_COLOR*
	Turns colour off.

*ROVER_NO_FAST_PATHS*
	Turns off the code that is only there for speed. If any result changes, please
	report it.

# TROUBLESHOOTING

*Nothing arrives*
	Check *rover-sniff --list-ports*, and then sniff without *-p*. If there are no bytes
	at all, check the wiring. TX and RX may be swapped, or the ground may be missing.

*Only errors arrive*
	The tool says so if a serial line gives no valid frame in its first 1.5 s. Bytes
	that are mostly 00, 80, f8 or ff suggest a wrong baud rate. If frames come in
	pieces, raise *--gap*. Otherwise record some, and give them to *rover-decode*
	without *-p*, or to *rover-guess*.

*Every record says that its alignment is unconfirmed*
	The frames have no checksum, and the USB adapter hides the pauses between them.
	Raise the baud rate, or change the frame rate. For an FTDI adapter, write 1 to
	_/sys/bus/usb-serial/devices/ttyUSB0/latency_timer_. If some *--gap* would help, a
	note names it. The lasting cure is to add sync bytes or a checksum.

*The first command is lost*
	The board reset when the port was opened. Use *--settle 2s*.

*Permission denied, or in use*
	The message names the group to join, or the program that has the port. To watch that
	program, use a tap.

*The port's name changes*
	Use *usb:*_VID_:_PID_, or the name in _/dev/serial/by-id_.

*In a container*
	Pass the port in under any name: *docker run --device /dev/ttyUSB0:/dev/rover*.
	*--list-ports* shows only the ports that are directly in _/dev_. With libserialport
	0.1.2, *usb:* finds a port only if it has kept its name.

*Datagrams are dropped*
	The tools ask for a 16 MiB receive buffer, and get at most *net.core.rmem_max*.
	Raise that with *sysctl*(8).

# SEE ALSO

Each tool has a page of its own. The other pages are:

```
rover-guide(7)     the common jobs, step by step
rover-devices(7)   the built-in devices, and their stops
rover-layout(5)    how to describe your own protocol
rover-mavlink(7)   ArduPilot and PX4
rover-input(7)     what can be pasted, and how frames are found
rover-links(7)     serial ports, sharing a port, UDP and TCP
rover-figures(7)   size limits, and measured speed
```

The five rovers are in *rover-planetary*(7), *rover-susp*(7), *rover-coproc*(7),
*rover-aero*(7) and *rover-vehicle*(7).
