rover-layout(5)

# NAME

rover-layout - describe a bit-packed protocol to rover-tools

# DESCRIPTION

A layout file is TOML that describes messages of fixed size. Load it with *-L*
_FILE_, or put it in a folder of *ROVER_LAYOUT_PATH*, and every tool speaks it
as fast as a built-in protocol. A file with a built-in's name replaces it;
*rover-decode --describe -p* _NAME_ *-o toml* prints one to copy.

Any mistake, an unknown key included, is reported as _file_:_line_: and what is
wrong, with exit status 2.

# A REAL DEVICE

The SDS011 dust sensor sends ten bytes for each reading:

```
AA C0   D4 04   3A 0A   A1 60   1D    AB
head    PM2.5   PM10    ID      sum   tail
```

The two readings are little-endian tenths of a µg/m³, and the sum covers the six
bytes before it, which begin at offset 2. In *dust.toml*:

```
name = "dust"
byte_order = "little"

[[messages]]
name = "reading"
fields = [
  { name = "head", bits = 8, const = 0xAA },
  { name = "kind", bits = 8, const = 0xC0 },
  { name = "pm2_5", bits = 16, scale = 0.1, unit = "µg/m³" },
  { name = "pm10", bits = 16, scale = 0.1, unit = "µg/m³" },
  { name = "id", type = "bytes", bits = 16 },
  { name = "sum", bits = 8, checksum = "sum8", from = 2 },
  { name = "tail", bits = 8, const = 0xAB },
]
```

The constants and the checksum let the tools find frames among junk, and are
left out of records:

```
$ rover-decode -L dust.toml -p dust -x 'AA C0 D4 04 3A 0A A1 60 1D AB'
{"message":"dust.reading","pm2_5":123.6,"pm10":261.8,"id":"a160"}
```

While a layout is still wrong, *-o explain* shows which bits each field took and
what the checksum should be. Fuller files for the SDS011, the MH-Z19B CO2 sensor
and DYNAMIXEL servos are in _share/rover-tools/examples_.

# THE FILE

*name*
	The protocol's name: letters, digits, underscores and hyphens. Required.

*description*
	For people.

*byte_order*
	*big* (the default) packs fields from the most significant bit of each byte.
	*little* packs from the least significant, as AVR and ARM structs do.

*serial*
	*{ baud = 57600, line = "8N1" }*: defaults for *-b* and *--line*, when *-p* or
	*-r* names this protocol, or it is the only *-L*.

*[types]*
	Reusable field descriptions, each a table of field keys. A field, or another
	type, names one as its *type* and may override its keys.

*[[messages]]*
	One for each message, with *name* (which may hold dots), *fields*, and
	optionally *description*, *byte_order*, and the keys of *CONVERSATIONS*. Zero
	bits fill the last byte. A message is at most 4096 bytes.

# FIELD KEYS

*name*
	Its key in records. Constants, checksums and padding need none. It may not be
	*message* or begin with an underscore.

*type*
	See below; *uint* by default.

*bits*
	1 to 64; any multiple of 8 for *bytes* and *text*, and any number for
	*padding*.

*scale*, *offset*
	value = wire × scale + offset, in exact decimal arithmetic. A scale with more
	than 17 digits goes in quotes.

*min*, *max*
	Limits on the value. The encoder refuses what lies outside, and the decoder
	warns. A limit that lies between two steps is encoded as the step inside it.

*values*
	Names for wire numbers: *{ idle = 0, busy = 1 }*. Other numbers are then out
	of range, unless the field also has a scale, offset, min or max: then it is a
	quantity with a few special values, and a number given for it is a value.

*default*
	A value, not a wire number, for when the record has none. For an array, one
	value or a list of all.

*required_when*
	*{ mode = ["navigate"] }*: the default does not apply while that other field
	has one of those values. With several fields, any one suffices.

*const*
	Always this wire value (for *bytes* and *text*, this string). Constants tell
	messages apart and find frames in a stream. Above 2^63 it goes in quotes. For a
	*float*, *1.0* is that number, and an integer is its bits.

