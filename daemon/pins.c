// SPDX-License-Identifier: GPL-2.0
/* Inputs are polled only for a listener, and outputs are sent only when asked for. */
#include "dbus/server.h"
#include "errand.h"

#define PROBE_EVERY_US US_PER_S

static bool has_listener(const struct pins *pins)
{
	return pins->listening || pins->watchers;
}

static void on_inputs(struct errand *errand)
{
	struct display *display = errand_display(errand);
	int error = errand->job.error;
	u8 inputs = errand->job.target.family->inputs(errand->job.reply.bytes);

	if (errand->call && error)
		server_reply_error(errand->call, error);
	else if (errand->call)
		sd_bus_reply_method_return(errand->call, "y", inputs);
	if (!display)
		return;
	if (!errand->call && !errand->request)
		display->pins.polling = false;
	if (error) {
		node_report(display, LCDBUS_REPORT_FAILED, -error, errand->request);
		return;
	}

	node_report(display, LCDBUS_REPORT_INPUTS, inputs, errand->request);
	if (has_listener(&display->pins) && display->pins.inputs != inputs) {
		display->pins.inputs = inputs;
		server_inputs_changed(display);
	}
}

int pins_read(struct display *display, sd_bus_message *call, u32 request)
{
	struct errand *errand;
	int ret = display->family->read_inputs ? errand_new(display->bus, call, &errand) :
						 -EOPNOTSUPP;

	if (ret)
		return ret;
	errand->request = request;
	job_read_inputs(&errand->job, display->seat.planner.target);
	errand_start(errand, on_inputs);
	return 0;
}

static void on_outputs(struct errand *errand)
{
	struct display *display = errand_display(errand);
	int error = errand->job.error;

	if (errand->call)
		server_reply_error(errand->call, error);
	if (!display)
		return;
	if (error) {
		node_report(display, LCDBUS_REPORT_FAILED, -error, errand->request);
		return;
	}
	display->pins.outputs_mask |= errand->mask;
	display->pins.outputs = (display->pins.outputs & ~errand->mask) | errand->values;
	node_report(display, LCDBUS_REPORT_OUTPUTS, errand->mask << 8 | errand->values,
		    errand->request);
}

int pins_switch(struct display *display, u8 mask, u8 values, sd_bus_message *call, u32 request)
{
	struct errand *errand;
	int ret;

	if (!(display->spec.flags & LCDBUS_SPEC_OUTPUTS))
		return display->family->outputs ? -EPERM : -EOPNOTSUPP;
	ret = errand_new(display->bus, call, &errand);
	if (ret)
		return ret;
	errand->request = request;
	errand->mask = mask;
	errand->values = values & mask;
	job_set_outputs(&errand->job, display->seat.planner.target, mask, errand->values);
	errand->job.needs_ack = display->bus->config.replies;
	errand_start(errand, on_outputs);
	return 0;
}

static int on_poll_timer(sd_event_source *source, uint64_t time, void *data)
{
	struct display *display = data;

	if (!display->pins.polling)
		display->pins.polling = !pins_read(display, NULL, 0);
	timer_arm(source, now_us() + display->bus->config.poll_ms * US_PER_MS);
	return 0;
}

int pins_init(struct display *display)
{
	display->pins.inputs = -1;
	if (!display->family->read_inputs)
		return 0;
	return timer_new(display->bus->manager->event, &display->pins.timer, on_poll_timer,
			 display);
}

void pins_listeners_changed(struct display *display)
{
	if (has_listener(&display->pins)) {
		timer_arm_unless_armed(display->pins.timer, 0);
	} else {
		timer_arm(display->pins.timer, LCD_NEVER);
		display->pins.inputs = -1;
	}
}

void pins_take_state(struct display *display, const struct lcdbus_state *state)
{
	int ret;

	if (!display->pins.timer)
		return;
	display->pins.listening = state->flags & LCDBUS_STATE_LISTENING;
	pins_listeners_changed(display);
	if (!state->request || state->request == display->pins.request)
		return;

	display->pins.request = state->request;
	if (state->request_mask)
		ret = pins_switch(display, state->request_mask, state->request_values, NULL,
				  state->request);
	else
		ret = pins_read(display, NULL, state->request);
	if (ret)
		node_report(display, LCDBUS_REPORT_FAILED, -ret, state->request);
}

void pins_presence_changed(struct display *display, enum lcdbus_presence before)
{
	struct bus *bus = display->bus;
	const struct display_config *config = config_display(&bus->manager->config,
							     display->spec.number);

	if (display->presence == LCDBUS_PRESENCE_OFFLINE)
		timer_arm_unless_armed(bus->probe_timer, PROBE_EVERY_US);
	else if (before == LCDBUS_PRESENCE_OFFLINE && config && config->restore_outputs &&
		 display->pins.outputs_mask)
		pins_switch(display, display->pins.outputs_mask, display->pins.outputs, NULL, 0);
}

static void on_probed(struct errand *errand)
{
	errand->bus->probing = false;
}

/* Ask one offline display a second whether it is back. With refresh off, an idle bus is silent. */
int pins_on_probe_timer(sd_event_source *source, uint64_t time, void *data)
{
	struct bus *bus = data;
	struct display *display;
	struct errand *errand;
	u32 offline = 0;

	for_each_display(display, bus)
		if (display->presence == LCDBUS_PRESENCE_OFFLINE)
			offline |= BIT(display->slot);
	if (!offline || !bus->config.refresh_ms)
		return 0;
	timer_arm(source, now_us() + PROBE_EVERY_US);
	if (bus->probing || errand_new(bus, NULL, &errand))
		return 0;
	bus->probing = true;
	bus->probe_slot = seat_after(offline, bus->probe_slot);
	job_probe(&errand->job, bus->displays[bus->probe_slot]->seat.planner.target);
	errand_start(errand, on_probed);
	return 0;
}
