#include "text/wide.h"

void ctsp__wide_set(struct wide *wide, uint64_t value)
{
    wide->count = 0;
    wide->inexact = false;
    for (; value > 0; value >>= 32) {
        wide->limbs[wide->count++] = (uint32_t)value;
    }
}

void ctsp__wide_multiply(struct wide *wide, uint32_t factor, uint32_t addend)
{
    uint64_t carry = addend;
    for (int i = 0; i < wide->count; i++) {
        carry += (uint64_t)wide->limbs[i] * factor;
        wide->limbs[i] = (uint32_t)carry;
        carry >>= 32;
    }
    if (carry > 0) {
        wide->limbs[wide->count++] = (uint32_t)carry;
    }
}

static void wide_divide(struct wide *wide, uint32_t divisor)
{
    uint64_t remainder = 0;
    for (int i = wide->count - 1; i >= 0; i--) {
        uint64_t part = remainder << 32 | wide->limbs[i];
        wide->limbs[i] = (uint32_t)(part / divisor);
        remainder = part % divisor;
    }
    if (wide->count > 0 && wide->limbs[wide->count - 1] == 0) {
        wide->count--;
    }
    wide->inexact |= remainder != 0;
}

/* Takes as many factors of 2 off *exponent as one limb holds, and returns their product. */
static uint32_t wide_take_twos(int *exponent)
{
    int taken = *exponent < 31 ? *exponent : 31;
    *exponent -= taken;
    return UINT32_C(1) << taken;
}

static uint32_t wide_take_fives(int *exponent)
{
    static const uint32_t powers[] = {1,       5,        25,        125,       625,
                                      3125,    15625,    78125,     390625,    1953125,
                                      9765625, 48828125, 244140625, 1220703125};
    int taken = *exponent < 13 ? *exponent : 13;
    *exponent -= taken;
    return powers[taken];
}

/* Dividing in steps rounds down exactly as dividing once would, if every product comes first. */
void ctsp__wide_scale(struct wide *wide, int twos, int fives)
{
    for (int left = twos; left > 0;) {
        ctsp__wide_multiply(wide, wide_take_twos(&left), 0);
    }
    for (int left = fives; left > 0;) {
        ctsp__wide_multiply(wide, wide_take_fives(&left), 0);
    }
    for (int left = -twos; left > 0;) {
        wide_divide(wide, wide_take_twos(&left));
    }
    for (int left = -fives; left > 0;) {
        wide_divide(wide, wide_take_fives(&left));
    }
}

int ctsp__wide_bits(const struct wide *wide)
{
    if (wide->count == 0) {
        return 0;
    }
    int bits = 32 * (wide->count - 1) + 1;
    uint32_t top = wide->limbs[wide->count - 1];
    for (int step = 16; step > 0; step /= 2) {
        if (top >> step > 0) {
            top >>= step;
            bits += step;
        }
    }
    return bits;
}

uint64_t ctsp__wide_low(const struct wide *wide)
{
    uint64_t high = wide->count > 1 ? wide->limbs[1] : 0;
    return wide->count > 0 ? high << 32 | wide->limbs[0] : 0;
}
