lcdsim(1)

# NAME

lcdsim - play a bus of serial character displays

# SYNOPSIS

*lcdsim* [_OPTION_]... _MODEL_[:_ADDRESS_][:_SIZE_][:_FEATURE_]...

# DESCRIPTION

lcdsim plays displays at the far end of a pseudo-terminal, as their datasheets
describe them. It draws them live in a terminal, or once at exit into a pipe,
and reports each byte that a datasheet does not allow as a fault.

```
lcdsim --link /tmp/bus ds-lcdd7:3:20x4 sc1602lcpro:101
```

The models are those of *lcdd.conf*(5). The features are *a02* (that ROM),
*baud=*_RATE_ (the stored rate), *mute* (its replies are not heard), and for an
SXLCD *newline*, *skip* and *hunt*: the last two say whether it passes another
board's packet by waiting for NUL or for the next >. *wraps* is a Matrix Orbital
or Adafruit backpack that has stored not to scroll. *harsh* takes the less
convenient reading wherever a datasheet has two.

# OPTIONS

*--link* _PATH_
	Make _PATH_ a link to the pseudo-terminal.

*--socket* _PATH_
	Listen there instead, for QEMU's serial port.

*--baud* _RATE_
	The displays' rate. The default is the first model's.

*--echo*
	Send every byte back, as some adapters do.

*--dump* _FILE_, *--svg* _FILE_
	Keep the displays' state in _FILE_, as JSON or as a picture.

*--log* _FILE_
	Append what arrives: monotonic nanoseconds, and the bytes in hexadecimal.

*--control* _PATH_
	Take one command for each connection to this socket, and answer in JSON.

*--untimed*
	Do not judge the pause after a clear, and sleep when idle.

*--quiet*
	Draw nothing.

# COMMANDS

*dump*
	The state, with faults and each display's count of writes to stored memory.

*off*, *on*, *cut* _ADDRESS_
	Switch a display's power off, on, or off and on.

*inputs* _ADDRESS_ _BITS_
	Set its inputs. Bit 0 is IN1.

*bounce* _ADDRESS_ _BITS_
	Have these inputs wrong in the next reading.

*key*, *mix* _ADDRESS_ _NUMBER_
	Press a key of its keypad: now, or just before its next reply.

*late* _ADDRESS_ _MS_, *damage* _ADDRESS_ _COUNT_
	Delay its next reply; or damage that many.

*flip*, *lose*, *extra* _AFTER_ _VALUE_
	After that many bytes: flip the bits of _VALUE_ in one, lose one, or add
	_VALUE_.

*noise* _BYTE_...
	Put these bytes on the line now.

# EXIT STATUS

0, or 1 after any fault, or 2 for bad usage.

# SEE ALSO

*lcdd*(8), *lcdctl*(1)
