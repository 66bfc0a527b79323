rover-layout(5)

# NAME

rover-layout - describe a device's protocol to rover-tools

# DESCRIPTION

A layout is a TOML file that describes a device's messages. Every tool can then use that
protocol. Load the file with *-L* _FILE_, or put it in a folder of *ROVER_LAYOUT_PATH*.

You need not start from nothing. *rover-guess*(1) drafts a layout from a capture.
*rover-decode --describe -p* _NAME_ *-o toml* prints a built-in one to copy. A file with
a built-in protocol's name replaces it. There are more examples in
_share/rover-tools/examples_.

Any mistake, including an unknown key, is reported with its file and line, and gives
exit status 2.

# EXAMPLES

A dust sensor sends *AA C0*, two little-endian readings in tenths, two bytes of ID, the
sum of those six bytes, and *AB*:

```
# dust.toml
name = "dust"
byte_order = "little"
[[messages]]
name = "reading"
fields = [
  { type = "u16", const = 0xC0AA },
  { name = "pm2_5", type = "u16", scale = 0.1, unit = "µg/m³" },
  { name = "pm10", type = "u16", scale = 0.1, unit = "µg/m³" },
  { name = "id", type = "bytes", bits = 16 },
  { checksum = "sum8", from = "pm2_5" },
  { type = "u8", const = 0xAB },
]
```

The constants and the checksum let the tools find frames among junk. They are left out
of records:

```
$ rover-decode -L dust.toml -p dust -o json \\
      -x 'AA C0 D4 04 3A 0A A1 60 1D AB'
{"message":"dust.reading","pm2_5":123.6,"pm10":261.8,"id":"a160"}
```

A sketch that prints lines of text needs only a template:

```
# print.toml
name = "print"
[[messages]]
name = "imu"
template = "{ax},{ay},{az}"
```

```
$ rover-decode -L print.toml -p print -x '0.02,-0.10,9.81'
print.imu  ax=0.02  ay=-0.10  az=9.81
```

Then read the sections that your device needs:

```
If it has                        Read
numbers, flags or names          FIELDS, TYPES
a checksum                       CHECKSUMS
one header for all messages      A SHARED FRAME
lists or strings                 SIZES THAT VARY
unions, tagged lists or masks    FIELDS THAT DEPEND ON OTHERS
escaped bytes, COBS or SLIP      STUFFING
lines of text, or <1,2,3>        TEXT LINES
a JSON object a line             JSON LINES
another layout's messages        ONE LAYOUT ON TOP OF ANOTHER
requests and replies             REPLIES
motors                           STOPS
a table of registers             REGISTERS
an address, or an unknown speed  FINDING A DEVICE
```

# THE FILE

*name*
	The protocol's name, which is required. It may have letters, digits, underscores and
	hyphens.

*description*
	A line for people to read.

*byte_order*
	*big* is the default, and packs fields from the most significant bit of each byte.
	*little* packs them from the least significant bit, as AVR and ARM structs do.

*[[messages]]*
	One of these for each message. It has a *name*, which may contain dots, and either
	*fields* or a *template*. It may have its own *description* and *byte_order*. Its
	other keys are under *A SHARED FRAME*, *JSON LINES*, *REPLIES* and *STOPS*.

	If the fields do not fill the last byte, zero bits do.

*serial*
	The line's settings, as in *{ baud = 57600, line = "8N1", gap = "2ms" }*; see below.

*[types]*
	Field descriptions that you can reuse. Each is a table of field keys. A field or
	another type names it as its *type*, and may override its keys.

*[frame]*, *[frames.*_NAME_*]*
	What the messages share; see *A SHARED FRAME*.

*line_end*
	What ends a line of text; see *TEXT LINES*.

*extends*
	A layout to build on; see *ONE LAYOUT ON TOP OF ANOTHER*.

*[registers]*, *[spaces]*, *[eeprom]*, *identify*
	See *REGISTERS*.

*[node]*, *[scan]*
	See *FINDING A DEVICE*.

*unknown_may_move*
	Whether a frame that no message describes may start motion. The default is *true* if
	any message of the layout starts motion.

## The keys of serial

*baud*, *line*, *dtr*, *rts*
	Defaults for the options of those names. The last two are *true* or *false*. They
	apply when *-p* or *-r* names this protocol, or when it is the only *-L*.

*gap*
	The shortest pause between two frames that *rover-send* sends. It is a time of at
	most 1 s, or a number of characters such as *"3.5c"*. As in Modbus, a gap in
	characters is at least 1.75 ms. The sender adds 1 ms, because USB delays some writes
	more than others.

*reply_time*
	Says that the line is half duplex. After a message that has a *reply*, the sender
	waits until the reply has come, or until the line has been silent for this long. It
	is at most 1 s.

*echo*
	With *false*, the link never sends our own bytes back. A reply that equals its
	request then gets no warning.

# FIELDS

*fields* lists a message's fields in wire order. Each is a table of these keys.

