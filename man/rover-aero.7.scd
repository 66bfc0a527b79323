rover-aero(7)

# NAME

rover-aero - JSON commands of a rover built on an Aero board

# DESCRIPTION

Protocol version 1.0 (2019), from Cornell's CEI lab. A message is one JSON
object, and names and values are case-sensitive. Its name here is *aero.* and
its *cmd*, and its record is the object with *message* in front.

A request has *id* (a unique time in milliseconds), *cmd*, *priority* (smaller
is more urgent) and *receivingPort*. A response repeats those, and adds
*response* and, except for the bladder, *clientIPAddress*.

```
cmd                                Request fields
FetchExternalCameraCaptureCommand  the destination
FetchInternalCameraCaptureCommand  startSendingImages, the destination
GetImagesNamesCommand
ProcessProjectImageCommand         imageFileName, processImage,
                                   projectImage
SetSpeedCommand                    leftSpeed, rightSpeed
TextToSpeechCommand                text (at most 50 characters)
TimeofFlightCommand                startSendingToF, countPeriod
                                   (optional; the rover's is 5)
ReadIMUCommand
BladderCommand                     select (0 or 1 a channel), action
                                   (inflate or deflate)

cmd                                Further response fields
GetImagesNamesCommand              imageNames
TextToSpeechCommand                text
TimeofFlightCommand                values
ReadIMUCommand                     "angular velocity", accelerometer,
                                   roverFlipped
BladderCommand                     select, action
```

The destination is *destination_username*, *destination_ip*,
*destination_folder* and *destination_filename*: where the rover copies a
picture. *rover-decode --describe -p aero* lists every type and response code.

The encoder refuses a missing field, a wrong type, or an unknown key or code,
unless *--force* is given; then *null* leaves a key out. The decoder gives the
record with a warning for each of those. An unknown *cmd* is an error.

## Transport

The document names none. In the lab's published code (CEI-lab/MarthaRobot on
GitHub) the rover listens on TCP port 65432, reads one request a connection, and
answers by connecting back to the sender's *receivingPort*, once for each
response. It answers ID_FIELD_MISSING or PRIORITY_FIELD_MISSING, and nothing to
an unknown *cmd*.

That code has since moved from JSON to Python pickles and renamed several
commands. These tools speak version 1.0 only.

# OUR CHOICES

- The defaults are a fresh *id*, *priority* 1 and *receivingPort* 12345. Give the
  fields to change them.
- *destination_ip* is never filled in or contacted. Leaving it out is a warning,
  since the rover then uses the lab's own computer. The destination is optional
  when stopping the internal camera.
- The stop for *SetSpeedCommand* has both speeds 0 and a fresh *id*. There is one for
  each *priority* that was used, since a more urgent one could overtake the motion.
- A response may repeat any request field.
- Success is SUCCESS, INFLATE_SUCCESS, DEFLATE_SUCCESS, and the codes that end in
  TURNED_ON, TURNED_OFF, ALREADY_ON or ALREADY_OFF. PROCESS_BLADDER_COMMAND is
  interim. Every other code is a failure.
- A frame ends with a newline. Over UDP it is one datagram, and the response goes
  to *receivingPort*; over a serial line it is one line.
- A key on the wire that is *message* or begins with an underscore gets *wire.*
  in front, so that it cannot pose as one of the record's own.

# SEE ALSO

*rover-send*(1), *rover-tools*(7), *rover-sim*(1)
