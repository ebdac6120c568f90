lcdd.conf(5)

# NAME

lcdd.conf - buses and displays for lcdd

# DESCRIPTION

/etc/lcdbus/lcdd.conf adds tty buses, and tunes those from the devicetree. It
is UTF-8 or UTF-16, up to 1 MiB. Letter case counts only in paths, labels and
texts. A semicolon begins a comment, and so does a # after a space; quote a
value that holds either. Numbers are decimal, or hexadecimal after 0x.

```
[bus main]
device = /dev/ttyUSB0

[display 3]
model = ds-lcdd7
size = 20x4
```

# [bus NAME]

*device*
	A tty, or a link to one; it may come and go. With /dev/lcdbus_N_, the
	section tunes that devicetree bus, and takes only the keys up to *gap_us*.

*refresh*
	Seconds in which every display is repainted: 0.1 to 86400, or 0 for off.
	The default is 10.

*broadcast*
	*yes* promises that every display on the line is listed here, so that a
	change common to all may go out once. The default is *no*.

*replies*
	*no* is for send-only wiring: a silent SC1602LCPro is not reported offline.
	Its reply windows stay. The default is *yes*.

*reply_ms*
	How long to wait for a reply: 5 to 2000. The default is 30.

*poll_ms*
	How often inputs are read while somebody listens: 10 to 60000. The default
	is 100.

*gap_us*
	Silence after each byte: 0 to 20000.

*baud*
	The default is the model's.

*stop_bits*
	1, the default, or 2.

*de*
	What switches the transmitter: *auto* (the adapter; the default), *rs485*
	(the tty's driver), *rts*, or a GPIO line: GPIO17, gpio:_NAME_ or
	gpiochip0:17. Behind USB, the timing of *rts* and GPIO is best effort.

*de_active*
	*high*, the default, or *low*. For RTS, high means asserted.

*de_lead_us*, *de_lag_us*
	How long DE is up before the first bit, and after the last: 0 to 100000.
	With *rs485* they are rounded up to milliseconds.

# [display N]

_N_, from 0 to 999, gives /dev/lcd_N_. Without a model, the section tunes the
devicetree's display _N_, and takes only the keys above *model*.

*priority*
	*alert*, *normal* (the default) or *background*.

*start_text*, *stop_text*
	Shown while nobody has written yet, and when the system shuts down. \\n
	begins a row, and \\\\ is a backslash.

*restore_outputs*
	*yes* switches the outputs again when the display comes back online. The
	default is *no*, so that a load never restarts by itself.

*encoding*
	How bytes written to the node are read: *utf-8* (the default), *latin1*, or
	*raw* for the display's own codes.

*flow*
	*panel*, the default, cuts a long row. *log* wraps it, and scrolls.

*model*
	*ds-lcdd7*, *ies-abb-rs485*, *sc1602lcpro*, *sxlcd* or *unidata-6526*.

*size*
	Columns and rows. The default is 16x2.

*address*
	The default is _N_.

*bus*
	Optional with one tty bus.

*label*
	An ASCII letter, then up to 30 letters, digits, dashes, underscores or full
	stops. It gives /dev/lcdbus/by-label/_LABEL_, and is a name for lcdctl.

*charset*
	The ROM of the display's controller: *a00* or *a02*.

*outputs*
	*yes* lets an SC1602LCPro's outputs be switched. They are not for safety
	functions.

# SEE ALSO

*lcdd*(8), *lcdctl*(1), *lcdbus*(4)
