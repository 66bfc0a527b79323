rover-decode(1)

# NAME

rover-decode - decode captured bytes into records

# SYNOPSIS

*rover-decode* [*-p* _NAME_] [_OPTION_...] [_FILE_...]++
*rover-decode* *--list* | *--describe* *-p* _NAME_

# DESCRIPTION

Reads hex, decimal, dumps, logs, recordings or binary from each _FILE_ or standard input,
and prints a record for each frame. It recognises the form by itself, and where
bytes could be read in two ways it says so instead of guessing. Bad input is
reported with its line or byte offset, and decoding goes on. *rover-tools*(7)
lists the input forms and the rules for where frames begin.

Without *-p*, bytes are decoded if exactly one message of the rovers or a loaded
layout fits them, and otherwise the candidates are listed. Ranges never decide between messages of
one size that have no constant or checksum, since a faulty board sends values
out of range. If those do not account for the first 16 KiB of an input, and the
checksum of a device in *rover-devices*(7) holds on several frames and most of the
bytes, it is all read as that device's, with a note. A device without a checksum
needs *-p*, and so does any with *--skip* or *-r*.

A recording keeps its *\_ts*, *\_dir* and *\_peer*, and is framed as the live
link was, with its two directions in the order of their times. A torn line costs
only that line.

# OPTIONS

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

*-r*, *--reply* _NAME_
	Decode the *rx* side of a two-way capture as this. Without it, *rx* bytes
	that come after *tx* ones are the layout's *reply* if it has one, and
	otherwise *-p* serves both sides; a frame that several of its messages fit is then
	the last request's *reply*.

*--skip* _BYTES_
	Leave out the first bytes of each file, dump or channel, and read the rest as a
	stream. A dump of network packets needs none. When a
	stream with no markers fits its ranges only at another alignment, the
	number is suggested at the end.

*--gap* _TIME_
	The silence between frames in a serial recording; 25 ms by default. Give what
	*rover-sniff*(1) used if the line was slower than 9600 baud.

*--list*
	List the messages and the built-in devices, or the messages of *-p*.

*--describe*
	Draw the bit diagram and list the fields of the messages of *-p*. With
	*-o toml*, print the layout file.

# EXIT STATUS

0 on success, 1 if input was rejected or skipped, 2 for bad usage or a bad
layout file, 3 if a file could not be read or the output written.

# EXAMPLES

```
rover-decode -p susp -x '01 40 02 c0'
rover-decode -p planetary.status -o explain bench.txt
hexdump -C capture.bin | rover-decode -p planetary.status -o csv
rover-decode -p ubx,nmea drive.ubx
rover-decode -p planetary.command -r planetary.status run.jsonl
```

# SEE ALSO

*rover-tools*(7), *rover-encode*(1), *rover-sniff*(1), *rover-plot*(1), *rover-layout*(5),
*rover-devices*(7)
