rover-devices(7)

# NAME

rover-devices - the real devices that rover-tools knows by name

# DESCRIPTION

Each of these devices has a built-in layout, with its serial settings. So its name is
all that a tool needs.

*No layout was tried on hardware.* Each section gives the source of its facts, and the
real frames that it was checked on. Other messages were checked only on frames computed
from that source.

What could not be confirmed is left out. Such a frame is printed as _NAME_*.unknown*,
with its payload in hex. It is an error if the protocol's frames have no length.

# EXAMPLES

See a device's messages, and the fields of one of them:

```
rover-decode --list -p vesc
rover-decode --describe -p vesc.values
```

Watch a lidar:

```
rover-sniff /dev/ttyUSB0 -p ld06 --watch
```

To add a message, write a layout that *extends* the built-in one; see
*rover-layout*(5). For larger changes, edit a copy, and load it with *-L*:

```
rover-decode --describe -p vesc -o toml > vesc.toml
```

# STOPS

When *rover-send* or a tap is cut short, it sends these stops; see *rover-send*(1). A
stop of 0 is the same command again, with 0 in it.

For motion that has no stop, the tool prints a warning. In these protocols, an *unknown*
frame gets that warning too. The table includes the rovers' protocols. For a model
such as *xl430*, the stops are in its own section.

```
Protocol       Command                        Its stop
aero           SetSpeedCommand                speeds of 0
               BladderCommand                 none
create2        drive commands, brushes        0
               clean, spot, dock              power
crsf, ibus     channels                       none
dynamixel      goal_velocity                  0
               sync_velocity                  halt
               goal_pwm, goal_current         0 (note 1)
               torque on                      none (note 2)
               goal_position, write,          none
               other sync and bulk writes
dynamixel1     ax_wheel                       0
               sts_goal, sts_move,            speed 0 (note 1)
               sts_goal_speed
               sts_mode                       none (note 2)
               sts_wheel, sts_speed           0 (note 3)
               ax_goal, ax_speed, action,     none
               sts_calibrate, other writes,
               sts_reset_turns
hoverboard     command                        0
kobuki         drive                          0
               commands                       halt
lx16a          mode (motor)                   speed 0
               move, move_start               move_stop
               set_id                         none (note 4)
maestro        targets, go_home               none
mavlink        sticks, modes, missions        hold (note 5)
               servos; anything on aircraft   none
modbus (all)   every write                    none
msp            set_motor_one_way              1000
               set_motor_3d                   1500
               set_raw_rc, set_motor,         none
               motor_command
odrive         velocity                       0
               torque                         hold
               enable                         none (note 2)
               moves, write, system, other    none
planetary      command                        none
roboclaw       power, duty, speed             0
               speed_accel                    hold
roboteq        drive, drive_both              0 (note 6)
               go                             0 (note 7)
               speed                          0
               set_mode                       none (note 8)
               go_both, position, move,       none
               release, other
rosserial      a sketch's own topics          none
rplidar        scans                          stop
               set_pwm, set_rpm               0
               the A1's motor                 none (note 9)
sabertooth     every drive command            0
               shutdown off=false             none
sbus           channels                       failsafe
serialtransfer packet                         none
susp           lmov, rmov                     stop
vehicle        throttle commands              brake
               steering commands              none
vesc           duty, current, rpm             0
               set_position, set_servo        none
waveshare      wheels, pwm, drive             0
               gimbal                         none
wheeltec       drive                          0, and no docking
xbee (both)    transmits, remote_at           none
yahboom        drive, motors                  0
               run                            state stop
               servo, bus_servo, arm          none
ydlidar        scans                          stop
               the X4's motor                 none (note 10)
```

. Only after the mode was set in the same run. That is *operating_mode* to *pwm* or
  *current*, or *sts_mode* to *wheel*. In another mode, this stop would drop a joint's
  load, or drive at full speed.
. The motor moves to the goal that it holds. There is no warning if a new goal follows.
. Not after *sts_mode* has set a mode other than *wheel*.
. It starts nothing, but a stop for the old ID no longer reaches the servo.
. For rovers and boats; see *rover-mavlink*(7).
. Not after *set_mode* has set a position or torque mode.
. Only after *set_mode* has set open loop or a speed mode in the same run, with no
  *other* since.
. There is no warning if a *go*, *drive* or *speed* for that channel follows.
. It turns while DTR is off, and gets no warning. *--dtr on* stops it.
. It turns while DTR is on, and gets no warning. *--dtr off* stops it.

*coproc* marks nothing as motion, because only you know what its ports drive.

# DEVICES

## ax12a

The registers of the DYNAMIXEL AX-12A, on top of *dynamixel1*; see *rover-reg*(1).
Positions are in steps. *moving_speed* is stopped only in wheel mode, where both limits
are 0.