## What the field is

*name*
	Its key in records. It may not be *message*, or begin with an underscore. Constants,
	checksums, sizes and padding need no name.

*type*
	One of *TYPES*. The default is *uint*.

*bits*
	Its width, from 1 to 64. For *bytes* and *text* it is any multiple of 8, and for
	*padding* any number.

*count*
	Makes the field a list of this many elements, or of *"any"* number.

	Several sizes make a list of lists. So C's *float cov[2][3]* is *count = [2, 3]*,
	and its last element is *cov[1][2]*. Each inner list must be whole bytes.

*fields*
	In place of a type, makes the field a group. A group is an object in records. With
	*count*, it is a list of objects. In an argument or a CSV cell, write it as JSON, or
	name each value by its path.

	A group begins on a byte boundary, is whole bytes, and holds no checksum.

	Its *unit*, *scale* and *offset* are the defaults of the numbers in it. Constants,
	sizes, fields with *values* and fields that others depend on do not take them.

*const*
	The field always has this wire value. Constants tell messages apart, and help to
	find frames in a stream.

	For *bytes* and *text* it is a string. A number above 2^63 goes in quotes. For a
	*float*, *1.0* is that number, and an integer is its bits.

	With a list, such as *[0xC8, 0xEE]*, any of the values is accepted, and the first is
	the default. Such a field stays in the record, unless it has no name or its name
	begins with an underscore.

*unit*, *description*
	For people to read. *rover-plot*(1) puts the fields of one unit on one axis.

## Its values

*scale*, *offset*
	value = wire × scale + offset, in exact decimal arithmetic.

	A fraction goes in quotes, as in *"180/32768"*, and so does a scale with more than
	17 digits. If a fraction has no exact decimal form, as *"100/255"* has not, values
	are rounded to 12 digits of the step.

*min*, *max*
	Limits on the value. The encoder refuses a value outside them, and the decoder
	warns. A limit that lies between two steps is encoded as the step inside it.

*except*
	A value, or a list of values, that is also out of range.

*values*
	Names for wire numbers, as in *{ idle = 0, busy = 1 }*. Other numbers are then out
	of range.

	If the field also has a scale, offset, min or max, it is a quantity with a few
	special values. Other numbers are then allowed, and a number that you give is a
	value and not a wire number.

*default*
	The value to encode when the record has none. It is a value, and not a wire number.
	For a list, give one value or all of them.

*required_when*
	Turns the default off while another field has certain values, as in *{ mode = ["navigate"]
	}*. If it names several fields, one match is enough. In a group, it names fields of
	that group.

*counter*
	With *true*, this *uint* is a sequence number. If a record leaves it out, it is one
	more than in the last frame. The first is 0. It wraps at its size, or at its *max*.
	Counters with one name share their count across all messages.

	A counter may be in *match*, but it is never a motor's address. It cannot be inside
	a group, or have a scale, a *min* or a default.

	*rover-sniff* reports gaps in the count as lost frames, for each direction and peer.
	A long jump to 0 counts as a restart. Nodes on a bus are told apart by the fields
	that are in every *match*. Replies that repeat their request's counter are counted
	separately.

## How it is stored

*byte_order*
	The field's own byte order. The field must be whole bytes, on a byte boundary.

	*word_swapped* is big-endian 16-bit words with the lowest word first (CDAB). It is
	for 32 and 64 bits. On a message or the file, it applies to all numbers of those
	sizes.

*bits_per_byte*
	With *7*, each byte holds seven bits of the number, and its top bit is 0. *bits =
	14* and *type = "u16"* both mean two such bytes.

*spelling*
	With *hex*, an integer or a checksum of up to 32 bits is written as hex digits,
	highest first. Upper case is written, and either case is read.

*length*, *count_of*, *end*, *optional*
	See *SIZES THAT VARY*.

*choose*, *cases*, *otherwise*, *mask*, *present_if*
	See *FIELDS THAT DEPEND ON OTHERS*.

*checksum*, *from*, *to*
	See *CHECKSUMS*.

# TYPES

```
u8, u16, u24 ... u64   unsigned; also uint8_t and the like
i8 ... i64             two's complement; also int8_t and the like
uint, int              the same, with any number of bits
sign_magnitude         the top bit is the sign
bool                   true or false; 1 bit by default
f32, f64               IEEE 754; also float (32 bits by default)
                       and double
shifted                s × 2^e, where e is the top exponent_bits
                       and s is the rest
unix_ms                milliseconds since 1970
bytes                  hex in records
text                   UTF-8, filled up with zero bytes
padding                zero; anything else gives a warning
```

Two keys are for C structs. *char name[8]* is a *text* with *bits = 64* and *end = 0*,
which ignores all after the first zero byte. A hole is *padding* with *ignore = true*,
which may hold any bits.

In records, a float's *"nan"*, *"inf"* and *"-inf"* are strings. A scaled float has 15
digits. A *unix_ms* can also be given as ISO 8601, or as *now*.

