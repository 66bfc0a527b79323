rover-scan(1)

# NAME

rover-scan - find the devices on a port, with their speed and address

# SYNOPSIS

*rover-scan* _ENDPOINT_ [*-p* _NAME_] [_OPTION_...]

# DESCRIPTION

With *-p*, it sends that protocol's _probe_ to each address at each speed. A probe is a
request that the layout marks as harmless, such as a ping.

Without *-p*, it only listens, and recognises devices that talk by themselves. It never
writes then, since to some motor drivers any byte is a command. For the same reason,
name only a protocol that the device on the port may have.

Each device is printed as soon as it is found. *protocol* is the most exact name for
*-p*, such as a servo's model. On a terminal the tool also shows its progress, and the
next command to run. At the end, the port's settings are put back.

# EXAMPLES

Find a used servo's baud rate and ID:

```
rover-scan /dev/ttyUSB0 -p dynamixel
```

It prints a record for each servo:

```
{"protocol":"xl430","baud":1000000,"line":"8N1","node":37}
```

Search a part of a Modbus line:

```
rover-scan /dev/ttyUSB0 -p modbus -b 9600 --node 1-20
```

# OPTIONS

*-p*, *--protocol* _NAME_
	The protocol to probe for. With a list, such as *dynamixel,dynamixel1*, each is
	searched in turn. For a protocol that has no probe, the tool only listens.

*-b*, *--baud* _LIST_++
*--line* _8N1_
	Try only these baud rates, such as *9600,115200*, or only this line setting.

*--node* _LIST_
	Try only these addresses, such as *1,2,5-8*.

*-w*, *--wait* _TIME_
	Wait this long for each reply. Give it for a device that is slow to answer. When the
	tool only listens, this is the time at each speed, and the default is 1.2 s.

*-n*, *--count* _COUNT_
	End after this many finds.

*--record* _FILE_
	Also append the raw bytes to a recording.

*-L*, *--layout* _FILE_++
*--checksum* _NAME_++
*-o*, *--output* *json*|*text*++
*--strict*++
*--flow* _MODE_, *--dtr* _STATE_, *--rts* _STATE_, *--settle* _TIME_++
*-h*, *--help*, *--version*
	See *rover-tools*(7).

# SEARCHING A BUS

The first ten addresses are tried at every speed, and then the others. The likeliest
speeds come first. Once a device is found, all addresses are tried at its speed.

The other speeds follow, unless they would take more than 30 s. That is so for Modbus,
whose whole search takes minutes. A note then says that they were left out.

To be quick, the tool does not wait out a timeout for each address. When any bytes come,
it goes back, and asks the last few addresses properly. A device that is slow, and that
drops a request when the next one passes, needs *-w*.

Two devices with one address garble each other's replies. That is reported as an error,
and the record has a warning. A wrong parity or bad wiring can look the same. Two that
answer with the same bytes at the same moment look like one. Two that answer more than
25 ms apart are noticed only with *-w*.

If a device answers at any speed or at any address, it is reported once, with a note.

An adapter that echoes is recognised, and is not taken for a device. To make sure, the
tool may probe two addresses outside *--node*.

A network endpoint has no speed, so its records have no *baud* or *line*. On a port that
*rover-sniff* shares, only its present speed is tried.

# A DEVICE THAT IS ALONE ON ITS LINE

Without *-p*, the tool listens at 19 usual speeds, for about 25 s in all. It ends at the
first one that gives the frames of a built-in or loaded protocol. A protocol that has no
addresses is searched in the same way, but with its probe.

If bytes come and nothing fits, it names the speed at which they look most like real
data. That is a guess. Record at that speed, and give the bytes to *rover-guess*(1).

# PROBES

```
With addresses   dynamixel, dynamixel1 and their models; modbus,
                 modbus-ascii, modbus-tcp, sdm120, pzem004t; ibus,
                 lx16a, roboclaw, sabertooth
Without          crsf, kobuki, mhz19b, msp, odrive, roboteq, rplidar,
                 sds011, tfmini, ubx, vesc, wt901, xbee, xbee-api1,
                 xsens, yahboom, ydlidar
```

A Modbus probe reads one holding register. An exception counts as an answer, unless a
gateway says with it that nothing is there. Modbus does not tell a meter's model. So
*-p sdm120* reports that name for any device that accepts its probe. A PZEM meter is
found at 248 as well as at its own unit.

To give your own layout a probe, see *rover-layout*(5).

# EXIT STATUS

It is 0 if a device was found, and 1 if two share an address. If nothing was found it is
4, and the message says what was tried and what to check.

# SEE ALSO

*rover-reg*(1), *rover-sniff*(1), *rover-guess*(1), *rover-figures*(7)
