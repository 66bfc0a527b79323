rover-guess(1)

# NAME

rover-guess - work out an unknown device's protocol from a capture

# SYNOPSIS

*rover-guess* [_OPTION_...] [_FILE_...] > guess.toml++
*rover-guess* [_OPTION_...] *-x* _HEX_

# DESCRIPTION

Reads any capture that *rover-decode*(1) reads, or the lines that a device prints, and writes a
*rover-layout*(5) file that *-L* takes as it is. Its comments give the evidence. Standard error has
a summary, how much of the capture the layout decodes, and the command to try next. The layout is a
draft: give its fields their names, scales and units, and a *stop* before you send motion with it.

Twenty frames that differ are usually enough for a checksum, and a hundred in the order of time for
the fields. Make the device's values change while you capture.

## Known protocols

It first looks for a known protocol, by the same rules as *rover-decode*(1) without *-p*. If a
loaded layout or a device of *rover-devices*(7) accounts for most of the capture, that layout
is printed, under the name *guess*. If two share the line, it prints the one with more of the bytes.

A fit that may be chance, or that covers little of the capture, is only mentioned, and a guess follows.
The same goes for MAVLink and coproc, which have no layout file. The rovers without a
checksum are not recognised, since almost any bytes fit them.

## Frames

Frames are the lines of hex, the datagrams, or what lies between a recording's silences. In an unbroken
stream, which may begin and end anywhere, they are found by COBS, SLIP or HDLC, or by a sync word
with a fixed size or a length of one or two bytes in the first twelve. A customary sync word, such as
AA 55, will do alone. A stream with no sync word needs one of those delimiters.

In a stream, nothing shows whether a byte that never changes ends one frame or begins the next. Where no
checksum decides, custom does: 0D 0A ends, and AA 55 begins. If that is wrong the layout still
decodes a stream, but not a frame alone; frames on lines of their own settle it.

Lines of text give a *template* for each kind of line that comes more than once. A line of small
whole numbers, such as *12,7,130*, is taken for text unless it has a checksum as bytes; *-i decimal*
or *-i hex* says otherwise. In a file, numbers of two digits with only spaces between them are hex; in a
recording they are text.

## Checksums

```
sums         of 7, 8, 16 or 32 bits, with any constant, negated or inverted
XOR          of bytes with any constant, and of 16-bit words
word sums    of 16-bit words
Fletcher     u-blox's, and modulo 255
CRCs         of 8, 16 or 32 bits, with any polynomial, init and xorout
```

A checksum may be in either byte order, or in hex digits with the highest first. It may cover the frame
from any of its first 13 bytes, and leave out two constant bytes before itself. Up to 4 bytes may follow
it, or 12 that are constant; or it lies in the first 9 bytes, and covers the rest. A header's own
checksum is found too. A catalogue name is preferred to parameters that do the same.

A checksum is claimed only if the chance of so good a fit, over everything that was tried, is below
one in a thousand. A byte that never changes is no evidence. One that merely follows
another is refused, and so are hex digits that are never a letter and a binary checksum that reads as
part of a line of text. A fifth of the frames may be mistyped, or three in a short capture, and they
are named. Otherwise the summary says what came closest, and what to capture next.

With frames of one length, several CRC parameters fit alike, and those that are printed hold for that
length only. Where bytes at the start never change, the checksum is taken to cover them, unless it has
a name without them.

## Fields

*length*, *type*
	The number that gives the size, and the byte that tells kinds of frame apart. Each kind is a
	message. Another kind is *unknown* or *other*, if anything shows where it ends.

*sync*, *end*
	Constants. A byte that did not change becomes one only at an end of the frame, and only if
	the checksum leaves it out, it is a customary mark, or a stream needs it. Any other has the
	comment "was always".

*counter2*, *value3*
	At the byte with that number: a number that goes up by a fixed step, and an integer of 16 or 32 bits or a float that
	moves smoothly. A number is seen by its carries, so one whose upper bytes never change looks
	narrower than it is.

*byte4*, *bytes5*, *data*
	All the rest.

# OPTIONS

*--name* _NAME_
	The layout's name; *guess* by default.

*--no-builtins*
	Do not look for the built-in protocols. Loaded ones are still tried.

*-L*, *--layout* _FILE_++
*-x*, *--hex* _TEXT_++
*-i*, *--input* _FORMAT_++
*-h*, *--help*, *--version*
	See *rover-tools*(7).

# EXIT STATUS

0 with a draft, even one with no checksum; 1 if no frames were found, with the likely cause, such as a
wrong baud rate or inverted polarity; 2 for bad usage; 3 if a file could not be read.

# LIMITS

It reads the first 2 MiB of its input, shared among the files, and works on the first 256 KiB of the
bytes that those spell. Frames are at most 4096 bytes, or 1024 at a fixed size in a stream. For frames
of hundreds of bytes, a CRC without a name is looked for only at the likeliest places. It does
not find fields of single bits or of 64, a length in hex digits or in part of a byte, other stuffings, or a
checksum over anything but the bytes as they are.

# EXAMPLES

```
rover-guess capture.txt > motor.toml
rover-sniff /dev/ttyUSB0 -b 115200 --duration 10s > run.jsonl
rover-guess --name lidar run.jsonl > lidar.toml
rover-sniff /dev/ttyUSB0 -b 115200 -L lidar.toml -p lidar --watch
```

# SEE ALSO

*rover-layout*(5), *rover-decode*(1), *rover-sniff*(1), *rover-tools*(7)