Source: the ROBOTIS e-Manual. Checked on: the addresses in the maker's library.

## bno08x

CEVA's BNO080, BNO085 and BNO086 IMUs in UART-RVC mode, at 115200 baud. *reading* has
yaw, pitch and roll in degrees, and acceleration in mg.

The three *reserved* bytes stay hex, although the BNO086 uses two of them. The banner
after a reset is skipped as junk. The SHTP mode is not described.

Source: the BNO080 datasheet. Checked on: its example frame.

## create2

The Open Interface of the iRobot Create 2 and Roomba 600, at 115200 baud. It has the
modes, cleaning, the three drive commands, brushes, lights, songs and sensor requests.
Send *start* and *safe* before driving.

After *start_stream ids=100*, *stream_all* has every sensor by name. Any other list
gives *stream*, whose *sensors* has the *id* and *value* of each packet. A group
packet's value is an object. If one packet is undefined or out of range, the record has
only the bytes.

Distance and angle are wrong up to firmware 3.4, and so have no unit. The replies to
*sensors* and *query* are not described. Commands have no checksum, and other opcodes
are errors.

Source: iRobot's specification of August 2016, with libcreate and pycreate2 for the
order of bits. Checked on: the specification's four frames. Only one is a stream, of two
packets.

## crsf

TBS Crossfire and ExpressLRS, at 420000 baud. TBS specifies 416666, and 400000 at the
handset.

It has *channels*, *subset_channels* of 11 bits, *link_statistics*, *gps*, *vario*,
*battery*, *rpm*, *temperatures*, *voltages*, *attitude*, *flight_mode*, *heartbeat*,
*ping* and the baud rate proposal. Parameters, barometric altitude and the rest are
*unknown*.

Channels are raw numbers, where 992 is 1500 µs. Battery and GPS speed have Betaflight's
scales, which differ from the specification's. Towards the handset, ExpressLRS sends
RSSI with a sign. It is then out of range, with a warning, and the true value is -256
minus it.

*Channels have no stop*, because no value is safe on every vehicle. Set up the vehicle's
own failsafe, which acts when the frames end.

Source: TBS's specification, and Betaflight's source. Checked on: four frames from
drivers' tests and notes, one of them captured.

## dynamixel

ROBOTIS X-series servos in Protocol 2.0, at 57600 baud. It has ping, read and write,
their sync and bulk forms, the mode, the torque and the four goals. *read_position* and
*read_state* have scaled replies. Addresses and scales are the XM430's. Current stays in
the model's own steps.

Only the request says what a reply holds. A general read gives a *value*. A 3-byte reply
without its request is taken as *ping_status*. To print all the replies to a sync or
bulk read, give *-n*.

Reg write, action, reset and clear are *unknown*. For registers by name, use the model's
layout: *xl330*, *xl430* or *xm430*.

In a position mode, *goal_pwm* and *goal_current* are limits, and 0 would let the joint
fall. To have them stopped, send *operating_mode* in the same run. A general *write* is
stopped only if it is exactly one of the goals. *halt* sets the velocity of the whole
bus to 0.

The bus is half duplex. So a servo that is set not to answer writes takes about 40 of
them a second. Sync writes have no such limit.

Source: the ROBOTIS e-Manual. Checked on: its frames, and a stuffed frame from a
driver's tests.

## dynamixel1

DYNAMIXEL Protocol 1.0 and Feetech's STS series, at 1000000 baud. Ping, read, write and
sync write work for both, with their data in hex. Bulk read is *unknown*.

Feetech's protocol also has *sync_read*, *reboot*, *sts_backup*, *sts_reset_turns* and
*sts_calibrate*. To print all the replies to a sync read, give *-n*. An STS does not
answer *reboot*, and its torque should be off first.

The *ax\_* and *sts\_* messages assume that maker's control table. Feetech's big-endian
SCS series needs the general messages. For registers by name, use *ax12a* or *sts3215*.

*An STS's speed has no fixed unit.* It counts single steps a second if bit 2 of register
18 is set, and 50 steps a second if not. Read that with *read address=18 size=1*.

Nothing marks a frame's direction, so every instruction could also be a status with
errors. Without its request, such a frame is printed as the instruction. A general
instruction then has a warning. A status with only *range_error* reads as *reboot*, for
example.

Use *ax_wheel*, *sts_wheel* and *sts_speed* only in wheel mode. Their stop is a speed of
0, which in position mode can mean full speed. The bytes do not show the mode. So a tap,
or a paste, shows these three as *ax_speed*, *sts_move* and *sts_goal_speed*.

Source: the ROBOTIS e-Manual, and Feetech's protocol, memory table and libraries.
Checked on: the example frames of both makers.

## hoverboard

