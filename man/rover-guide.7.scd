rover-guide(7)

# NAME

rover-guide - how to do the common bench jobs with rover-tools

# DESCRIPTION

Each section is one job, and most need no hardware. Type the lines that begin with *$*,
in an empty folder. Under each is what a terminal shows.

A block that begins with a name such as *# tilt.csv* is a file. Save it under that name.

A command that ends with *&* plays the device in the background, and *kill %%* ends the
latest such command. With real hardware, leave those out and give its port, such as
_/dev/ttyUSB0_.

# THE FIRST MINUTE

*rover-sniff* listens on a port and prints each frame. *-p* names the protocol.
*rover-decode --list* shows the names that are built in.

Here *rover-send* plays a WT901 IMU on a virtual serial port, _/tmp/imu_:

```
$ rover-send pty:/tmp/imu -p wt901.angle roll=45 pitch=-22.5 yaw=0 \\
      --repeat 0 --interval 100ms &
rover-send: waiting for a reader on pty:/tmp/imu
$ rover-sniff /tmp/imu -p wt901 -n 2
rover-sniff: listening on /tmp/imu
09:15:00.100  rx  wt901.angle  roll=45°  pitch=-22.5°  yaw=0°  version=0
09:15:00.200  rx  wt901.angle  roll=45°  pitch=-22.5°  yaw=0°  version=0
rover-sniff: 2 frames, 0 errors, 0 bytes skipped
$ kill %%
```

*-n 2* ends it after two frames. Without that it runs until Ctrl-C.

For a real device, find its port with *rover-sniff --list-ports*. The protocol's name
also sets the baud rate. *--watch* shows a live table of the latest values:

```
rover-sniff /dev/ttyUSB0 -p wt901 --watch
```

# DECODE A PASTE

Give *rover-decode* the bytes as you found them: in a log line, a hex dump, or a C or
Python literal. Use *-x* for one line, and a file or standard input for more. Without
*-p*, it works out the protocol if it can:

```
$ rover-decode -x '10:15:02 RX: 01 03 04 00 fa 02 6c db 4f'
rover-decode: reading the bytes as modbus
rover-decode: skipping the prefix '10:15:02 RX:', and others like it
rx  modbus.registers  unit=1  values=[250,620]
```

When a frame is refused, *-o explain* shows why:

```
$ rover-decode -p modbus -x '01 83 02 c0 f2' -o explain; echo $?
modbus.exception  5 bytes  offset 0

   0     01       83       02       c0       f2
      00000001 10000011 00000010 11000000 11110010
      ╰ unit ╯ b╰──c──╯ ╰ code ╯ ╰───── crc ─────╯

   field       bits   wire    formula                    value
a  unit        0-7    1                                  1
b  (constant)  8      0x1     constant                   ok
c  function    9-15   3                                  3
d  code        16-23  2                                  illegal_address
e  crc         24-39  0xf2c0  crc16/modbus of bytes 0-2  wrong
     ◀ should be 0xf1c0

rover-decode: offset 0: modbus.exception: crc is 0xf2c0, but should be 0xf1c0
1
```

The exit status 1 says that some input was rejected.

# WORK OUT AN UNKNOWN DEVICE

*rover-guess* finds the frames and the checksum in a capture. It writes a _layout_,
which is a file that describes a protocol. Twenty frames that differ are usually enough.
These five will do:

```
# motor.txt
aa 55 01 00 64 27
aa 55 01 00 c8 5c
aa 55 02 01 2c 6d
aa 55 02 ff 38 2e
aa 55 01 03 e8 3b
```

```
$ rover-guess motor.txt > guess.toml
rover-guess: 5 frames of 6 bytes, one per line
rover-guess: sync aa 55
rover-guess: checksum: crc8/opensafety, over the bytes from 2 on; it fits 5 of 5 frames (by chance: under 1e-7)
rover-guess: the layout decodes 5 frames
rover-guess: next: save the layout as guess.toml, and run rover-decode -L guess.toml -p guess motor.txt
$ rover-decode -L guess.toml -p guess -x 'aa 55 02 00 00 1c'
guess.frame  bytes2="020000"
```

