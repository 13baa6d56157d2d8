/* The scans, four weights at a time. What is left over at the end goes to the plain kernels. */
#include "problem/scan.h"

#if defined(__x86_64__) && defined(__GNUC__) && !defined(CTSP_PORTABLE)

#include <immintrin.h>

#define AVX2_KERNEL __attribute__((target("avx2")))

AVX2_KERNEL static inline __m256i avx2_load(const weight *from)
{
    return _mm256_loadu_si256((const void *)from);
}

AVX2_KERNEL static inline void avx2_store(weight *to, __m256i values)
{
    _mm256_storeu_si256((void *)to, values);
}

AVX2_KERNEL static inline __m256i avx2_min(__m256i a, __m256i b)
{
    return _mm256_blendv_epi8(a, b, _mm256_cmpgt_epi64(a, b));
}

AVX2_KERNEL static inline __m256i avx2_max(__m256i a, __m256i b)
{
    return _mm256_blendv_epi8(b, a, _mm256_cmpgt_epi64(a, b));
}

/* Less one, which keeps the order but wraps SCAN_SKIP round to the largest value. */
AVX2_KERNEL static inline __m256i avx2_skip_last(__m256i values)
{
    return _mm256_sub_epi64(values, _mm256_set1_epi64x(1));
}

/* dx^2 and dy^2 for two points. */
AVX2_KERNEL static inline __m256d avx2_squares(__m256d origin, const struct planar_node *a,
                                               const struct planar_node *b)
{
    __m256d offset = _mm256_sub_pd(origin, _mm256_set_pd(b->y, b->x, a->y, a->x));
    return _mm256_mul_pd(offset, offset);
}

/* AVX2 cannot convert to 64-bit integers, but a whole number below 2^52, plus 2^52, is its bits. */
AVX2_KERNEL static void avx2_measure(const struct planar_node *from, const struct planar_node *to,
                                     int32_t count, double scale, weight extra, weight *row)
{
    const __m256d origin = _mm256_set_pd(from->y, from->x, from->y, from->x);
    const __m256d shift = _mm256_set1_pd(0x1p52);
    const __m256i offset = _mm256_sub_epi64(_mm256_set1_epi64x(extra), _mm256_castpd_si256(shift));
    int32_t i = 0;
    for (; i + 4 <= count; i += 4) {
        __m256d square = _mm256_hadd_pd(avx2_squares(origin, &to[i], &to[i + 2]),
                                        avx2_squares(origin, &to[i + 1], &to[i + 3]));
        __m256d scaled = _mm256_mul_pd(_mm256_sqrt_pd(square), _mm256_set1_pd(scale));
        __m256d length = _mm256_floor_pd(_mm256_add_pd(scaled, _mm256_set1_pd(0.5)));
        if (_mm256_movemask_pd(_mm256_cmp_pd(length, shift, _CMP_GE_OQ)) != 0) {
            break;
        }
        __m256i bits = _mm256_castpd_si256(_mm256_add_pd(length, shift));
        avx2_store(row + i, _mm256_add_epi64(bits, offset));
    }
    _mm256_zeroupper();
    ctsp__scan_plain()->measure(from, to + i, count - i, scale, extra, row + i);
}

/* One bit for each of four weights that is below the bound. */
AVX2_KERNEL static inline unsigned avx2_below_bits(const weight *row, __m256i bound)
{
    __m256i below = _mm256_cmpgt_epi64(bound, avx2_skip_last(avx2_load(row)));
    return (unsigned)_mm256_movemask_pd(_mm256_castsi256_pd(below));
}

AVX2_KERNEL static int32_t avx2_below(const weight *row, int32_t count, weight bound,
                                      int32_t *places)
{
    const __m256i limit = avx2_skip_last(_mm256_set1_epi64x(bound));
    int32_t found = 0;
    int32_t i = 0;
    for (; i + 16 <= count; i += 16) {
        unsigned bits = avx2_below_bits(row + i, limit) | avx2_below_bits(row + i + 4, limit) << 4 |
                        avx2_below_bits(row + i + 8, limit) << 8 |
                        avx2_below_bits(row + i + 12, limit) << 12;
        for (; bits != 0; bits &= bits - 1) {
            places[found++] = i + __builtin_ctz(bits);
        }
    }
    _mm256_zeroupper();
    int32_t total = found + ctsp__scan_plain()->below(row + i, count - i, bound, places + found);
    for (; found < total; found++) {
        places[found] += i;
    }
    return total;
}

AVX2_KERNEL static struct scan_extent avx2_relax(weight *keys, const weight *row, int32_t count)
{
    __m256i least = _mm256_set1_epi64x(INT64_MAX - 1);
    __m256i most = _mm256_set1_epi64x(INT64_MIN);
    int32_t i = 0;
    for (; i + 8 <= count; i += 8) {
        __m256i low = avx2_min(avx2_load(keys + i), avx2_load(row + i));
        __m256i high = avx2_min(avx2_load(keys + i + 4), avx2_load(row + i + 4));
        avx2_store(keys + i, low);
        avx2_store(keys + i + 4, high);
        least = avx2_min(least, avx2_min(avx2_skip_last(low), avx2_skip_last(high)));
        most = avx2_max(most, avx2_max(low, high));
    }
    weight lanes[8];
    avx2_store(lanes, least);
    avx2_store(lanes + 4, most);
    _mm256_zeroupper();
    struct scan_extent extent = ctsp__scan_plain()->relax(keys + i, row + i, count - i);
    for (int32_t lane = 0; lane < 4; lane++) {
        extent.least = lanes[lane] < extent.least ? lanes[lane] + 1 : extent.least;
        extent.most = lanes[4 + lane] > extent.most ? lanes[4 + lane] : extent.most;
    }
    return extent;
}

const struct scan_kernels *ctsp__scan_fastest(void)
{
    static const struct scan_kernels kernels = {avx2_measure, avx2_below, avx2_relax};
    return __builtin_cpu_supports("avx2") ? &kernels : ctsp__scan_plain();
}

#else

const struct scan_kernels *ctsp__scan_fastest(void)
{
    return ctsp__scan_plain();
}

#endif