A hoverboard's mainboard that runs the UART variant of hoverboard-firmware-hack-FOC, at
115200 baud.

*command* has *steer* and *speed*. As shipped, 1000 is full scale, and more has the same
effect. Up to 1500 is allowed, for builds with field weakening and a wider input range.

The firmware times out after 0.8 s, so use *--for* or *--repeat 0*. *feedback* has the
wheels' speeds, the battery and the temperature. The last two are only as good as the
firmware's calibration.

The sideboard, iBUS and debug protocols are not described. Nor are forks with other
fields.

Source: the firmware's code. Checked on: one captured feedback frame, and one command
from a builder's log.

## ibus

FlySky's receivers, at 115200 baud. *channels* is in µs. The sensor port has *discover*,
*get_type* and *get_value*. A sensor's value stays a raw unsigned number.

Some receivers use the top four bits of a channel, as for channels 15 to 18. The number
is then above 4095, and has a warning. Read those with *-p ibus.channels_18*.

Frames are sent 0.5 ms apart, as Betaflight needs. The IBusBM library needs 3 ms, so
give it *--interval 7ms*. *Channels have no stop*, as for *crsf*.

Source: the IBusBM library, and Betaflight's source. No document of the maker was found.
Checked on: three frames in that library's comments.

## kobuki

Yujin Robot's Kobuki, the base of the TurtleBot 2, at 115200 baud. *drive* has a *speed*
in m/s and a *radius* in m. A radius of 0 is straight on, and *spin* turns on the spot.
It also has sounds, the outputs and LEDs, and the PID gains.

*feedback* has the seven usual items, 50 times a second. A frame with any other items is
a *report*, which lists them. The answer to *get_info* or *get_gains* is in one of the
next reports, so add *-n 5*.

A frame with several commands, or an undescribed one, is *commands*. It may hold a
drive, so it is always stopped. *outputs* turns off each power socket that it leaves
out.

Source: the maker's protocol specification and driver. Checked on: three feedback frames
and one command from a driver's tests.

## ld06

LDROBOT's LD06 and LD19 lidars, at 230400 baud. A *scan* is 12 points between a start
and an end angle, with distances in mm. The angle of each point is not computed. The
lidar takes no commands.

Source: the maker's SDK. Checked on: its manual's example frame, as drivers quote it.

## lx16a

Hiwonder (LewanSoul) LX-16A bus servos, at 115200 baud. It has moves in degrees, motor
mode, torque, ID, trim and angle limits. It can read the position, voltage, temperature
and those settings. Writes get no reply.

The LED, the voltage and temperature limits, and the reads of a move and of torque are
*unknown*. The maker gives no unit for the measured voltage. We use millivolts, as its
voltage limits do.

Source: the maker's protocol document, which has no example frames. Checked on: three
frames from drivers' tests and documentation.

## maestro

Pololu Maestro servo controllers, at 9600 baud. It has targets in microseconds, speed
and acceleration limits in the device's steps, and go home. It can read the position,
motion and error bits. Script and PWM commands are errors.

A command with *device=12* is in the Pololu form, and one without it is in the compact
form. *mini_ssc* is the third form. The *maestro.crc* messages add the CRC-7. Replies
are bare bytes, so they need their request or *-p*.

*Nothing has a stop*, because only you know the neutral pulse of a wheel or a speed
controller.

Source: the user's guide, and Pololu's Arduino library. Checked on: the guide's frames.
Its CRC example is not a whole command, so it checks only the sum.

## mavlink

ArduPilot and PX4 vehicles. It is described in XML, and has its own page:
*rover-mavlink*(7).

## mhz19b

Winsen's MH-Z19B carbon dioxide sensor, at 9600 baud. It has *query* and its *reading*
in ppm. Four undocumented bytes of a reading stay hex. The settings are
*self_calibration* and *set_range*.

*calibrate_zero* takes the present air as 400 ppm. *calibrate_span* comes after it, and
takes the air as *span*. Before each, the sensor must run in that air for 20 minutes.

Any other frame is *unknown*. That includes the commands that only drivers know, such as
0x85, and the answers that some sensors give to a setting. Some sensors send frames that
begin with *BM*, and those are skipped as junk.

Source: the maker's manual, in English and Chinese. Checked on: its example frames, and
four frames from users' logs. No calibration frame was real.

## modbus

Modbus RTU, at 19200 baud and 8E1. Many devices need *-b 9600 --line 8N1*. It has
functions 1 to 6, 15 and 16, with their replies and exceptions. Other functions are
errors. An exception gives exit status 1. For the other two kinds of Modbus, see
the next sections.

A *unit* may be up to 255, although the standard ends at 247. The PZEM-004T uses 248.

