#include "interchange/globe.h"
