#include "interchange/labels.h"