*rover-reg*(1) reads and writes registers of any type. In the messages, addresses count
from 0, and registers are unsigned. Bits that were read stay bytes.
*write_coil* and *write_one* are their own replies, so they have the warning about
echoes. A reply with the wrong number of items is skipped. After a request, the line is
left free until the reply has come, or for 200 ms.

To act as the slave, listen with *rover-sniff*, and answer with *rover-send --dir rx* on
the same endpoint.

Source: libmodbus and minimalmodbus, and not the standard. Checked on: frames from
minimalmodbus's tests. It also ran on a pseudo-terminal against mbpoll as the master,
and libmodbus as the slave.

## modbus-ascii

The messages of *modbus*, as lines of hex digits, at 19200 baud and 7E1. A line such as
*:01050001FF00FA* is read as typed. Other functions are *unknown*.

Source: pymodbus, and not the standard. Checked on: one frame from a user's log.

## modbus-tcp

The messages of *modbus*, for a TCP endpoint such as *tcp://meter:502*. Other
functions are *unknown*. *transaction* counts up by itself, and a reply must repeat it.

To act as the server, run *rover-sniff tcp://:502 --to pty:port -p modbus-tcp*. Answer
with *rover-send ./port*, and give each reply the *transaction* of its request.

Source: libmodbus, and not the standard. Checked on: two frames from a user's log. It
also ran on loopback against libmodbus, as the client and as the server.

## msp

MultiWii Serial Protocol, versions 1 and 2, at 115200 baud. Jumbo frames are not read. A
version 2 frame inside one of version 1 is *unknown*.

Every message works in both versions. A version 2 record also has *version=2* and
*flags*. Give *version=2* to send that form, and leave it out for version 1. A stop has
the version of its command.

*get_attitude* is answered by *attitude*. There are such pairs for *api_version*,
*fc_variant*, *fc_version*, *status*, *raw_imu* (unscaled), *motor*, *rc*, *raw_gps*,
*altitude* and *analog*. *result* answers a command, or refuses any request. Other
commands are *unknown*, including all above 255.

The value that stops a motor is 1000, *but that is full reverse in 3D mode*, where 1500
stops it. The frame does not say which mode is on. So choose by name:
*set_motor_one_way* or *set_motor_3d*. Plain *set_motor* gets a warning in place of a
stop.

When such a frame is read, it is *motor_command*, which has no stop, unless *-p* names
one of the two. *set_raw_rc* has no stop, as for *crsf*.

Source: Betaflight's source, and INAV's wiki for the version 2 frame. Other firmwares'
messages were not compared. Checked on: three frames from clients, one of them captured,
and that wiki's two examples.

## nmea

NMEA 0183 from any talker, at 9600 baud. The standard's own rate is 4800. For a u-blox
receiver, use *-p ubx,nmea*.

It has *GGA*, *GNS*, *RMC*, *GSA*, *GSV*, *VTG*, *GLL*, *ZDA*, *GST*, *GBS*, *HDT* and
*TXT*, with or without the cells that versions 2.3 and 4.1 added. Other sentences are
*unknown*. So are makers' *$P* sentences, whose name is under *proprietary*.

A GSA with 24 cells for satellites is *GSA.long*. It has the keys of *GSA*, and *-p
nmea.GSA* selects both.

Positions are signed degrees, and an empty cell is *null*. Unit letters are always
written.

A sentence without a checksum is read with a warning. *It may have been cut short or
damaged.* A right checksum that lacks its leading zero also gets a warning.

Source: pynmeagps and receivers' manuals, and not the standard. Checked on: 1317
sentences, most of them captured, against pynmeagps. So were 375 GNS and GBS sentences
of gpsd's logs. gpsd also reads what we encode.

## odrive

ODrive motor controllers in the ASCII protocol, at 115200 baud. It has *velocity*,
*torque*, three kinds of move, *enable*, *idle* and *get_feedback*. It can *read* and
*write* any property. The default axis is 0. Units are turns and Nm, but before firmware
0.5 they were counts and A.

Give *check=xor* to add the checksum, or *check=spaced* for a space before its star.
Only reads are answered, unless there is an error. A command with a comment is *other*.
The help and the device's information are errors.

A torque of 0 would drop the load. So a torque is stopped by *hold*, which needs the
velocity loop to be tuned. Moves have no stop. After a *trajectory*, the axis ignores
velocities and torques until its input mode is set again.

Source: the maker's protocol page, and firmware 0.5. Firmware 0.6 was not compared.
Checked on: that page's examples, and one reply from a user's log.

## pzem004t

The registers of the PZEM-004T v3 energy meter, on top of *modbus*, at 9600 baud; see
*rover-reg*(1). The default unit is 248, at which every such meter answers. So with
several on a line, give *--node*. Resetting the energy is not described.

Source: the library PZEM-004T-v30, and no document of the maker. Checked on: no real
frame.

