#include "formats/codecs.h"

ctsp_status ctsp__write_svg(struct sink *sink, const ctsp_instance *instance,
                            const ctsp_solution *solution);