With *--unscaled*, an *int* is its signed number, and *bytes* and *text* are hex. Every
other field is its bits, as an unsigned number.

# CHECKSUMS

```
{ checksum = "crc16/modbus", from = "id", to = "data" }
```

*from* names the first field that the checksum covers, and *to* names the last. By
default, it covers everything before itself. *from* can also be a byte's offset. If *to*
comes after the checksum, the checksum's own bytes are left out. It is stored in its
field's byte order.

```
sum8, sum16           the sum of the bytes
negsum8, negsum16     its negative
notsum8, notsum16     the sum, inverted
xor8                  the XOR of the bytes
xor16, wordsum16      the XOR or sum of 16-bit words, in the field's
                      byte order; a zero byte fills the last word
fletcher8             u-blox's: 16 bits, always A and then B
fletcher16            modulo 255
xv11                  the Neato XV-11 lidar's
ydlidar3              YDLIDAR's, for samples of three bytes
crc8/maxim, crc16/modbus, crc32, ...
```

Every 8, 16, 24 and 32-bit CRC of the CRC RevEng catalogue is known, by a name like those
above. Its aliases work too. Take care with CCITT, which is used for three different
CRCs:

```
crc16/ccitt-false   poly 0x1021, init 0xFFFF; also crc16/ibm-3740
crc16/xmodem        poly 0x1021, init 0
crc16/kermit        the same, but reflected; also crc16/ccitt
```

Write any other CRC or sum, of 1 to 64 *bits*, as a table. *reflect* applies to both the
input and the output of a CRC. A sum starts at *init*, and is then negated if asked.
It is then shifted right by *shift* bits, and XORed with *xorout*.

```
checksum = { poly = 0x8005, init = 0, reflect = false, xorout = 0 }
checksum = { sum = "add", init = 0, negate = false, xorout = 0x55 }
checksum = { sum = "xor" }
```

Some replies have a checksum that also covers their request. For those, write *from =
"request"*. The request is known on a link, and in a capture or among records where it
comes first. Otherwise *-p* must name the one message, and its record has a warning.

# A SHARED FRAME

Most protocols put the same header and checksum around every message. Describe those
once, in *[frame]*. Each message's fields go where the *payload* is. *when* says which
header values mean that message.

```
# link.toml
name = "link"

[frame]
fields = [
  { name = "sync", type = "u8", const = 0xC8 },
  { name = "length", type = "u8", length = ["type", "crc"] },
  { name = "type", type = "u8" },
  { type = "payload" },
  { name = "crc", checksum = "crc8/dvb-s2", from = "type" },
]

[[messages]]
name = "climb"
when = { type = 7 }
fields = [{ name = "rate", type = "i16", scale = 0.01, unit = "m/s" }]
```

```
$ rover-decode -L link.toml -p link -o json \\
      -x 'c8 04 07 00 64 e4 c8 04 29 ea 00 b8'
{"message":"link.climb","rate":1}
{"message":"link.unknown","type":41,"payload":"ea00"}
```

A frame has *fields* or a *template*. It may also have *byte_order*, *stuffing* and
*description*. The payload begins on a byte boundary, and may be empty.

A frame's *match* is added to that of each request in it; see *REPLIES*.

A record holds the fields of both the frame and the message, in wire order. Keys such as
*match*, *length* and *from* may name either.

The payload's size comes from one of these:

- a *length* that covers it
- stuffing that marks the end of the frame
- *bits* on the payload, for messages of a fixed size; zeros fill the rest
- otherwise, the message's own fields

## Keys of a message

*when*
	The header values that identify this message, such as *{ type = 7 }*. Each is a wire
	number, a name, or a list of those. A value for a *length* gives the message that
	size only.

*frame*
	Which of several *[frames.*_NAME_*]* the message has. With a list, any of them is
	decoded, and the first that fits is encoded. *false* means no frame. The default is
	*[frame]*, or the only named frame.

*fallback*
	With *true*, this message is the general case of others, such as a write to any
	address. It is used only if none of those fits, or if it is the awaited *reply*.
	Their records get no warning that it also fits.

*exact*
	With *true*, a longer payload is never this message. Use it where only the size
	shows which firmware sent a frame.

*also*
	A second list of fields for the same payload, such as the parts of a field that is
	hex. If it fits without a warning, its other keys are added to the record.

	A record can be encoded from either list. If it has both and they disagree, *fields*
	wins, with a warning. A key that is in both lists must mean the same in each. A
	message with *stop* values cannot have *also*.

## Frames that no message describes

A valid frame that no message describes is decoded as *unknown*, with its payload in
hex. That is not an error. An *unknown* record is encoded in the first frame that fits.
A protocol has this message if its frame shows its own size, and has a checksum or
stuffing.

Newer firmware often adds fields. So a payload that is too long gives the record of the
longest message, with a warning. This never applies to a message without fields. A
payload that is too short is *unknown*, with a warning.

# SIZES THAT VARY

