/* A gambler stakes the share b of his wealth on each value X being above m, so that it is multiplied by 1 + b (X/m -
 * 1). If the mean is at most m, he ever gains the factor 1 / delta with probability at most delta (Ville's inequality).
 * For any y of -1 or more, ln(1 + b y) is at least b y - psi y^2, with psi = -ln(1 - b) - b (Fan, Grama and Liu, 2015),
 * so two sums give a floor on his wealth. The limit is the largest m at which that floor wins, for any of a few stakes
 * that share delta. */
#include "evaluate/lower_limit.h"

#include <math.h>

enum { STAKES = 16 };

double sb_limit_mean(sb_moments values, double delta)
{
    const double first_stake = 0.9;
    const double to_win = log(STAKES / delta);
    double limit = 0;
    for (int i = 0; i < STAKES; i++) {
        const double stake = ldexp(first_stake, -i);
        const double psi = -log1p(-stake) - stake;
        /* The floor wins where a m^2 - b m + c <= 0. */
        const double a = (stake + psi) * values.runs + to_win;
        const double b = (stake + 2 * psi) * values.sum;
        const double discriminant = b * b - 4 * a * psi * values.squares;
        if (discriminant >= 0) limit = fmax(limit, (b + sqrt(discriminant)) / (2 * a));
    }
    return limit;
}

double sb_values_needed(sb_moments values, double width, double delta)
{
    const double mean = values.sum / values.runs;
    const double variance = fmax(0, values.squares / values.runs - mean * mean);
    return log(STAKES / delta) * (2 * variance / (width * width) + 2 * mean / width);
}
