#include "stops/stops.h"
