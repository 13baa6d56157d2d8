# A test that makes threads fail to start. Apple's linker has no --wrap, so there it is left out.

ifeq ($(findstring darwin,$(TARGET)),)
$(BUILD)/tests/unit/test_thread_failure: TEST_LDFLAGS = -Wl,--wrap=pthread_create
else
run/tests/unit/test_thread_failure: ;
endif