A size field gives the size of other fields. It is computed when encoding, checked when
decoding, and left out of records. This needs no shared frame.

```
fields = [
  { type = "u8", count_of = "points" },
  { name = "points", count = "any", fields = [
      { name = "mm", type = "u16" }, { name = "level", type = "u8" }] },
]
```

*length* = "_F_" or ["_F_", "_G_"]
	This field holds the size in bytes of _F_, or of _F_ through _G_. In a shared frame,
	either may be *"payload"*. The size is wire × *scale* + *offset*, and *min* and
	*max* limit it. Give a *max* if you can, so that junk cannot look like the start of
	a very long frame.

*count_of* = "_F_"
	This field holds the number of elements of _F_.

*count* = "any", or *bytes* or *text* with no *bits*
	This field is as long as a size field says. Without one, it takes the rest of the
	payload, datagram, line of hex or burst. Only fields of a fixed size may then follow
	it. Zero bits fill the last byte of a list.

*end* = 0
	This string ends at that byte, which is not part of its value.

*optional* = true
	This field and all later ones in the message may be absent. They are then left out
	of the record.

A size field can name only fields of its own group or message. A field that varies or is
optional must begin on a byte boundary. Groups may vary too, and each element has its
own sizes.

# FIELDS THAT DEPEND ON OTHERS

## A value chooses what follows

Here *kind* says which type *value* has. The keys could also stand in the field itself,
but TOML would need them all on one line.

```
# param.toml
name = "param"
[[messages]]
name = "set"
fields = [
  { name = "kind", type = "u8", values = { int = 0, float = 1 } },
  { name = "value", type = "by_kind" },
]

[types.by_kind]
choose = "kind"
cases = { int = { type = "i16" }, float = { type = "f32" } }
```

```
$ rover-decode -L param.toml -p param -o json -x '01 3f c0 00 00'
{"message":"param.set","kind":"float","value":1.5}
```

*choose*
	Names an earlier whole number or bool, of this group or of one around it. It cannot
	be a size or a checksum. The field with *choose* begins on a byte boundary.

*cases*
	A field description for each value. The key is a name or a wire number, or several,
	as in *"1,2,5"*. A case may be a group, a list, or another *choose*. The case *{}* has
	no bytes, and is *null* in records.

*otherwise*
	The case for every other value.

*mask*
	Only these bits of the value count. With *mask = 0xF0*, the case *0x20* is for 0x20
	to 0x2F.

*bits*
	Every case takes up this many bits, as in a C union. What a shorter case leaves is
	ignored, and is written as zeros.

The field is as long as its case, unless *bits* or a *length* gives its size. If one of
them does, a value without a case gives bytes, in hex. If not, the frame does not fit
the message. A frame's own length counts only for the message's last field.

A length that is longer than the case gives a warning. One that is shorter does not fit.

A tagged list is a list of such groups:

```
# tags.toml
name = "tags"

[types.data]
choose = "id"
cases.1 = { type = "u16" }
cases.0x20 = { fields = [{ name = "x", type = "i8" },
                         { name = "y", type = "i8" }] }

[[messages]]
name = "list"
fields = [{ name = "items", count = "any", fields = [
  { name = "id", type = "u8" },
  { type = "u8", length = "data" },
  { name = "data", type = "data" },
] }]
```

```
$ rover-decode -L tags.toml -p tags -x '20 02 01 fe 09 01 ab' \\
      -o json --fields items
{"items":[{"id":32,"data":{"x":1,"y":-2}},{"id":9,"data":"ab"}]}
```

Paths lead into a case, as *items[0].data.x* does. But a condition, a *match* or a stop's
values cannot. Nor can a stop change a field that others depend on. For such a message,
name another message as its stop.

## A flag says whether a field is there

```
# imu.toml
name = "imu"
[[messages]]
name = "data"
fields = [
  { name = "has_yaw", type = "bool" },
  { name = "has_time", type = "bool" },
  { type = "padding", bits = 6 },
  { name = "yaw", type = "f32", present_if = "has_yaw" },
  { name = "time", type = "u16", present_if = "has_time" },
]
```

```
$ rover-encode -L imu.toml -p imu.data time=7
400007
```

*present_if* names an earlier field, as *choose* does. If that is false or 0, this field
has no bytes, and is left out of the record. Neighbours with the same flag must be whole
bytes together. A flag that is itself absent counts as 0.

A record may leave out a flag of one bit. It then follows from whether its fields are
given. A bool flag whose name begins with an underscore is always left out.

# STUFFING

*stuffing* is a key of a frame. It says how bytes are escaped on the wire. *\_hex* and
recordings hold the wire's bytes, and *-o explain* shows both forms. For the first five
kinds, do not list the delimiters among the fields.

*"cobs"*
	The frame in COBS, followed by 00.

*"slip"*
	The frame between two C0 bytes. Inside it, C0 is sent as DB DC, and DB as DB DD. The
	first C0 may be missing.

