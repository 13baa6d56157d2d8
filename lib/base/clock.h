/* The clock. */
#ifndef CTSP_BASE_CLOCK_H
#define CTSP_BASE_CLOCK_H

/* Seconds from some fixed moment: monotonic, or processor time under CTSP_PORTABLE. */
double ctsp__clock(void);

#endif