*count*
	An array of that many.

*fields*
	In place of a type, makes the field a group: an object in records, or with
	*count* a list of objects, which arguments and CSV cells hold as JSON. A group
	begins on a byte boundary, is whole bytes, and holds no checksum. Groups nest 8
	deep. *required_when* names fields of the same group.

*byte_order*
	Its own order, for a byte-aligned field of whole bytes.

*checksum*, *from*
	A checksum over the bytes from offset *from* (default 0) up to this field,
	which must be byte-aligned. It is stored in the field's byte order.

*unit*, *description*
	For people.

# CONVERSATIONS

These keys of a message say what answers it, and what it does to the motors.

```
name = "motor"

[[messages]]
name = "drive"
direction = "tx"
reply = "status"
match = ["id"]
stop = { speed = 0 }
fields = [
  { name = "kind", bits = 8, const = 1 },
  { name = "id", bits = 8 },
  { name = "speed", type = "int", bits = 16 },
]

[[messages]]
name = "status"
direction = "rx"
ok = { error = ["none"] }
fields = [
  { name = "kind", bits = 8, const = 2 },
  { name = "id", bits = 8 },
  { name = "error", bits = 8, values = { none = 0, overload = 1 } },
]
```

*direction*
	*tx* to the device, or *rx* from it. Where the direction of bytes is known, only
	such messages are tried, unless *-p* has none. A listener on one line may hear both
	ends of a bus, so there the other direction's messages with constants or a checksum
	are tried next.

*reply*
	The message or prefix that answers it, with or without the protocol's name. In a
	two-way capture or tap, a frame that several messages fit is the last request's
	reply, with a warning if the request before it had no answer. If two still fit, the one with more constants is printed, with a warning
	that names the other.

*match*
	Fields that say whom it is for. A reply is this request's only if those of them
	that it has are equal in both. They need the same scale and offset in both.

*broadcast*
	*{ id = 254 }*: values of *match* fields that address everyone. Any node's reply
	then counts, and such a stop stops them all.

*ok*
	As a reply, any other values are a failure, and exit status 1.

*stop*
	This message starts motion; see *rover-send*(1). To end it, it is sent again with
	these values, and its other fields as they last were. Or name another message:
	*stop = "halt"*, which takes its *match* fields from this one, and needs a default
	for each other field.

*stopped_when*
	*{ emergency = true }*: with these values it is a stop too.

In *broadcast*, *ok* and *stopped_when*, a field has a value or a list of values, and
each field that is named must agree. For an array, a list is its elements, and
one value stands for all of them. No key may name a group.

# TYPES

```
uint            unsigned
int             two's complement
sign_magnitude  the top bit is the sign
bool            true or false; 1 bit by default
float           IEEE 754, 32 or 64 bits; "nan", "inf" and "-inf" are
                strings, and a scaled float has 15 digits
shifted         the top exponent_bits are e, the rest s: s × 2^e
unix_ms         milliseconds since 1970; also takes ISO 8601 and now
bytes           hex in records
text            UTF-8, filled with zero bytes
padding         zero; anything else is a warning
```

With *--unscaled*, an *int* is its signed number, *bytes* and *text* are hex,
and every other field is its bits as an unsigned number.

# CHECKSUMS

```
sum8  negsum8  xor8  sum16
fletcher8            u-blox: 16 bits, always A then B
crc8/smbus  crc8/maxim  crc8/dvb-s2
crc16/modbus  crc16/xmodem  crc16/ccitt-false
crc32
```

Any other CRC of 1 to 64 *bits* is a table, in the terms of the usual CRC
catalogue, with input and output reflected alike:

```
checksum = { poly = 0x8005, init = 0, reflect = false, xorout = 0 }
```

# LIMITS

A layout cannot describe a message of varying length, or byte stuffing.

# SEE ALSO

*rover-tools*(7), *rover-decode*(1), *rover-encode*(1)
