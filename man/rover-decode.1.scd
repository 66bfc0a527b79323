rover-decode(1)

# NAME

rover-decode - decode captured bytes into records

# SYNOPSIS

*rover-decode* [*-p* _NAME_] [_OPTION_...] [_FILE_...]++
*rover-decode* *--list* | *--describe* *-p* _NAME_

# DESCRIPTION

Prints the values of each frame in a capture or a paste. It reads each _FILE_, or
standard input. The input may be hex, decimal, a dump, a log, a recording or binary; see
*rover-input*(7).

If the input could be read in two ways, the tool says so. Bad input is reported with its
line or byte offset, and decoding goes on.

# EXAMPLES

Decode some pasted bytes:

```
$ rover-decode -p susp -x '01 40 02 c0'
susp.lmov  speed=64
susp.rmov  speed=-64
```

Turn a binary file into a table:

```
rover-decode -p ubx.nav_pvt drive.ubx -o csv --fields lat,lon
```

See which bits gave each value:

```
rover-decode -p planetary.status -o explain bench.txt
```

# OPTIONS

*-r*, *--reply* _NAME_
	In a capture of both directions, decode the *rx* side as this; see *REQUESTS AND
	REPLIES*.

*--skip* _BYTES_
	Leave out this many bytes at the start of each file, dump or channel, and read the
	rest as one stream. Use it when a capture begins in the middle of a frame that has
	no sync bytes. If the values are in range only from another start, the tool suggests
	that number. A dump of network packets needs no *--skip*.

*--gap* _TIME_
	The pause that separates frames in a serial recording. The default is 25 ms. If the
	line was slower than 9600 baud, give the value that *rover-sniff*(1) used.

*--list*
	List the built-in devices, and the messages of the rovers and of loaded layouts.
	With *-p*, list that protocol's messages. A description that does not fit the line
	is cut short.

	With *-o json*, each line has a *message* or a *protocol*, its *description*, and
	its *size* if that is fixed.

*--describe*
	Show the fields, a bit diagram, the reply and the stop of each message of *-p*. With
	*-o toml*, print the layout file. With *-o json*, print the schema; see *THE SCHEMA
	AS JSON*.

*-p*, *--protocol* _NAME_++
*-L*, *--layout* _FILE_++
*--checksum* _NAME_++
*-x*, *--hex* _TEXT_++
*-i*, *--input* _FORMAT_++
*--framing* _MODE_++
*-o*, *--output* _FORMAT_++
*--fields* _A,B_++
*-u*, *--unscaled*++
*--strict*++
*-h*, *--help*, *--version*
	See *rover-tools*(7).

# WITHOUT -p

The tool works out the protocol from the first 16 KiB of each input. It tries the five
rovers, the devices of *rover-devices*(7), and the layouts that you loaded. If it finds
a device, it names it on standard error. If nothing fits, try *rover-guess*(1).

The strongest evidence wins, in this order:

. *A checksum that is correct.* One frame is enough if chance would give it less than
  about once in a million tries. A Modbus request, a DYNAMIXEL 2.0 frame and a built-in
  MAVLink message are that strong. A frame that is repeated counts only once. With 8
  frames or more, a chance of one in 65,000 is enough. Two devices on one line, such as
  *ubx* and *nmea*, are both read.
. *A checksum that may be correct by chance*, such as an 8-bit sum in one short frame.
  Each record has a warning.
. *The constants of a device that has no checksum*, such as *sbus*. This needs 8 frames,
  or one frame with 4 constant bytes. Each record has a warning.
. *The size and the constants* of a message of a rover or a loaded layout. Each frame is
  judged by itself. If it fits several messages, the error lists them. If only its size
  fits, a value out of range or padding that is not zero is an error. If most of the
  input fits nothing, each record without a checksum has a warning.

A faulty board sends values that are out of range. So ranges never decide between two
messages of the same size for a single frame. They may decide for a binary stream of
several frames. If the other message fits at least half of those frames, each record has
a warning.

To be rid of these warnings, name the protocol with *-p*. A device also needs *-p* when
you give *--skip* or *-r*.

# RECORDINGS

The records keep the recording's *\_ts*, *\_dir* and *\_peer*. Frames are found as they
were on the live link. The two directions are printed in the order of their times. A
damaged line of the file loses only that line.