## roboclaw

Basicmicro RoboClaw in packet serial mode, at 38400 baud. The default address is 128. It
has power, duty and speed for each motor, the velocity PID, and the timeout. It can read
the encoders, speeds, battery, currents, temperature and version. Encoder counts are
signed.

A reply's CRC covers its request, so decode both together. Frames have no length, so
other commands are errors. Those include mixed mode, distance and position moves, and
the status.

*halt* sets both duty cycles to 0. *hold* sets both speeds to 0 without waiting for a
ramp, so the controller still holds its load.

Source: Basicmicro's Arduino and Python libraries and ROS driver, and third parties'
copies of its manual. Checked on: four frames from a driver's tests.

## roboteq

Roboteq's motor controllers, at 115200 baud. It has the motor commands, the stops, the
mode and the timeout. It can read the counts, speeds, currents and voltages. Any other
*query* gets an *answer* in text, and any other command is *other*.

A *!G* of 0 stops a motor in open loop and the speed modes. *In a position mode, it is a
move to the middle.* The line does not say which mode is on. So choose by name: *drive*
is stopped, and is only for those first modes. A tap or a paste shows the same line as
*go*. That is stopped only after *set_mode* in the same run.

*drive_both* and *go_both* are such a pair for *!M*. The controller also times out,
after 1 s as shipped, but not in count position mode.

An underscore also ends a line, but CR is written. Commands in lower case or as hex
codes are *other*. Without its request, the reply to *?V 3* is misread as a *voltage*,
with a warning.

Source: the maker's Linux API and ROS driver, and users' drivers. Only parts of the
manual were seen. Checked on: no captured line.

## rosserial

A microcontroller's link to ROS 1, at 57600 baud. *request_topics* is answered by a
*topic_info* for each topic. *log*, *time*, *tx_stop* and parameters are described too.

A sketch's own topics get their numbers at run time. So they are *unknown*, with the
message in hex, and *nothing sent to them has a stop*. Copy the layout, and describe the
topic that drives.

Source: the rosserial source. Checked on: two frames in it, and two that a user
captured.

## rplidar

Slamtec's lidars, at the 115200 baud of the A1 and A2M8. Other models need *-b*. It has
*scan*, *express_scan*, *get_info*, *get_health*, *get_sample_time*, *get_accessory* and
*get_conf*. Each *sample* of a scan has degrees and mm.

A sample has no checksum and only three fixed bits, so damage can give wrong points.

An express scan comes in capsules, and its *scan_descriptor* names their kind. *Legacy
and dense capsules cannot be told apart.* So each is a *capsule*, with its data in hex.
For distances in mm, give *-p rplidar.legacy* or *-p rplidar.dense*.

The distances of *ultra* stay compressed, and those of *ultra_dense* stay hex. A capsule
has only its start angle, and the angle of each point is not computed. The HQ scan is
not described, and parts of it read as false samples.

The A1's motor turns while DTR is off, so this layout turns DTR off. The motor keeps
turning after the tool ends. To stop it, send *rplidar.stop* with *--dtr on*.

Source: Slamtec's SDK and protocol document. Checked on: that document's requests, and a
driver's captured start-up. No real samples or capsules were checked.

## rtcm3

RTCM 3 corrections for RTK receivers, at 115200 baud. That rate is our choice, so most
links need *-b*. For a u-blox base station, use *-p ubx,nmea,rtcm3*.

*1005* has the position of the base's antenna, in m from the Earth's centre. *1006* adds
the antenna's height. *empty* is a frame without a message.

Other messages are *unknown*, with their *number*. The four bits after the number are
*first_bits*, and the rest is the *payload*. Observations are not described.

Source: pyrtcm and gpsd, and not the standard. Checked on: 730 frames of gpsd's logs,
against gpsdecode. 41 of them are 1005 or 1006.

## sabertooth

Dimension Engineering Sabertooth in packetized serial mode, at 9600 baud. The default
address is 128. It has the short commands for each motor and for mixed mode, the
timeout, and ramping. Some models need *autobaud* first.

Of the 2x32's long packets, it has *set*, *shutdown*, *keep_alive* and four reads. Give
*check=crc* for their CRC form. In the long packets, the sign is the key *negative*, and
the current is unscaled. Other commands, and the 2x32's other outputs, are errors.

Source: the 2x12 user's guide, the maker's Arduino libraries, and the saberrs driver.
Only that driver gives the scales of the reads. Checked on: the guide's one frame, and
the driver's tests.

## sbus

Futaba's and FrSky's receivers, at 100000 baud and 8E2, through an inverter. *channels*
has 16 raw numbers, two switches and two flags. FrSky's ±100% is 172 to 1811.

