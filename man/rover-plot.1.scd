rover-plot(1)

# NAME

rover-plot - plot records, live on a terminal or as an SVG

# SYNOPSIS

*rover-plot* [*--fields* _A,B_] [_OPTION_...] [_FILE_...]

# DESCRIPTION

Reads records from each _FILE_ or standard input, as one input, and draws their values: as text on a
terminal, and as an SVG into a file or a pipe.

Each unit gets a panel, and the panels share the x axis. Units come from the layout of the
record's *message*, so give your own layout to *-L* here too. Numbers without a unit share a
panel unless one would then look flat. Booleans and named values are steps, each in a panel of
its own. A null, NaN, infinity, an empty cell and a word among numbers are gaps.

Under the picture stands how many records or values were left out, and how many records have warnings.

## Input

Records are JSON objects, from these tools or from anywhere, or CSV under a line of names. Cells are
separated by commas, semicolons or tabs. A title with fewer names than the header is skipped. From the first cell that
has a decimal comma on, *1.000* is a gap, since it could be a thousand. In records with no *message*, a number in quotes is a number.

Frames and recordings need *rover-decode*(1) first. A sketch's lines, such as *1,2* or *Temp:21.5*, need
a layout too, which *rover-guess*(1) writes.

## Time

The x axis is *\_ts*, or else the record's number. Once one record has *\_ts*, those without it are left
out. A field that holds a time takes its place if *--x* names it, as in *--x time* for NMEA.

A number in *\_ts* is seconds. A time in text is ISO 8601, which without a zone is local time and is shown as UTC, or
*hh:mm:ss* of a 24-hour clock, where going back by over a minute begins the next day.

A silence is a gap: a pause of over 0.25 s that is ten times as long as the recent ones. That,
and *--window* on a file, need a time.

## Live

From a pipe, it draws the last *--window* some ten times a second, with each curve's latest
value. Records without *\_ts* leave the window by the time of their arrival. It follows a resize.
If the terminal is slow it skips pictures, and goes on reading.

It leaves the last three rows free for what the rest of the pipeline says, and reads no keys. It
changes no mode of the terminal, so even a kill leaves nothing to restore. At Ctrl-C or the
end of the input, the picture of the whole input stays on the screen. An SVG is written then too.

The terminal needs UTF-8 and a font with Braille patterns. Letters at the right edge tell the curves
apart without colour.

## Naming values

```
roll              that key, in every message that has it
a[1]  g.x         a value inside a list or a group
a  a[]  g         every value in it
points[].mm       one member of each element
gyro.x            x of one message: its name, or the end of that,
ATTITUDE.roll     comes before the key
```

Each message and each MAVLink sender has curves of its own. With no *--fields*, it takes up to six
numbers that change, in up to four panels, and says which; one that would look flat then gets a panel of its own,
whatever its unit. Counters, elements of lists and values
that seldom change come last.

## Tracks

*--x* plots against another value of the same record. Longitude against latitude (*lon*, *lng* or
*longitude*; *lat* or *latitude*), and *x* against *y*, keep the shape that they have on a map. A
line of over 16 points breaks where x jumps by more than half of the axis, as an angle does that wraps.

## Long inputs

A curve keeps at most 16,384 points. Of the points that fall into one column of the picture it keeps
the first, the last, the highest, the lowest and a gap, so a spike of one sample stays visible. A
track that goes back and forth too often for that is drawn as dots.

# OPTIONS

*--fields* _A,B_
	What to plot; see *Naming values*. Put brackets in quotes for the shell.

*--x* _FIELD_
	Plot against this, in place of the time.

*--by* _KEY_
	A curve for each value of this key, such as the *id* of the servos on one bus, or
	*\_peer*.

*--window* _TIME_
	Show only the last so long. Without it, the live picture shows 10 s, and the last one
	everything.

*-o*, *--output* *svg*|*text*
	The default is *text* on a terminal, and otherwise *svg*. Text that is not live has the size of
	the terminal, or *COLUMNS* and *LINES*.

*-p*, *--protocol* _NAME_
	Take only the records of this protocol or message. For records that name no
	*message*, it supplies the units.

*-u*, *--unscaled*
	The records hold wire integers, so show no units.

*--strict*
	Leave out the records that have warnings.

*-L*, *--layout* _FILE_++
*-h*, *--help*, *--version*
	See *rover-tools*(7).

# EXIT STATUS

0 on success, which includes Ctrl-C; 1 if a record was bad, none had a value that was named, there was
nothing to plot, or a limit or *--strict* left something out; 2 for bad usage or a bad layout file; 3
if a file could not be read or the output written. What can be drawn is drawn all the same.

# LIMITS

A list gives a curve for each element, and not one curve over its index.

32 curves, and 24 names in a panel of steps; further names are gaps. The choice without *--fields* is among
the first 256 values, and the first 64 of those that change. It follows 1024 messages or senders, and
65,536 paths of up to 256 bytes. A CSV row is at most 64 KiB. A number has some 16 digits, and one beyond 1e300 is a gap.

# EXAMPLES

Watch an IMU, and keep its records:

```
rover-sniff /dev/ttyUSB0 -p wt901 | tee -i imu.jsonl |
    rover-plot --fields roll,pitch
```

What a lidar sees in its last turn, from the first point of each frame:

```
rover-sniff /dev/ttyUSB0 -p ld06 |
    rover-plot --x start_angle --fields 'points[0].distance' --window 100ms
```

Pictures for a report:

```
rover-decode drive.tlog |
    rover-plot --fields ATTITUDE.roll,ATTITUDE.yaw > attitude.svg
rover-decode -p nmea drive.nmea |
    rover-plot -p nmea.GGA --x lon --fields lat > track.svg
```

To zoom and measure, feed PlotJuggler instead. Start its *UDP Server* on port 9870 with the
protocol JSON, and then:

```
rover-sniff /dev/ttyUSB0 -p wt901.angle |
    rover-send udp://127.0.0.1:9870 --text
```

Each record is one datagram, in which values go by their keys alone, so name one message. The
datagrams were checked, but PlotJuggler itself was not run.

# SEE ALSO

*rover-tools*(7), *rover-sniff*(1), *rover-decode*(1)