*-L* loads the layout, and *-p* names the protocol in it. Now edit _guess.toml_ to give
the fields their names, types and scales. The next two jobs explain its keys.

To guess from a live device, pipe ten seconds of it in. Make its values change
meanwhile:

```
rover-sniff /dev/ttyUSB0 -b 115200 --duration 10s |
    rover-guess > guess.toml
```

# WRITE A LAYOUT

List each message's fields in the order in which they are sent. This probe sends *AA
55*, a 16-bit temperature in tenths of a degree, and a state. The last byte is the sum
of the three before it:

```
# probe.toml
name = "probe"
byte_order = "little"
serial = { baud = 115200 }

[[messages]]
name = "reading"
fields = [
  { type = "u8", const = 0xAA },
  { type = "u8", const = 0x55 },
  { name = "air", type = "i16", scale = 0.1, unit = "°C" },
  { name = "state", type = "u8", values = { idle = 0, busy = 1 } },
  { checksum = "sum8", from = "air" },
]
```

Check it in both directions. A message's full name is the protocol's, a dot, and its
own:

```
$ rover-decode -L probe.toml -p probe -x 'aa 55 d7 00 01 d8'
probe.reading  air=21.5 °C  state=busy
$ rover-encode -L probe.toml -p probe.reading air=-3 state=idle
aa55e2ff00e1
```

*rover-sniff*, *rover-send* and *rover-plot* take the same *-L* and *-p*. If nothing
decodes, add *-o explain*. *rover-layout*(5) has all the keys, including those for lists
and for lines of text.

# DESCRIBE COMMANDS, REPLIES AND MOTORS

This winch controller puts the same header and CRC around every message. Describe those
once, in *[frame]*. Each message's own fields go where the *payload* is.

```
# winch.toml
name = "winch"
byte_order = "little"

[frame]
fields = [
  { type = "u8", const = 0xA5 },
  # the number of bytes from node through payload
  { name = "size", type = "u8", length = ["node", "payload"] },
  { name = "node", type = "u8" },
  { name = "command", type = "u8" },
  { type = "payload" },
  { checksum = "crc16/ccitt-false", from = "size" },
]

[[messages]]
name = "drive"
when = { command = 2 }  # the header value for this message
reply = "status"        # the message that answers it
match = ["node"]        # the field that chooses the motor
stop = { rpm = 0 }      # how to stop the motor
fields = [{ name = "rpm", type = "i16", min = -3000, max = 3000 }]

[[messages]]
name = "status"
when = { command = 0x82 }
fields = [{ name = "rpm", type = "i16" }]
```

```
$ rover-encode -L winch.toml -p winch.drive node=1 rpm=500
a5040102f401fa4f
$ rover-decode -L winch.toml --describe -p winch.drive | grep Stop
Stopped by winch.drive, which resets rpm, for each node
```

*If a field chooses the motor, such as an ID or a channel, name it in match.* Each motor
then gets its own stop. Without that, only the last one is stopped.

# SEND A REQUEST AND READ THE REPLY

Name a message with *-p*, and give its values as _FIELD_=_VALUE_. *-w* says how long to
wait for the reply, such as *200ms*. A bare number is seconds. *rover-decode --describe -p*
_NAME_ shows a message's fields.

Here *rover-sim* plays an I/O board. Its one message has three fields: *dest* is the
board's address, *src* is ours, and *commands* says what to do. We read its input number
3:

```
$ rover-sim coproc pty:/tmp/board > board.log &
rover-sim: listening on pty:/tmp/board
$ rover-send /tmp/board -p coproc.packet dest=1 src=2 \\
      commands='read 3' -w 5s
09:15:00.100  rx  coproc.packet  dest=2  src=1
  commands=[{"op":"datais","port":3,"value":0}]
$ kill %%
```

If no reply comes, the exit status is 4. For a real servo, or for bytes from a
datasheet:

```
rover-send /dev/ttyUSB0 -p dynamixel.ping id=1 -w 100ms
rover-send /dev/ttyUSB0 -x 'ff 01 86 00 00 00 00 00 79' -w 1s
```