There is no checksum, so a damaged frame gives wrong values. SBUS2's end bytes are read,
and so is the 8 of Futaba's FASSTest 12CH mode. Telemetry slots are skipped as junk.

The stop is the last frame, with *failsafe* and *frame_lost* set. *It stops only a
vehicle that obeys the failsafe flag.*

Source: Bolder Flight's library, and Betaflight's source. The end byte 8 is from other
drivers. Checked on: two frames from drivers' tests, and one captured from an R7003SB.

## sdm120

The registers of the Eastron SDM120 energy meter, on top of *modbus*, at 2400 baud and
8N1; see *rover-reg*(1). Its floats are read with the high word first. Behind a Modbus
TCP gateway, use a copy of the layout that extends *modbus-tcp*.

Source: the libraries sdm_modbus and SDM_Energy_Meter, and not the maker's manual.
Checked on: no real frame.

## sds011

Nova Fitness's SDS011 dust sensor, at 9600 baud. It has *query*, its *reading* in µg/m³,
*set_id* and *get_version*. ID 0xFFFF addresses any sensor, and is the default.

*power* puts the sensor to sleep or wakes it. *reporting* says whether readings come
unasked. *period* sets the minutes between them. With *action=get*, these three only
ask. Any other frame is *unknown*.

Source: the maker's control protocol, as a driver's tests quote it. Checked on: its
example frames, and one command from a user's code.

## serialtransfer

The Arduino library SerialTransfer, at the 115200 baud of its examples. Every frame is a
*packet*, with its *packet_id*, and its *data* unstuffed and in hex.

The data is the sketch's own struct, so *nothing has a stop*. Copy the layout, and add a
message for each packet ID, as its first lines show.

Source: the library's source. Checked on: a frame from the tests of its Python version.

## sts3215

The registers of Feetech's STS servos, as in the LeRobot arms, on top of *dynamixel1*;
see *rover-reg*(1). It is picked for the STS3215, STS3235 and STS3250.

Speeds have no unit, since that depends on *phase*. *goal_speed* is stopped only in mode
*wheel*, and *goal_pwm* in mode *pwm*. The maker's table says that with bit 3 of
*phase*, a speed of 0 is the fastest. We take that to mean a joint's limit, since
LeRobot's wheeled bases are stopped with 0.

*homing_offset* goes to ±2047. The maker allows twice that, with one more bit above the
sign. Such an offset is left out, with a warning. Read and write it as *table:31:u16*.

The baud codes are the maker's. LeRobot's differ below 115200. The sign bit of
*present_current* and the address of *active_goal* are not confirmed.

Source: Feetech's memory table. Checked on: the addresses in the maker's library.

## tfmini

Benewake's TFmini Plus and TFmini-S range finders, at 115200 baud. It has *reading*, and
commands for the rate, format, baud rate and output. It also has *trigger*, *save*,
*reset* and *restore*. Other commands are *unknown*.

Distances are in cm, but *in mm after set_format format=mm*, and the frame does not say
which. A failed measurement has a name in place of its distance. The first TFmini sends
no temperature, so that field is wrong and has a warning.

Source: both product manuals. Checked on: the Plus manual's commands, and one captured
reading.

## ubx

u-blox's GNSS receivers, at 9600 baud. Newer ones need *-b*. Values are in degrees, m
and m/s.

```
position     nav_pvt, nav_posllh, nav_hpposllh, nav_posecef,
             nav_sol, nav_relposned
velocity     nav_velned, nav_velecef
quality      nav_status, nav_dop, nav_sat, nav_sig
time         nav_timegps, nav_clock, nav_eoe
versions     mon_ver
```

For full precision, add a key such as *lat_hp* to its *lat*. Version 0 of
*nav_relposned* has no length or heading, and its *length_hp* is a reserved byte. Rare
flags stay numbers. Other messages are *unknown*, including raw measurements.

*nav_pvt_poll* asks for *nav_pvt*. There are such polls for *nav_sat*, *mon_ver*,
*cfg_rate*, *cfg_prt* and *cfg_valget*. *nav_poll* asks for any NAV message by its *id*,
but *-w* does not know its reply.

*cfg_rate*, *cfg_prt*, *cfg_msg* and *cfg_valset* are answered by *ack*, in which
*accepted=false* is a NAK. In *cfg_msg* and *ack*, *msg* names the common messages. You
may give it in place of the class and ID.

*cfg_valset* and *cfg_valget* have their keys and values in *settings*. *cfg_set* is a
short way to write a *cfg_valset* of one key:

```
$ rover-encode -p ubx.cfg_set key=rate_meas value=100
b562068a0a000001000001002130640051b9
$ rover-encode -p ubx.cfg_valget_poll keys=rate_meas,0x20110021
b562068b0c0000000000010021302100112041b1
```

