$(BUILD)/rig: $(call objects,tests/rig/main.c tests/rig/rig.c $(arbiter) $(boards) $(core))
	$(LINK)