# FIND A SERVO OR A METER

A used servo has an unknown baud rate and ID. *rover-scan* tries them all, and names the
model. This job and the next need the device itself.

```
rover-scan /dev/ttyUSB0 -p dynamixel
```

For a Feetech or an AX-12A, use *-p dynamixel1*. For a meter, use *-p modbus*. For a
sensor that talks by itself, leave out *-p*, and nothing is sent. On a terminal, the
tool ends with the next command to run.

# READ AND WRITE REGISTERS

*rover-reg* takes the names of a device's registers. *rover-reg --list -p xl430* shows
them. Watch a servo while you turn it by hand, and then turn it as a wheel for a second:

```
rover-reg /dev/ttyUSB0 -p xl430 --watch present_position
rover-reg /dev/ttyUSB0 -p xl430 operating_mode=velocity \\
    torque_enable=1 goal_velocity=20 --for 1s
```

With the model's name for *-p*, a tap or a paste also shows which registers a program
reads and writes:

```
$ rover-decode -p xl430 -x fffffd0001060003410001cce6
xl430.write  id=1  address=65  data="01"  _registers={"led":1}
```

# SIT BETWEEN A PROGRAM AND ITS DEVICE

A _tap_ shows both sides of a conversation. *rover-sniff* makes a virtual port, and you
point your program at that. Every byte is forwarded to and from the real port, which you
give with *--to*.

Here the program is *coproc-packet*. What it sends is *tx*, and what the device sends is
*rx*:

```
$ rover-sim coproc pty:/tmp/board > board.log &
rover-sim: listening on pty:/tmp/board
$ rover-sniff pty:/tmp/tap --to /tmp/board -p coproc &
rover-sniff: listening on pty:/tmp/tap
$ coproc-packet send /tmp/tap --dest 1 --src 2 -w 5s read 3 > /dev/null
09:15:00.100  tx  coproc.packet  dest=1  src=2
  commands=[{"op":"read","port":3}]
09:15:00.101  rx  coproc.packet  dest=2  src=1
  commands=[{"op":"datais","port":3,"value":0}]
$ kill %%
rover-sniff: 2 frames, 0 errors, 0 bytes skipped
$ kill %%
```

The program's baud rate does not reach the device. Give it to the tap with *-b*, unless
*-p* sets it. When the tap ends, it stops the motors that your program started.

# RECORD, REPLAY AND PLOT

*--record* saves the raw bytes with their times, as a _recording_. You can decode it
later, also with another layout. Here the IMU's values come from a table:

```
# tilt.csv
roll,pitch,yaw
0,0,0
22.5,0,0
45,-22.5,0
```

```
$ rover-send pty:/tmp/imu -p wt901.angle --interval 100ms < tilt.csv &
rover-send: waiting for a reader on pty:/tmp/imu
$ rover-sniff /tmp/imu -p wt901 -n 3 --record run.jsonl > /dev/null
rover-sniff: listening on /tmp/imu
rover-sniff: 3 frames, 0 errors, 0 bytes skipped
```

Turn the recording into CSV, or into a picture:

```
$ rover-decode -p wt901 run.jsonl -o csv --fields roll,pitch
roll,pitch
0,0
22.5,0
45,-22.5
$ rover-decode -p wt901 run.jsonl | rover-plot --fields roll > roll.svg
```

If its output is a terminal, *rover-plot* draws there. With your own layout, give it
*-L* too, so that it can show the units.

*--replay* sends the recording again with its own timing. Here it goes to a listener on
a UDP port:

```
$ rover-sniff udp://127.0.0.1:5005 -p wt901 -n 3 -o json --fields roll &
rover-sniff: listening on udp://127.0.0.1:5005
$ rover-send udp://127.0.0.1:5005 -p wt901 --replay < run.jsonl
{"roll":0}
{"roll":22.5}
{"roll":45}
rover-sniff: 3 frames, 0 errors, 0 bytes skipped
```

# DRIVE MOTORS SAFELY

*A motor command alone leaves the motor running.* Add *--for*, and *rover-send* stops it
after that time. It also stops it on Ctrl-C, and after an error. The lines with *event*
are the simulated rover's:

```
$ rover-sim susp udp://127.0.0.1:5006 &
rover-sim: listening on udp://127.0.0.1:5006
$ rover-send udp://127.0.0.1:5006 -p susp.lmov speed=60 --for 1s
{"event":"drive","left":60,"right":0}
{"event":"halt","reason":"stop"}
rover-send: sent the stop: susp.stop
```

*--for* also repeats the last command, so that a device's own timeout does not stop it
early. For several motors, put their commands in a table. Then repeat the whole table,
with *--repeat 0* and an *--interval*:

```
# forward.csv
message,speed
susp.lmov,60
susp.rmov,60
```

```
$ rover-send udp://127.0.0.1:5006 -p susp --for 2s \\
      --repeat 0 --interval 50ms < forward.csv
{"event":"drive","left":60,"right":0}
{"event":"drive","left":60,"right":60}
{"event":"halt","reason":"stop"}
rover-send: sent the stop: susp.stop
$ kill %%
```

Before you connect a real motor:

- Always give *-p*, even with *-x*. Without it, the tool cannot know how to stop the
  motor.
- Look up your device under *STOPS* in *rover-devices*(7). Some commands have no safe
  stop, and the tool then prints a warning.
- In your own layout, give each motor command a *stop* and a *match*, as _winch.toml_
  does above.
- If the device answers its commands, add *-w*. Otherwise you do not see when it refuses
  one.
- Turn on the device's own timeout. No program can stop a motor through a cable that has
  come out.

# USE THE TOOLS FROM A SHELL SCRIPT

In a pipe, *rover-sniff*, *rover-send* and *rover-decode* print one line of JSON for
each frame, which *jq*(1) can read. Messages go to standard error. The exit status is 0
for success, and 4 for no reply:

```
# read-port.sh
set -o pipefail
for node in 1 7; do
  if value=$(rover-send /tmp/board -p coproc.packet dest=$node src=2 \\
      commands='read 3' -w 2s 2> /dev/null | jq '.commands[0].value')
  then echo "node $node: $value"
  else echo "node $node: failed with status $?"
  fi
done
```

```
$ rover-sim coproc pty:/tmp/board > board.log &
rover-sim: listening on pty:/tmp/board
$ bash read-port.sh
node 1: 0
node 7: failed with status 4
$ kill %%
```

If the script starts *rover-sim* or *rover-sniff* itself, have it wait for their line
*listening on*, which is on standard error.

# USE THE TOOLS FROM PYTHON

Keep one *rover-send* open on pipes. Write a line of JSON for each request, and read a
line for its reply. With *--with-errors*, a timeout or a refused request gives a line
too, which has the key *\_error*. *--keep-going* keeps the tool running after a refused
request.

```
# ask.py
import json
import subprocess

link = subprocess.Popen(
    ["rover-send", "/tmp/board", "-p", "coproc.packet", "-w", "2s",
     "--with-errors", "--keep-going"],
    stdin=subprocess.PIPE, stdout=subprocess.PIPE,
    stderr=subprocess.DEVNULL, text=True)

def ask(**request):
    print(json.dumps(request), file=link.stdin, flush=True)
    return json.loads(link.stdout.readline())

try:
    for node in (1, 7, 99):
        read = {"op": "read", "port": 3}
        reply = ask(dest=node, src=2, commands=[read])
        print(node, reply.get("_error") or reply["commands"][0]["value"])
finally:
    link.terminate()  # this also stops any motors
    link.stdin.close()
    link.wait()
```

```
$ rover-sim coproc pty:/tmp/board > board.log &
rover-sim: listening on pty:/tmp/board
$ python3 ask.py
1 0
7 timeout
99 refused
$ kill %%
```

Keep the *finally*. If your program crashes without it, the input just ends, and any
motors keep running.

To send several kinds of message, give only the protocol to *-p*. Then put the full name
in each request, as in *"message": "winch.drive"*.

To only listen, start *rover-sniff* in the same way, and loop over the lines of its
output.

# SEE ALSO

*rover-tools*(7), *rover-devices*(7), *rover-layout*(5)