*"hdlc"*
	The frame between two 7E bytes. Inside it, 7E and 7D are sent as 7D and then the
	byte XOR 20. One 7E may end a frame and begin the next.

*{ start = 0x02, end = 0x03, escape = 0x10, xor = 0x00 }*
	Like *"hdlc"*, with other bytes. *start* and *xor* may be left out.

*"hex"*
	A colon, the frame as hex digits, and then CR and LF, as in Modbus ASCII. Such lines
	are read as typed.

*"xbee"*
	The first byte is 7E. After it, each 7E, 7D, 11 and 13 is sent as 7D and then the
	byte XOR 20.

*"dynamixel"*
	Between the length and the checksum, an FD is added after each FF FF FD. The length
	and the checksum are computed after stuffing.

*"serialtransfer"*
	The frame's third byte is the index of the payload's first 7E, and is left out of
	records. Each 7E is replaced by the distance to the next. The checksum is computed
	after stuffing.

# TEXT LINES

A _template_ is the text of a line, with a _cell_ such as *{celsius}* for each field. A
field that *fields* does not describe is a *decimal*. Write a real brace as *{{* or
*}}*.

```
# sketch.toml
name = "sketch"

[[messages]]
name = "climate"
template = "T={celsius} state={state}"
fields = [{ name = "celsius", type = "decimal", unit = "°C" },
          { name = "state", type = "text" }]
```

```
$ rover-decode -L sketch.toml -p sketch -x 'T=21.50 state=idle'
sketch.climate  celsius=21.50 °C  state=idle
```

A cell ends where the template's next text begins, or a *text* cell with one constant.
The encoder refuses a value that contains that text, or a control character.

An empty cell is *null*. A cell next to a space cannot be empty, because spaces may pad
a number. A message that has a *stop* may have no empty cell.

## The end of a line

By default, a line ends at CR, LF or both, and LF is written. Spaces at its end are
ignored. *line_end* changes that, for the file, a frame or a message. A sketch that
sends *<1,2>* needs this:

```
# markers.toml
name = "markers"
line_end = ">"
[[messages]]
name = "drive"
template = "<{left},{right}"
```

```
$ rover-decode -L markers.toml -p markers -x '<1,2> <3,-4>'
markers.drive  left=1  right=2
markers.drive  left=3  right=-4
```

White space between frames is nothing. Of a list, such as *["\\r", "\_"]*, any is read and
the first is written. Each of *"\\r"*, *"\\n"* and *"\\r\\n"* reads all three. Without one of
them, a newline within a frame is an error. So is a second *<*, or whichever other
punctuation begins a frame that has no checksum.

## Types of a cell

```
decimal     any number, with the digits that it was sent with,
            or "nan", "inf" or "ovf"; written without an exponent
uint, int   a whole number; u8, i16 and the like limit its range
bool        0 or 1
text        any text; with bits, exactly that many bits of it
bytes       hex digits
latitude    NMEA's ddmm.mmm,N; signed degrees in records
longitude   NMEA's dddmm.mmm,E; signed degrees in records
hhmmss      a time of day; "18:43:53.07" in records
ddmmyy      a date from 1980 to 2079; "2020-07-11" in records
```

With *--unscaled*, numbers are as they were sent, and the last four types are their
text. That is the only way to keep the trailing zeros of a position's minutes.

## Keys of a cell

*scale*, *offset*, *min*, *max*, *values*, *default*, *const*, *spelling* and *optional*
work as for other fields. A *default* of *""* is null. The *values* of a *text* give
names to strings, as in *{ valid = "A" }*.

*digits*
	Pad the whole part with zeros to this many digits. A cell that is directly followed
	by another needs *digits* or *bits*, and then has exactly that width.

*count*, *separator*
	Make a list of cells. The default separator is *","*.

*template*, *fields*
	Make a group of cells. With *count*, it is a list of groups.

If a list is empty, the separator before it is absent too. If an optional cell is
absent, so is the text before it. For the first cell, that applies only to a space, a
comma or a semicolon.

## A shared frame of text

A frame may be a template, and its messages must then be templates too. A checksum in a
template covers the fixed text as well as the cells. It is hex, unless it has *spelling
= "decimal"*, as G-code's needs. This is NMEA's frame:

```
[frame]
template = "${talker}{type},{payload}*{sum}"
line_end = "\\r\\n"
fields = [
  { name = "talker", type = "text", bits = 16, default = "GP" },
  { name = "type", type = "text" },
  { name = "sum", checksum = "xor8", from = "talker", to = "payload" },
]
```

Here *unknown* has its payload as text. If several frames fit a line, the one with the
most fixed text is used. If its checksum is wrong, no frame without one is tried.

With *optional = true* on the checksum, a line may lack it, or only its leading zeros.
Its record then has a warning.

## Reading lines

Lines are read as typed, from links, files and *-x*. A serial monitor's time before a
line is skipped, and so are colour codes. Hex and recordings of such lines are read too.
Other input forms need *-i*.

