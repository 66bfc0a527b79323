rover-figures(7)

# NAME

rover-figures - the size limits and the measured speed of rover-tools

# LIMITS

The tools run on Linux, 64-bit or 32-bit. *rover-layout*(5), *rover-guess*(1),
*rover-plot*(1) and *rover-mavlink*(7) have further limits of their own.

```
a layout's frame           65,535 bytes
a layout file              1 MiB; 250,000 values and names
a JSON record or CSV row   1 MiB; 40,000 values; nested 32 deep
a coproc packet            4096 bytes; periodic nested 8 deep
an aero message            65,507 bytes
a line of hex              no limit
one * in a dump            64 MiB
streams in one capture     64
TCP clients at once        64
input for --repeat         8 MiB of frames
errors and warnings        100 at once, then 1 a second, and a count
```

# SPEED

The figures are from _tests/bench/run_, which first checks that all outputs agree. The
machine was a 2-core Intel Xeon virtual machine at 2.6 GHz, with Debian 12 and g++ 12.

Each rate is for the whole process, and is the median of nine interleaved runs. The
input is a file of one million random *planetary.status* frames, and the output goes to
_/dev/null_. The baseline is a hand-written C decoder that uses *fgets* and one *printf*
for each frame.

```
                                   frames/s   times the baseline
C baseline, hex to JSON             590,000      1
Python with bitstruct's C module    110,000      0.19
rover-decode, hex to JSON         5,600,000      9.5
  with a user's layout file       5,650,000      9.6
  --fields latitude               9,260,000     15.8
  -o csv                          5,720,000      9.8
  -o text                         3,130,000      5.3
  from spaced hex                 4,730,000      8.1
  the same after a time and RX:   3,620,000      6.2
  from rows with an ASCII column  3,320,000      5.7
  from decimal                    2,770,000      4.7
  from a recording                2,300,000      3.9
  from xxd or hexdump             2,040,000      3.5
  from Python strings             1,700,000      2.9
  from xxd -i                     1,520,000      2.6
  from C arrays                   1,450,000      2.5
  from socat -x                   1,190,000      2.0
rover-encode, JSON to hex         2,400,000      4.1
  with _ts and _dir               2,170,000      3.7
  as Python writes it             2,360,000      4.0
  with the keys sorted            2,430,000      4.1
  from CSV                        1,850,000      3.2
```

JSON is read fastest when each line has the same keys and spacing as the one before. A
log is read fastest when its lines differ only in their digits.

Two kinds of input can be slower than the baseline. One has a line for each byte, as a
logic analyser's export does. The other is a log whose lines must be searched for a
checksum; see *rover-input*(7).

## Other protocols

```
a message of varying size   4.6 times the baseline; 4.5 in COBS
a tagged list               4.7 times the baseline
lines of JSON               2.2 times the baseline
a RoboClaw stream           3.4 times the baseline
u-blox and NMEA logs        4.8 to 8.7 times gpsdecode
a MAVLink log to JSON       6.3 times the baseline, also as a
                            stream; 1.5 with -o text
a protocol of 300 messages  0.57 times the rate of one message
```

The message of varying size is about 25 bytes of binary with a CRC. It has three to six
groups, at random. The tagged list is as long, and has three to five items in any order.
Only its JSON output has a fast path, and the other formats are about four times slower.

The lines of JSON are Waveshare's feedback, with seven numbers each. The RoboClaw stream
is binary, with commands, reads and their replies.

The u-blox and NMEA logs are four captures from the tests of gpsd, pyubx2 and pynmeagps,
each repeated to 20 MB. *ROVER_GNSS_LOGS* names their folder.

The MAVLink log is 1231 frames of ArduSub from the tests of Blue Robotics'
mavlink-server, repeated to a million. *ROVER_MAVLINK_LOGS* names its folder.

## Start-up and memory

```
one frame, whole process    2.7 ms, which is 3.7 times xxd on the
                            same file; 5.6 times without -p, and
                            9.1 for ubx, the largest layout
one frame of MAVLink        3.6 ms with the built-in messages, and
                            12 ms with all of ardupilotmega.xml
peak memory                 6.7 MiB, even for one endless line;
                            13.4 MiB for CSV without -p
ten times the input         at most 10 times the time, for each
                            protocol and for junk
```

## Plotting to SVG

```
two fields                  1,660,000 records/s
a track                     1,700,000
from CSV                    1,350,000
choosing among 13 fields      900,000
ten million records         7.4 MiB of memory, and a 56 kB file
```

## Live links

```
rover-sniff, loopback UDP   200,000 datagrams/s for 10 s, none lost
delay of a UDP tap          11.5 µs each way; socat's is 10.6 µs
```

The UDP rate was measured with *net.core.rmem_max* at 4 MiB. The delay is half of what
the relay adds to the median round trip. The ranges of the two relays overlap.

## Servos and meters

Each figure is one run on a pseudo-terminal. The devices of a scan answer at once, and
only at their own speed. A search for one device is told to end at its first find.

```
all 253 DYNAMIXEL IDs at 8 speeds       12.6 s
a Feetech with ID 9 at 1,000,000 baud    0.14 s
Modbus unit 9 at 19,200 baud             0.24 s
  at 9600                                0.72 s
  at 2400                                1.6 s; 0.7 s with -p sdm120
```

*rover-reg* polls six servos' positions with a sync read. Here each reply is held back
for as long as it and its request would take on a wire. A real USB adapter adds its own
delay.

```
at 57,600 baud               51 rounds/s, 98% of what the line allows
at 1,000,000 baud           826 rounds/s, 91%
with no delay            11,000 rounds/s
```

## From Ctrl-C to the stop

20,000 Sabertooth commands are waiting for a device that reads 960 bytes a second. Each
time is the slowest of three.

```
from a file                 0.03 s
over TCP                    0.05 s
on a shared port            0.08 s
from a pipe                 0.53 s
in a tap                    0.60 s
```

# SEE ALSO

*rover-tools*(7)
