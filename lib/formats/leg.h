#include "interchange/leg.h"