60 common keys have u-blox's names, so CFG-RATE-MEAS is *rate_meas*. Other keys are
numbers. *Values are not scaled*, so *tmode_lat* is in steps of 1e-7 degrees. A signed
or floating key that is newer than the sources is read as unsigned.

Source: u-blox's ubxlib, the KumarRobotics driver, pyubx2 and gpsd, and not u-blox's own
document. Checked on: captures of many receivers, against pyubx2, for the navigation
messages, *ack*, *cfg_msg* and *cfg_valget*. *cfg_valset* was checked on one frame that
a user posted. The values of *mon_ver*, *cfg_rate* and *cfg_prt* were checked on no real
frame.

## vesc

VESC motor controllers with firmware 3 or later, at 115200 baud. It has duty, current,
brake, speed, position and servo commands, the version, and the measurements. The
*vesc.can* messages go through to a *controller_id* on the CAN bus.

Only its size shows which firmware sent a reply to *get_values*. It is *values* for
firmware 3 to 7, and *values_fw2* for firmware 1 and 2. Any other size is *unknown*.

*Do not send set_servo, alive or the CAN messages to firmware 1 or 2.* Their numbers
mean other things there, and *set_servo* would write the motor's configuration.

*values_selective* has the keys of *values* that its mask selects. If the data does not
fit the mask, it has only the bytes. The end of *version* stays bytes. Faults above 10
are numbers. Other commands are *unknown*.

The controller obeys its last command, so only that one is stopped. A current or speed
of 0 coasts, and a duty of 0 brakes. A brake is left on. The firmware also times out,
after 1 s as shipped.

Source: the firmware's code, in its releases from 1.2 to 7.0. Checked on: four frames
from a driver's tests, and one captured from firmware 2.

## waveshare

Waveshare's UGV and WAVE ROVER robots, at 115200 baud. Each line is a JSON object, and
the keys are the maker's. It has *wheels*, *pwm*, *drive*, the gimbal, the lights, the
display, *feedback* and *imu*. Other objects, such as the arm's, are *unknown*.

There are two firmwares, and their feedback differs. *The battery's v is in volts in the
general one, and in hundredths in the ROS one.* With an arm, its position replaces *y*,
or *ax*, *ay* and *az*. So those have no unit.

The robot obeys its last wheel command, so only that one is stopped. It also times out
after 3 s, but the ROS firmware's *drive* does not restart that timer. *emergency_stop*
is never sent as a stop. The general firmware ignores it, and the other lets an arm
fall.

Source: the code of both firmwares. Checked on: its example commands, and two feedback
lines from users.

## wheeltec

Wheeltec's chassis with the STM32 controller, at 115200 baud. *drive* has *vx* and *vy*
in m/s and *wz* in rad/s, each 0 by default. *feedback* has the speeds, the battery and
the IMU's raw readings. A robot that can dock also sends *charger*.

In a docking *mode*, the robot moves even at speeds of 0. So the stop also ends docking.
Not every firmware times out. Frames have no length, so those of other variants are
errors.

Source: third parties' copies of the maker's firmware and ROS driver. Checked on: the
maker's two example frames. Neither is of *charger*.

## wt901

WitMotion's WT901 and JY901 IMUs, at 9600 baud. It has *accel* in g, *gyro* in °/s,
*angle* in degrees, *quaternion*, raw *mag*, *pressure* and *time*. The scales are for
±16 g and ±2000 °/s. Port and GPS data are *unknown*. The Bluetooth models' 20-byte
frames are not read.

To change a setting, send *unlock*, then the change, and then *save*. The changes are
*set_rate*, *set_baud*, *set_output*, *calibrate* and *write*. None of these has a
checksum or a reply, and nor do *unlock* and *save*. *read* is answered by *registers*.

A rate is *0.2Hz* to *200Hz*, *once* or *off*. The SDK gives *125Hz* only for the WT931.

Source: the maker's datasheet and SDK. Checked on: two captured frames of a sensor with
the same protocol.

## xbee

Digi's XBee radios in API mode 2, at 9600 baud. For API mode 1, use *xbee-api1*.

It has *at*, *remote_at*, *transmit* and *receive*, and for 802.15.4 radios *tx16*,
*tx64*, *rx16* and *rx64*. Their statuses are matched by *frame_id*. Explicit addressing
and the rest are *unknown*. Data and parameter values stay hex, and *nothing has a
stop*.

*io_sample* has another radio's pins. The sampled analog pins are *ad0* to *ad5*, and
*supply*. They stay raw numbers, because their scale depends on the radio. Bit _N_ of
*digital* is the level of DIO _N_, if that bit of *digital_mask* is set. The 802.15.4
forms, *io16* and *io64*, have a list of such *samples*.

Source: Digi's xbee-python and user guides. Checked on: six frames from those guides,
three from drivers' tests, and one captured *io_sample*. No *io16* or *io64* was real.

