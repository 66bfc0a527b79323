rover-reg(1)

# NAME

rover-reg - read and write the registers of servos and meters by name

# SYNOPSIS

*rover-reg* _ENDPOINT_ *-p* _NAME_ [_OPTION_...] [_REGISTER_[=_VALUE_]...]++
*rover-reg* _ENDPOINT_ *-p* _NAME_ [_OPTION_...] < _RECORDS_++
*rover-reg* *--list -p* _NAME_

# DESCRIPTION

Writes each _REGISTER_=_VALUE_, and then reads each _REGISTER_. With no names it reads
them all. It prints one record for each device, with the values in their units.

The built-in tables are *xl430*, *xm430*, *xl330*, *ax12a*, *sts3215*, *sdm120* and
*pzem004t*. To add your own, see *rover-layout*(5). If you do not know a device's speed
or address, use *rover-scan*(1) first.

With *-p dynamixel* or *-p dynamixel1*, it reads each servo's model number and picks the
table. An unknown model is an error. If you name a table, it is trusted. Only a read of
*model* then warns that it is the wrong one.

# EXAMPLES

Read two servos, and move one:

```
rover-reg /dev/ttyUSB0 -p xl430 --node 1,2 present_position
rover-reg /dev/ttyUSB0 -p xl430 torque_enable=1 goal_position=1024
```

Log a meter once a second:

```
rover-reg /dev/ttyUSB0 -p sdm120 voltage power --interval 1s -o csv
```

Read a float that no table has:

```
rover-reg /dev/ttyUSB0 -p modbus --node 7 input:0x10:f32
```

# OPTIONS

*--node* _LIST_
	The devices' addresses, such as *1,2,5-8*. These are servo IDs or Modbus units. The
	default is the factory's, which is 1, or 248 for *pzem004t*. The broadcast address
	takes writes, but nothing confirms them.

*--list*
	List the registers, with their addresses, ranges and units. With *-o json* there is
	a record for each.

*--repeat* _N_++
*--interval* _TIME_
	Read _N_ times, once in each interval. 0 is forever, which is also the default with
	*--interval*. Each record then has *\_ts*. The writes are done only once, unless
	there is nothing to read.

*--watch*
	Show a live table, ten times a second unless you give *--interval*. *q* ends it.

*--duration* _TIME_
	End after this long. If it has started a wheel, it waits until then, and stops it.

*--for* _TIME_
	Keep the motion going this long, and then stop it.

*--no-stop*
	Never send a stop.

*-w*, *--wait* _TIME_
	Wait this long for each reply, besides its time on the wire. The default is 500 ms.

*--retries* _N_
	Send a request again, up to _N_ times, if no reply comes.

*--echo*
	The adapter sends back all that it is given. The tool notices that by itself, but
	without this option it has to read some Modbus writes back.

*--record* _FILE_
	Also append the raw bytes to a recording.

*--force*
	Write a value that is out of range, if it fits its bits.

*-p*, *--protocol* _NAME_++
*-L*, *--layout* _FILE_++
*--checksum* _NAME_++
*-o*, *--output* *json*|*text*|*csv*++
*--fields* _A,B_++
*-u*, *--unscaled*++
*--strict*++
*-b*, *--baud* _N_, *--line* _8N1_, *--flow* _MODE_++
*--dtr* _STATE_, *--rts* _STATE_, *--settle* _TIME_, *--reconnect*++
*-h*, *--help*, *--version*
	See *rover-tools*(7). *--fields* takes whole registers only.

# A REGISTER THAT NO TABLE HAS

Write it as _SPACE_:_ADDRESS_:_TYPE_. That text is also its key in the record.

```
holding:100:i16                 Modbus, function 3
input:0x10:f32                  Modbus, function 4
input:0x10:u32:word_swapped     the low 16 bits come first
holding:0:u16[8]                a list
holding:20:text[12]             12 bytes of text; also bytes[12]
table:116:i32=2048              a write to a servo
```

