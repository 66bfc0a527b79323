rover-encode(1)

# NAME

rover-encode - encode arguments, JSON or CSV into frames

# SYNOPSIS

*rover-encode* *-p* _NAME_ [_OPTION_...] _FIELD_=_VALUE_...++
*rover-encode* [*-p* _NAME_] [_OPTION_...] [_FILE_...]++
*rover-encode* *--list* | *--describe* *-p* _NAME_

# DESCRIPTION

Prints one frame for each record. A value that does not fit is refused, never
clamped, and the next record is still encoded. *rover-tools*(7) says how values
are written. A list is typed as *select=1,0,0*, or as JSON.

With no _FIELD_=_VALUE_, records come from each _FILE_ in turn, or from standard
input for *-* or none. Each holds JSON Lines, JSON as *jq*(1) pretty-prints it
(objects, or an array of them), or CSV with a header of its own. Write a file
with *=* in its name as *./a=b.csv*. A record's *message* key names its message,
and must lie within *-p* if both are given.

With no _FILE_, a message with no fields, such as *susp.stop*, is encoded once
and standard input is not read. One that needs no values, such as
*aero.ReadIMUCommand*, is encoded once if standard input is a terminal or empty.

A *unix_ms* number that would be a date from 2001 to 2049 as seconds gets a
warning, unless its field is too small for today's date. With *--force* or
*--unscaled*, or written as a date, it gets none.

## CSV

The header is the first row that mostly names fields, in any letter case; a
title above it is skipped. Cells are separated by commas, semicolons, tabs or
bars. An empty cell is a field that was not given, and a column whose name
begins with an underscore is ignored. A list or group is one cell, or a column
for each of its values, headed as *--fields* heads them: *a[0]*, *points[1].mm*.

Decimal commas are read. A number such as *4,312* or *4.312* whose mark is not
the file's own decimal mark is refused, since it could be thousands. So is one
that a spreadsheet shortened to *1.79773E+12*.

# OPTIONS

*-p*, *--protocol* _NAME_++
*-L*, *--layout* _FILE_++
*--checksum* _NAME_++
*-u*, *--unscaled*++
*--strict*++
*-h*, *--help*, *--version*
	See *rover-tools*(7).

*-i*, *--input* _FORMAT_
	*auto* (the default), *json* or *csv*.

*-o*, *--output* _FORMAT_
	*hex* (the default: lower case, a frame a line), *binary*, *c*
	(*{0x01, 0x40},*) or *escaped* (*\\x01\\x40*, or *$12122023\\nBB* for a text
	protocol).

*--force*
	Encode a value that is out of range or unnamed but fits its bits, or an aero
	message that breaks the rules, to test a device.

*--list*
	List the messages, or those of *-p*. With *-o json*, print a line of JSON for each.

*--describe*
	Show the bits and fields of the messages of *-p*. With *-o toml*, print the
	layout file. With *-o json*, print the schema; see *rover-decode*(1).

# EXIT STATUS

0 on success, 1 if a record was refused, 2 for bad usage or a bad layout file,
3 if reading or writing failed. A file that cannot be opened does not stop the
others.

# EXAMPLES

```
rover-encode -p planetary.command mission_mode=navigate \\
    latitude=18.44 longitude=77.45
rover-encode -p vehicle.gateway_command.throttle emergency=true
rover-decode -p susp run.hex | jq '(.speed | numbers) |= -.' |
    rover-encode
rover-encode -p planetary.status monday.csv tuesday.csv
```

# SEE ALSO

*rover-tools*(7), *rover-decode*(1), *rover-send*(1), *rover-layout*(5)