Without a checksum, a line that was cut short may still look valid. So a file's last
line gets a warning if it has no line ending, and *rover-send* does not send it. A line
that was under way when a serial port was opened is dropped.

The tools cannot see such a line on TCP, or if the device pauses for over 50 ms within
its lines. There, give the template some fixed text at its start. Otherwise the first
record may be only the end of a line.

# JSON LINES

With *format = "json"*, a message is one JSON object on a line. Its keys may come in any
order, and with any spacing.

```
# ugv.toml
name = "ugv"
[[messages]]
name = "wheels"
format = "json"
fields = [{ name = "T", type = "uint", const = 1 },
          { name = "L" }, { name = "R" }]
```

```
$ rover-decode -L ugv.toml -p ugv -o json \\
      -x '{"T": 1, "R": 0.5, "L": -0.25, "v": 12}'
{"message":"ugv.wheels","L":-0.25,"R":0.5,"v":12}
```

The fields have the types and keys of a template's cells. *count* makes an array, and
*fields* an object. *optional* applies to its own key alone. Such a message has no frame.

A line fits if its constants agree, and it has every key that is not optional. If
several messages fit, the one that describes the most keys is used. A line that fits
none is an error. To accept any object, add a message with *fallback = true* and no
fields. As for *unknown*, *unknown_may_move* then says whether it may start motion.

A key that is not described is kept in the record, and is encoded again. As an argument
or a CSV column, it is more likely a typing mistake, and so needs *--force*.

A value of another type is kept as it is, with a warning. But a constant number may be in
quotation marks. A bare *nan* or *inf* is read too, although it is not JSON.

Records keep the key *message*, and keys that begin with an underscore, for themselves.
So a line's own *message* is *json_message*, in the record and in *fields*.

# ONE LAYOUT ON TOP OF ANOTHER

*extends* takes all of another layout, under this file's name. The other is a built-in
one, or is loaded too. This adds a maker's own function to Modbus:

```
# meter.toml
name = "meter"
extends = "modbus"
serial = { baud = 9600, line = "8N1" }

[[messages]]
name = "reset_energy"
when = { function = 0x42 }
```

```
$ rover-encode -L meter.toml -p meter.reset_energy unit=1
01428011
```

What the file says itself replaces the base's. A message, a type, a named frame or a
register replaces the one of the same name. A key of *serial*, *node*, *scan* or a space
replaces that key. So with its own *[frame]*, a file has the same messages in another
frame. The base's spaces and probe are dropped if they do not fit the file's messages.

If bytes do not fit a protocol but do fit such a relative, the error names it.

# REPLIES

These keys of a message say what answers it. *rover-send -w* then finds and decodes the
reply.

```
# motor.toml
name = "motor"

[[messages]]
name = "drive"
direction = "tx"
reply = "status"
match = ["id"]
stop = { speed = 0 }
fields = [
  { name = "kind", type = "u8", const = 1 },
  { name = "id", type = "u8" },
  { name = "speed", type = "i16" },
]

[[messages]]
name = "status"
direction = "rx"
ok = { error = ["none"] }
fields = [
  { name = "kind", type = "u8", const = 2 },
  { name = "id", type = "u8" },
  { name = "error", type = "u8", values = { none = 0, overload = 1 } },
]
```

```
$ rover-encode -L motor.toml -p motor.drive id=2 speed=-1
0102ffff
```

*reply*
	The message that answers this one. It may be a prefix of several, or a list such as
	*["values", "exception"]*. The protocol's name may be left out.

	In a tap or a two-way capture, a frame that fits several messages is taken as the
	reply to the last request. It has a warning if the request before that got no
	answer. If two messages still fit, the one with more constants is printed, and a
	warning names the other.

*match*
	The fields that say which node the message is for, such as *id*. A reply must have
	the same values in these fields. A field that the reply lacks is not compared. They
	need the same scale and offset in both messages.

	A frame that leaves out such a field, because it is optional, is not for every node.
	It has an address of its own.

*ok*
	On a reply, the values that mean success. Any others are a failure, and give exit
	status 1.

*direction*
	*tx* is to the device, and *rx* is from it. Where the direction of the bytes is
	known, only the messages of that direction are tried, if *-p* has any.

	A listener on a bus may receive both directions. So it then also tries the other
	direction's messages, if they have constants or a checksum.

*broadcast*
	The values of *match* fields that address every node, as in *{ id = 254 }*. Any
	node's reply then counts. A stop with those values stops all nodes.

*broadcast_time*
	On a half-duplex line, how long nodes may go on answering a broadcast of this
	message, as in *"800ms"*. Nothing is sent meanwhile.

*reply_from*
	For a request that lists the nodes that are to reply, as a sync read does: *{ field
	= "id", list = "ids" }*. A reply counts only if its *field* is in the request's
	*list*. Each node counts once. The list may be in groups, as in *"servos.id"*.

