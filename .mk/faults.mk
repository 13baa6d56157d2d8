# Tests that make the system's calls fail. Apple's linker has no --wrap, so there they are left out.

ifeq ($(APPLE),)
$(BUILD)/tests/unit/test_thread_failure: TEST_LDFLAGS = -Wl,--wrap=pthread_create
$(BUILD)/tests/unit/test_replacement: TEST_LDFLAGS = -Wl,--wrap=rename,--wrap=fsync
else
run/tests/unit/test_thread_failure run/tests/unit/test_replacement: ;
endif