## xbee-api1

The messages of *xbee*, for radios in API mode 1. That mode has no escapes. So a frame
without the bytes 7E, 7D, 11 and 13 in it is the same in both modes.

Source: as for *xbee*. Checked on: a frame from Digi's user guide, and three captured
frames.

## xl330

The registers of the DYNAMIXEL XL330-M288 and M077; see *xm430*. Currents are in mA.

## xl430

The registers of the DYNAMIXEL XL430-W250 and 2XL430; see *xm430*. It senses no current,
and has *present_load* instead.

## xm430

The registers of the DYNAMIXEL XM430-W350 and W210, on top of *dynamixel*; see
*rover-reg*(1). Positions are in pulses, 4096 to a turn. The two profile registers have
no unit, since that depends on *drive_mode*. Indirect addresses are left out.

*goal_velocity* is stopped with 0. *goal_pwm* and *goal_current* are stopped only in
their own modes.

Source: the ROBOTIS e-Manual. Checked on: the tables in the maker's library.

## xsens

Xsens's MTi motion trackers, at 115200 baud. *data* is MTData2, a list of *items*. Each
has an *id*, its *axes*, its number *format* and a *value*. The format applies only to
real numbers.

Orientation, acceleration, rate of turn, magnetic field, position, velocity, pressure,
temperature and times have values. A status stays one number. GNSS data and other items
stay hex. An *id* without a name is the top 12 bits of Xsens's identifier.

All four formats are read. *In fp1632, a number is two keys*, so add *whole* and
*fraction*. For example, -7.25 is -8 and 0.75.

To change a setting, send *goto_config*, then the change, and then *goto_measurement*.
The changes are *set_output* and *set_baud*. It can read both, and the device's ID,
product code and firmware. It also has *reset*, *no_rotation* and *reset_orientation*.
An *error* gives exit status 1. Other messages are *unknown*, including the old MTData.

Source: Xsens's SDK and user manuals, and the xsens-go driver for units. Checked on: 500
captured *data* frames in all four formats, against that driver, and three that others
published. No real reply to a command was checked.

## xv11

The lidar of Neato's XV-11, with firmware 2.4 or 2.6, at 115200 baud. A *scan* is four
points, one degree apart from its *angle*, with distances in mm.

*If a point is invalid, its distance is an error code.* The lidar's motor needs a driver
of its own, which *speed* can regulate.

Source: its users' notes. No document of the maker was found. Checked on: one frame that
a third party published.

## yahboom

Yahboom's Rosmaster robots, at 115200 baud. *drive* has *vx* and *vy* in m/s and *wz* in
rad/s, each 0 by default. On the R2, *vy* is the steering angle, and 0.045 is 45°. It
also has *run*, *motors*, *halt*, the servos, the buzzer and the lights.

The board reports *speed*, *attitude*, *encoders*, and *imu* or *imu_raw*. Gains,
steering, servo settings and the rest are *unknown*.

*motors* does not end an earlier *drive* or *run*, whose speed control overrides it. So
both are stopped.

Source: third parties' copies of the maker's Python library and firmware. Checked on:
three frames from drivers.

## ydlidar

YDLIDAR's lidars, at the 128000 baud of the X4. Other models need *-b*, such as 115200
for the X2. A packet has points that are evenly spaced between two angles. The angle of
each point is not computed, and nor is the maker's correction to it.

*A packet does not say what its distances count.* Without a name, two-byte points are
read as *triangle*. For another model, name its message, as in *-p ydlidar.tof*:

```
Message     A point is              Models
triangle    quarters of a mm        X2, X3, X4, G4, F4, S2
g6          halves of a mm          G6, G7; TG up to firmware 1.2
tof         whole mm                TX8, TX20, TG15, TG30, TG50
intensity   an intensity, and mm    G2, G4B, S4B, T-mini Pro
```

The COIN-D4 also sends *intensity*, but only its angles and distances are known to mean
the same. Four-byte points, the R3's scale, and the GS series are not described.

It has *scan*, *stop*, *reset*, *get_info*, *get_health*, and commands for the turning
speed and the sample rate. Older models need *get_health_old*. Without its request, a
*frequency* is printed as a raw *value*. The X2, X3 and TX series take no commands.

The X4's motor turns while DTR is on, so this layout turns DTR on. To stop the motor,
send *ydlidar.stop* with *--dtr off*.

Source: the maker's SDK and its protocol document, and the G4 and F4PRO manuals. Checked
on: that document's two frames, two captured *triangle* packets, and four of a COIN-D4.
No real reply was checked.

# SEE ALSO

*rover-guide*(7), *rover-layout*(5), *rover-tools*(7), *rover-sniff*(1), *rover-send*(1)