*reply_size*
	For a request that says how much to return: *{ field = "values", count = "count" }*.
	A reply counts only if its *field* agrees with the request's *count*. Each of the
	two is a number, or a list of that length.

	With *bits*, the reply's field must instead be the size of that many items of *bits*
	bits, in whole bytes. *field* may be a list of names, for replies that differ.

## Conditions

*ok*, *broadcast* and *stopped_when* are conditions on a record. Each field that they
name must have the given value, or one of a list of values.

A field that is itself a list is different. There, *[1, 2]* means that its elements are
1 and 2, and *0* means that they are all 0.

In *ok*, *stop* and *stopped_when*, *"wheels.speed"* means that field in each group of a
list. A stop then keeps the list's other values.

# STOPS

These keys of a message say what it moves, and how to stop that. *rover-send*(1) says
when the tools send a stop. The *match* fields are the motor's address, so each node
gets its own stop.

*Without match, only the last motor that a message drove is stopped.* The tools warn
about that only if the field has a name such as *id*, *node*, *motor* or *channel*.

Most motor commands need only *match* and *stop*, as in _motor.toml_ above. This servo
needs more, because it has a mode and a brake:

```
# wheel.toml
name = "wheel"

[frame]
fields = [{ name = "id", type = "u8" }, { name = "kind", type = "u8" },
          { type = "payload" }]

[[messages]]
name = "mode"
when = { kind = 1 }
match = ["id"]
fields = [
  { name = "mode", type = "u8", values = { joint = 0, wheel = 1 } }]

[[messages]]
name = "drive"
when = { kind = 2 }
match = ["id"]
stop = { speed = 0 }
stop_needs = { message = "mode", values = { mode = "wheel" } }
fields = [{ name = "speed", type = "i8" }]

[[messages]]
name = "brake"
when = { kind = 3 }
match = ["id"]
stop = true
replaces = ["drive"]
```

```
$ rover-encode -L wheel.toml -p wheel.drive id=7 speed=0
070200
```

*stop = { speed = 0 }*
	The message starts motion. To stop it, it is sent again with these values. Its other
	fields stay as they last were.

*stop = "halt"*
	The message starts motion, and the named message stops it. That one takes its
	*match* fields from this one. It needs a default for each of its other fields.

*stop = false*
	The message may start motion, and no stop is safe. A tool that is cut short warns
	about it.

*stop = true*
	The message only stops, as a brake does. It can be sent even to a locked port.

*stopped_when = { emergency = true }*
	With these values, the message only stops.

*replaces = ["drive"]*
	This message ends the motion of those messages, for the nodes that it reaches. Their
	stops are then not sent. Use it wherever a device obeys only the last of several
	commands.

	If the message has *stopped_when* and no *stop*, it replaces them only with those
	values.

	A brake for one node does not end a motion that was broadcast. In that case the
	motion's stop is sent, and then the brake once more.

*stop_needs = { message = "mode", values = { mode = "wheel" } }*
	The stop is safe only in one mode. It is sent only if the last such message for that
	node had these values, and the device did not answer it with an error. Otherwise
	there is a warning.

	A device may miss a broadcast without any sign. So after the mode was set by a
	broadcast, the stop must be safe in both the old mode and the new. Without *values*,
	any such message will do. Add *assume = true* to assume the mode until the message
	is sent.

*resets = ["mode"]*
	After this message, such as a reboot, the mode of its nodes is no longer known.

The latest motion is stopped first. But messages that have *replaces* are stopped in the
order in which they were sent. That way, each motor ends with the stop of its last
command.

A tool keeps track of 65,536 addresses for each message, and warns if there were more.

# REGISTERS

A table of registers gives a device *rover-reg*(1). It also adds *\_registers* to the
decoded writes and replies. For Modbus or a servo, extend the built-in layout, and list
the registers:

```
# pump.toml
name = "pump"
extends = "modbus"
serial = { baud = 9600, line = "8N1" }

[registers.input]
pressure = { address = 0, type = "u16", scale = 0.01, unit = "bar" }
volume = { address = 1, type = "u32", byte_order = "word_swapped" }

[registers.holding]
speed = { address = 1, type = "u16", max = 3000, stop = 0 }
```

```
$ rover-decode -L pump.toml -p pump --fields _registers -o json \\
      -x '01 06 00 01 00 03 98 0b'
{"_registers":{"speed":3}}
```

*input* and *holding* are Modbus's _address spaces_. The servos have one, *table*.

A register is any field of fixed size, with the keys below. It fills whole addresses. A
smaller number lies in their lowest bits. If any higher bit is set, it is left out,
with a warning. Its *default* is the factory's value, and is never written for you. To
remove a base's register, write _NAME_ *= false*.

*address*
	As on the wire. It is required.

*access*
	*read* or *write*. Leave it out for both.

*eeprom = true*
	The device keeps it without power.

*restore = false*
	It is a state or a command, so it is skipped when a dump is restored.

*sets = "node"*
	It is the device's address. *rover-reg* checks and confirms a change of it.