An address is the one on the wire. So a manual's 40001 is *holding:0*, and its 30001 is
*input:0*. The last part may also be *big* or *little*. Coils have no space; use
*rover-send*(1) for them.

# READING

Neighbouring registers go in one request. A request passes over other addresses only if
the table has registers at all of them. Several servos go in one sync read. Those that
do not answer it are asked again, one at a time.

A device that does not answer gives exit status 4, and the others are still read. A
register that is refused gives status 1, and is left out of the record.

A value that may be a late reply to another request is never printed. It is read again.
In a poll, a device that has been silent twice is then asked only every 10 s, as long as
another one answers.

While another tool sends on a shared port, they take turns. That adds about 10 ms to
each request.

A servo may report a fault along with its values, such as overheating. The record then
has a warning.

# WRITING

Every name and value is checked before anything is written. The writes go in the order
given. Neighbours that follow each other go in one request.

A value is rounded to the register's step. You get a warning if that turns it into 0,
which often means "off" or "no limit".

The first write that fails ends the run. A refusal gives exit status 1, with the
device's own error. Before that, the tool tries the registers one by one, and on Modbus
both function 6 and function 16. Some devices have only one of them.

Several servos go in one sync write. No servo answers that, so the values are read back.
So is any other write whose reply is missing, or could be an echo.

A DYNAMIXEL X refuses a write to its EEPROM while its torque is on. *rover-reg* never
turns the torque off by itself, since a joint could fall.

A Feetech takes such a write, but loses it at power-off while its *lock* is 1. You then
get a warning. To keep the value, unlock it in the same command:

```
rover-reg /dev/ttyUSB0 -p sts3215 lock=0 p=16 lock=1
```

## Changing an ID or a baud rate

Write it like any other register. A baud rate is the rate itself, unless you give *-u*.

```
rover-reg /dev/ttyUSB0 -p sts3215 --node 1 id=6 baud=115200
```

The change is refused if another device already answers there. Afterwards it is
confirmed at the new ID or rate, and the rest of the command goes on there. A Feetech is
unlocked for the change, and locked again. If a meter only stores the value for its next
start, a note says so. All PZEM meters obey 248, so connect only one to change its unit.

A new rate can be confirmed only on a serial port that no other tool shares. Elsewhere
it is refused. A write as _SPACE_:_ADDRESS_:_TYPE_ has none of these checks.

## Stops

If the tool is cut short, it stops the wheels that it started, as *rover-send*(1) does.
That means a signal, a failed write, a lost link, or the end of *--for* or *--duration*.
At a normal end, the motion goes on.

A stop is a speed of 0, and leaves the torque on. On a Feetech or an AX-12A, that is
safe only in wheel mode. So the mode is read first if the run will last, or else after a
failed write. A motion with no safe stop, such as a move to a position, gets a warning
instead.

*--for* does not send the write again. To keep a watchdog quiet, add *--interval*.

# SAVING AND COPYING SETTINGS

With no names, records on standard input are written. They may be JSON or CSV.

```
rover-reg /dev/ttyUSB0 -p xl430 --node 1 > saved.json
rover-reg /dev/ttyUSB0 -p xl430 --node 2 < saved.json
```

Without *--node*, each record goes to the node that it came from. With it, one device's
record is copied to those nodes. If the input has several devices, *--node* picks among
them. Give *-u* to both commands, or to neither.

It skips what is read-only, the ID, the baud rate, the lock, the watchdog, and whatever
may start motion. A note lists them. A Feetech's or AX-12A's mode and limits are written
only while its torque is off. A Feetech is unlocked meanwhile.

If the input is a terminal or is empty, the tool reads all registers instead. It also
does so if you give *-o*, *--fields*, *--watch* or a repeat. To insist on records, give
*-* as the only name. In a loop that reads its own input, add *< /dev/null*.

# SEE ALSO

*rover-scan*(1), *rover-send*(1), *rover-devices*(7), *rover-layout*(5)