# REQUESTS AND REPLIES

Some replies can only be read together with their request. In a capture of both
directions, *rx* bytes are decoded as the first of these that applies:

. The message of *-r*.
. The *reply* that the layout gives for *-p*, once there have been *tx* bytes.
. The messages of *-p*. If several fit a frame, it is the reply to the last request.

Each file starts with no request, and each peer of a recording has its own last request.
A tap records a reply with the device's address, and not the program's. Such a reply
answers the latest request of any peer.

# REGISTERS

If the layout names registers, as *xl430* does, each write and each reply to a read gets
the key *\_registers*. For a write to several nodes, it has a group for each node. A
register that is only partly covered is left out. *rover-sniff*(1) does the same.

A reply is named by its request, so the input needs both. After damaged bytes, the next
reply is not named, since a request may have been lost.

# THE SCHEMA AS JSON

*--describe -o json* prints one line for each message, for use in your own scripts. The
fields are in wire order, and include those of the frame around the message. Types and
defaults are already filled in. A key is left out if it would be empty or false. Most
keys mean what they mean in *rover-layout*(5).

## A message

*message*, *description*, *size*
	The size is in bytes, and is left out if it varies.

*direction*, *reply*, *match*, *stop*, *replaces*
	As in its layout. *stop* names the message that stops it, if that is always the same
	one.

*fields*, *stuffing*, *template*, *format*, *line_end*
	Its frame. If it has several frames, *other_frames* lists the rest, with these same
	keys. *also* has the fields of its second reading.

## A field

*name*, *type*, *unit*, *description*
	The types are those that *--describe* shows.

*role*
	*value* for a field that records hold. The others are *constant*, *size*,
	*checksum*, *padding*, *flag*, and *surplus* for bytes that newer firmware may add.

*first_bit*, *bits*, *byte_order*, *exponent_bits*
	Where it is and how it is stored, before any stuffing. *first_bit* is left out after
	a field whose size varies. *bits* is the space that the field takes up, or that one
	element of a list does.

*storage*
	*seven_bit* for seven bits in each byte, *word_swapped* for 16-bit words in reverse
	order, or *hex* for hex digits.

*prefix*, *characters*, *digits*, *separator*
	These take the place of *first_bit* and *bits* in a template. *prefix* is the text
	before the field, and *characters* is its width if that is fixed. Text that precedes
	no field of its own is the *prefix* of a *padding* field.

*count*, *optional*, *counter*, *end*, *fields*
	*count* is a number or *any*. *end* is the byte that ends a string. *fields* are the
	members of a group. A list of lists, or of choices, has *element* in their place.

*choose*, *mask*, *cases*, *otherwise*, *present_if*, *ignore*
	Each case has *when*, which lists its raw numbers, and *fields*. In a case, in
	*otherwise* and in *element*, the first field is the value, and has no name.

*scale*, *offset*, *min*, *max*, *default*
	A value is its wire number times *scale*, plus *offset*. A scale with no exact
	decimal form is a string such as "1/3". The limits and the default are values.

*const*, *except*, *values*, *flags*
	Wire numbers, or strings: those that are allowed, those that are not, and those that
	have names.

*length*, *count_of*
	What a size field measures: the fields from *first_field* up to, but not including,
	*end_field*. Fields are numbered from 0.

*checksum*
	Its *name*, *kind* and *bits*. A *crc* has *poly*, *init*, *reflect* and *xorout*.
	The other kinds are *sum*, *xor*, *word_sum*, *word_xor*, *fletcher8*,
	*fletcher16*, *xv11* and *ydlidar3*. They have *init*, *negate*, *xorout*, and perhaps
	*shift* and *word_order*. It covers the bytes from *first_byte* or *first_field* up to
	*end_field*, preceded by the request if *covers_request*.

For MAVLink, the fields are those of the payload. For coproc and aero, which have no
layout, a field has only *name*, *role* and *description*.

# EXIT STATUS

```
0  success
1  input was rejected or skipped
2  bad usage, or a bad layout file
3  a file could not be read, or the output could not be written
```

# SEE ALSO

*rover-guide*(7), *rover-tools*(7), *rover-input*(7), *rover-encode*(1), *rover-plot*(1)