*sets = "baud"*, *codes = { 9600 = 0, 19200 = 1 }*
	The same for the baud rate. Records then have the rate, and not its code. For the
	parity, use *sets = "line"*, with codes such as *{ 8N1 = 0, 8E1 = 1 }*.

## Registers that move

*A register without these keys is taken to move nothing.* They apply to every write that
the tools send or forward, whichever message carries it.

*stop = 0*
	Any other value starts motion, and this one stops it. With *stop = false*, it may
	start motion, and no stop is safe.

*stopped_when = 0*
	This value, or any of a list, starts nothing.

*stop_needs = { mode = "wheel" }*
	The stop is safe only while these registers have these values. The device must have
	confirmed their write, or have reported them to *rover-reg*.

*moves_unless = { torque_enable = 0 }*
	It is a setting that may start motion, except with these values.

*replaces = ["goal_position"]*
	It ends the motion of those registers.

## Keys of the whole table

*identify = { model = [1060, 1090] }*
	The values that tell this model from the others that extend the same layout. With
	*-p dynamixel*, *rover-reg* and *rover-scan* pick a table by them.

*eeprom.refused_unless = { torque_enable = 0 }*
	The device refuses a write to its EEPROM without these values. The error says so.

*eeprom.lost_unless = { lock = 0 }*
	It takes such a write, but loses it at power-off.

## Your own register protocol

Describe its messages as usual. Then say which of them read and write each space, and
which of their fields hold what. This is from *dynamixel*:

```
[spaces.table]
write = { message = "write", address = "address", data = "data" }

[spaces.table.read]
message = "read"
address = "address"
count = "size"
reply = "value.bytes"
data = "data"
```

*read*, *write*
	One table, or a list of them. The first that can hold a request is used. Its *data* is
	bytes, or has a number for each address. Leave out *count* if it is always 1, or if
	the data shows it. The device's address comes from *[node]*, below.

	For a message to several nodes, *each* names a field. For a read it is the list of
	nodes. For a write it is bytes: a node's address in one byte, then its data, and so
	on. It may also be a list of groups with their own fields, which is only decoded.

	*deferred = true* marks a write that waits for another message. It is only decoded.

*address_bits*
	How much one address holds. The default is 8, and Modbus has 16.

*most*
	The most addresses in one request. The default is 64.

*byte_order*
	The default for its registers, in place of the file's.

# FINDING A DEVICE

*[node]* says how the devices on a bus are addressed. *[scan]* gives *rover-scan*(1) its
probe and its speeds:

```
[node]
field = "id"
max = 252

[scan]
probe = "ping"
speeds = [1000000, 115200, "9600 8E1"]
wait = "2ms"
```

*field*, *min*, *max*, *default*
	The field of the requests that holds the address, and the addresses that a device can
	have. The range is the field's unless you give one. The default address is 1.

*probe*
	A request that has a *reply*, and does no harm. Any reply counts, also an error. If
	it needs values, write it as *{ message = "read", address = 0 }*.

*absent = { code = "gateway_target" }*
	A reply with these values says that the device is not there.

*speeds*
	What to try after the layout's own *serial*, the likeliest first. Without it, the
	usual speeds are tried.

*wait*
	The time within which most devices begin to answer. A bus is swept at this pace.
	Without it, each address gets the whole *reply_time*, or else 100 ms.

# WHEN NOTHING DECODES

Add *-o explain*. It shows the bytes that come nearest to a frame, and which bits each
field took. It also shows what a constant, a length or a checksum should have been.

If a loaded layout gives no frame at all, the tools try these common mistakes on the
first 2048 bytes:

- the other byte order
- a constant or a checksum with its bytes swapped
- another checksum, or another range for it
- an offset on the length
- another stuffing
- more or fewer bytes before the checksum

They name a change only if more than half of the bytes then decode:

```
rover-decode: with checksum = "crc16/modbus", 4 frames of link would fit
```

Give several frames that differ. A single 8-bit checksum fits many rules by chance.

# LIMITS

```
a frame                   65,535 bytes before stuffing, or less
                          if its size fields allow less
its fields of fixed size  4096 bytes
a line of text            4096 bytes, and 256 cells
groups, cases and lists   nested 8 deep, together
a field with choose       cases for 1024 values
line_end                  8 strings, of 8 bytes each
extends                   8 layouts deep
a file                    1 MiB, 16 frames, and 250,000 values
                          and names
```

Junk that looks like the start of a frame delays the frames after it. They wait until
its length has passed, or the line pauses. Directly after junk with many such long false
starts, a frame of over 256 bytes may be reported as damaged.

An element of a list cannot be empty. A template or a line of JSON cannot have *choose* or
*present_if*. JSON objects need a line end between them, and a key with a space in it
cannot be described. On a link, a colour code in the middle of a line breaks it.

# SEE ALSO

*rover-guide*(7), *rover-devices*(7), *rover-tools*(7), *rover-guess*(1)
