#include "reference/methods.h"

#define EACH_NODE(v) for (int(v) = 0; (v) < now->a.n; (v)++)
#define EACH_NEIGHBOUR(v, w)                \
    for (int(w) = 0; (w) < now->a.n; (w)++) \
        if (now->a.arc[v][w])
#define D(v) ((double)degree_in(&now->a, v))

static void degree(const round_state *now, double *scores)
{
    EACH_NODE (v) scores[v] = D(v) - now->parameter * now->t[v];
}

static void in_degree(const round_state *now, double *scores)
{
    EACH_NODE (u)
        EACH_NEIGHBOUR (u, v) scores[v]++;
}

/* The parameter is 1 for gdd. */
static void degree_discount(const round_state *now, double *scores)
{
    EACH_NODE (v) {
        double t = now->t[v], second = t * (t - 1) * now->p / 2;
        EACH_NEIGHBOUR (v, w) second -= now->chosen[w] ? 0 : now->p * now->t[w];
        scores[v] = fmax(0, D(v) - 2 * t - (D(v) - t) * t * now->p + now->parameter * second);
    }
}

static void idd(const round_state *now, double *scores)
{
    EACH_NODE (v) {
        double open = 0, common = 0;
        EACH_NEIGHBOUR (v, w) {
            open += now->chosen[w] ? 0 : pow(1 - now->p, now->t[w]);
            EACH_NEIGHBOUR (w, x) common += now->chosen[w] && now->a.arc[v][x];
        }
        scores[v] = pow(1 - now->p, now->t[v]) * (1 + now->p * open) * exp(-now->parameter * common);
    }
}

static void vote(const round_state *now, double f, double alpha, double *scores)
{
    double arcs = 0;
    EACH_NODE (v) arcs += D(v);
    EACH_NODE (v)
        EACH_NEIGHBOUR (v, w)
            scores[v] +=
                now->chosen[w] ? 0 : pow(D(w), alpha) * fmax(0, 1 - now->t[w] * (isnan(f) ? now->a.n / arcs : f));
}

static void voterank(const round_state *now, double *scores) { vote(now, NAN, now->parameter, scores); }

static void voterank_by_f(const round_state *now, double *scores) { vote(now, now->parameter, 0, scores); }

static void shells(const round_state *now, double *scores) { plain_shells(&now->a, now->parameter, scores); }

/* The parameter is 0 for nc, 1 for nccdh, and 2 for its listing. */
static void coreness(const round_state *now, double *scores)
{
    double cores[MOST];
    plain_shells(&now->a, 0, cores);
    EACH_NODE (v)
        EACH_NEIGHBOUR (v, w) scores[v] += cores[w];
    for (int i = 0; i < now->count && now->parameter > 0; i++) {
        const sb_node seed = now->seeds[i];
        EACH_NEIGHBOUR (seed, w)
            scores[w] -= cores[w] == cores[seed] ? 0 : now->parameter == 1 ? cores[seed] : scores[seed];
    }
}

static void h_index(const round_state *now, double *scores)
{
    EACH_NODE (v)
        EACH_NODE (h) {
            int enough = 0;
            EACH_NEIGHBOUR (v, w) enough += D(w) >= h;
            if (enough >= h) scores[v] = h;
        }
}

/* Replaces each score by the sum of those of the neighbours. */
static void sum_over_neighbours(const round_state *now, double *scores)
{
    double sums[MOST] = {0};
    EACH_NODE (v)
        EACH_NEIGHBOUR (v, w) sums[v] += scores[w];
    memcpy(scores, sums, sizeof sums);
}

static void local_h_index(const round_state *now, double *scores)
{
    double own[MOST] = {0};
    h_index(now, own);
    memcpy(scores, own, sizeof own);
    sum_over_neighbours(now, scores);
    EACH_NODE (v) scores[v] += own[v];
}

static void mcde(const round_state *now, double *scores)
{
    double cores[MOST];
    plain_shells(&now->a, 0, cores);
    EACH_NODE (v) {
        scores[v] = cores[v] + D(v);
        EACH_NODE (core) {
            double share = 0;
            EACH_NEIGHBOUR (v, w) share += (cores[w] == core) / D(v);
            if (share > 0) scores[v] -= share * log(share) / M_LN2;
        }
    }
}

static void clusterrank(const round_state *now, double *scores)
{
    EACH_NODE (v) {
        EACH_NEIGHBOUR (v, w) scores[v] += D(w) + 1;
        scores[v] *= pow(10, -plain_clustering(&now->a, v));
    }
}

static void pagerank(const round_state *now, double *scores) { plain_pagerank(&now->a, scores); }

static void leaderrank(const round_state *now, double *scores) { plain_leaderrank(&now->a, scores); }

/* The parameter is 1 for the adaptive forms. */
static matrix what_is_left(const round_state *now)
{
    matrix rest = now->a;
    EACH_NODE (u)
        EACH_NODE (v) rest.arc[u][v] &= now->parameter == 0 || !(now->chosen[u] || now->chosen[v]);
    return rest;
}

static void betweenness(const round_state *now, double *scores)
{
    const matrix rest = what_is_left(now);
    plain_betweenness(&rest, scores);
}

static void closeness(const round_state *now, double *scores)
{
    const matrix rest = what_is_left(now);
    plain_closeness(&rest, now->a.n - (now->parameter == 0 ? 0 : now->count), scores);
}

static void nc_plus(const round_state *now, double *scores)
{
    coreness(now, scores);
    sum_over_neighbours(now, scores);
}

static void localrank(const round_state *now, double *scores)
{
    const all_pairs *pairs = shortest_paths(&now->a);
    EACH_NODE (v)
        EACH_NODE (w) scores[v] += pairs->distance[v][w] == 1 || pairs->distance[v][w] == 2;
    sum_over_neighbours(now, scores);
    sum_over_neighbours(now, scores);
}

/* The parameter is the radius. */
static void attract(const round_state *now, const double *masses, double *scores)
{
    const all_pairs *pairs = shortest_paths(&now->a);
    EACH_NODE (v)
        EACH_NODE (w) {
            const int distance = pairs->distance[v][w];
            if (distance > 0 && distance <= now->parameter) scores[v] += masses[v] * masses[w] / (distance * distance);
        }
}

static void gravity(const round_state *now, double *scores)
{
    double cores[MOST];
    plain_shells(&now->a, 0, cores);
    attract(now, cores, scores);
}

static void gravity_of_degrees(const round_state *now, double *scores)
{
    double degrees[MOST] = {0};
    EACH_NODE (v) degrees[v] = D(v);
    attract(now, degrees, scores);
}

static void local_gravity(const round_state *now, double *scores)
{
    const all_pairs *pairs = shortest_paths(&now->a);
    double sum = 0, count = 0;
    EACH_NODE (v)
        EACH_NODE (w)
            if (pairs->distance[v][w] > 0 && pairs->distance[v][w] < now->a.n) sum += pairs->distance[v][w], count++;
    round_state within = *now;
    within.parameter = count ? floor(sum / count / 2 + 0.5) : 1;
    gravity_of_degrees(&within, scores);
}

static void gravity_plus(const round_state *now, double *scores)
{
    gravity(now, scores);
    sum_over_neighbours(now, scores);
}

static void collective_influence(const round_state *now, double *scores)
{
    const matrix rest = what_is_left(now);
    const all_pairs *pairs = shortest_paths(&rest);
    EACH_NODE (v)
        EACH_NODE (w)
            if (pairs->distance[v][w] == now->parameter)
                scores[v] += (degree_in(&rest, v) - 1) * (degree_in(&rest, w) - 1);
}

static void enrenew(const round_state *now, double *scores)
{
    const all_pairs *pairs = shortest_paths(&now->a);
    double mean = 0;
    EACH_NODE (v) mean += D(v);
    mean /= now->a.n;
    EACH_NODE (v) {
        double total = 0;
        EACH_NEIGHBOUR (v, u) total += D(u);
        EACH_NEIGHBOUR (v, u) {
            double term = -D(u) / total * log(D(u) / total);
            for (int i = 0; i < now->count; i++) {
                const int *distance = pairs->distance[now->seeds[i]], j = distance[v];
                if (j >= 1 && j <= now->parameter && distance[u] == j - 1)
                    term *= mean > 1 ? fmax(0, 1 - 1 / (pow(2, j - 1) * log(mean))) : 0;
            }
            scores[v] += term;
        }
    }
}

static double entropy_of(const round_state *now, double degree)
{
    return degree ? -degree / (now->a.n - 1) * log(degree / (now->a.n - 1)) : 0;
}

static void enrenew_as_code(const round_state *now, double *scores)
{
    double mean = 0;
    EACH_NODE (v) mean += D(v), scores[v] = entropy_of(now, D(v));
    mean /= now->a.n;
    sum_over_neighbours(now, scores);
    for (int i = 0; i < now->count && entropy_of(now, mean) > 0; i++) {
        double walks[MOST] = {0};
        walks[now->seeds[i]] = 1;
        for (int j = 1; j <= now->parameter; j++) {
            sum_over_neighbours(now, walks);
            EACH_NODE (v)
                scores[v] -=
                    entropy_of(now, D(now->seeds[i])) / (mean * entropy_of(now, mean)) * walks[v] / pow(2, j - 1);
        }
    }
}

static void voterank_plus(const round_state *now, double *scores)
{
    const all_pairs *pairs = shortest_paths(&now->a);
    double largest = 0;
    EACH_NODE (v) largest = fmax(largest, D(v));
    EACH_NODE (u) {
        double ability = log(1 + D(u) / largest), open = 0;
        for (int i = 0; i < now->count; i++) {
            const int distance = pairs->distance[now->seeds[i]][u];
            ability *= distance == 0 ? 0 : distance == 1 ? now->parameter : distance == 2 ? sqrt(now->parameter) : 1;
        }
        EACH_NEIGHBOUR (u, w) open += now->chosen[w] ? 0 : D(w);
        EACH_NEIGHBOUR (u, v) scores[v] += now->chosen[v] ? 0 : ability * D(v) / open;
    }
    EACH_NODE (v) scores[v] = sqrt(D(v) * scores[v]);
}

/* With one p, the likeliest path is the shortest. */
static void add_activation(const round_state *now, int seeds, int seed, double *activation)
{
    double chances[MOST] = {0};
    bool blocked[MOST] = {false};
    for (int i = 0; i < seeds; i++) blocked[now->seeds[i]] = true;
    chances[seed] = 1;
    for (int length = 1; pow(now->p, length) > 1.0 / 320; length++)
        EACH_NODE (u)
            EACH_NEIGHBOUR (u, v)
                if (!blocked[v] && chances[u] * now->p > fmax(chances[v], 1.0 / 320)) chances[v] = chances[u] * now->p;
    EACH_NODE (v) activation[v] += chances[v];
}

/* Each round starts from the ranks of the one before, so all rounds are played again. */
static void play_irie(const round_state *now, bool scaled, double *scores)
{
    EACH_NODE (v) scores[v] = 1;
    for (int round = 0; round <= now->count; round++) {
        double activation[MOST] = {0};
        for (int i = 0; i < round; i++) add_activation(now, round, (int)now->seeds[i], activation);
        EACH_NODE (v) scores[v] *= scaled ? 1 - fmin(1, activation[v]) : 1;
        for (int step = 0; step < (round ? 5 : 20); step++) {
            sum_over_neighbours(now, scores);
            EACH_NODE (v) scores[v] = (1 - fmin(1, activation[v])) * (1 + now->parameter * now->p * scores[v]);
        }
    }
}

static void irie(const round_state *now, double *scores) { play_irie(now, false, scores); }

static void irie_as_code(const round_state *now, double *scores) { play_irie(now, true, scores); }

static bool beside_seed(const round_state *now, int v) { return now->t[v] > 0; }

static bool within_two(const round_state *now, int v)
{
    EACH_NEIGHBOUR (v, w)
        if (now->chosen[w] || now->t[w]) return true;
    return false;
}

static bool covered(const round_state *now, int v)
{
    double cores[MOST];
    if (!now->t[v]) return false;
    plain_shells(&now->a, 0, cores);
    EACH_NEIGHBOUR (v, w)
        if (now->chosen[w] && cores[w] == cores[v]) return true;
    return false;
}

const plain_method plain_methods[] = {
    {"degree", degree, NULL, 0, true, BY_LABEL},
    {"in-degree", in_degree, NULL, 0, true, BY_LABEL},
    {"single-discount", degree, NULL, 1, false, BY_LABEL},
    {"degree-discount", degree_discount, NULL, 0, false, BY_LABEL},
    {"gdd", degree_discount, NULL, 1, false, BY_LABEL},
    {"idd1", idd, NULL, 0, false, ANY_ORDER},
    {"idd2", idd, NULL, 0.05, false, ANY_ORDER},
    {"idd2:alpha=0.3", idd, NULL, 0.3, false, ANY_ORDER},
    {"degree-distance", degree, beside_seed, 0, false, BY_LABEL},
    {"degree-distance:distance=2", degree, within_two, 0, false, BY_LABEL},
    {"voterank", voterank, NULL, 0, true, BY_LABEL},
    {"voterank:alpha=0.5", voterank, NULL, 0.5, true, ANY_ORDER},
    {"voterank:f=0.3", voterank_by_f, NULL, 0.3, true, ANY_ORDER},
    {"voterank-non", voterank, beside_seed, 0, true, BY_LABEL},
    {"kshell", shells, NULL, 0, false, BY_LABEL},
    {"kshell-non", shells, beside_seed, 0, false, BY_LABEL},
    {"mcc", shells, beside_seed, 0, false, ANY_ORDER},
    {"cca", shells, beside_seed, 0, false, BY_DEGREE},
    {"mdd", shells, NULL, 0.7, false, BY_LABEL},
    {"mdd:lambda=0.25", shells, NULL, 0.25, false, BY_LABEL},
    {"nc", coreness, NULL, 0, false, BY_LABEL},
    {"nccdh", coreness, covered, 1, false, BY_LABEL},
    {"nccdh:discount=nc", coreness, covered, 2, false, BY_LABEL},
    {"h-index", h_index, NULL, 0, false, BY_LABEL},
    {"clusterrank", clusterrank, NULL, 0, true, ANY_ORDER},
    {"pagerank", pagerank, NULL, 0, true, ANY_ORDER},
    {"leaderrank", leaderrank, NULL, 0, true, ANY_ORDER},
    {"betweenness", betweenness, NULL, 0, true, ANY_ORDER},
    {"closeness", closeness, NULL, 0, true, BY_LABEL},
    {"betweenness-adaptive", betweenness, NULL, 1, true, ANY_ORDER},
    {"closeness-adaptive", closeness, NULL, 1, true, BY_LABEL},
    {"nc-plus", nc_plus, NULL, 0, false, BY_LABEL},
    {"localrank", localrank, NULL, 0, false, BY_LABEL},
    {"gravity", gravity, NULL, 3, false, ANY_ORDER},
    {"gravity:mass=degree:radius=2", gravity_of_degrees, NULL, 2, false, BY_LABEL},
    {"gravity:mass=degree:radius=all", gravity_of_degrees, NULL, MOST, false, ANY_ORDER},
    {"gravity-plus", gravity_plus, NULL, 3, false, ANY_ORDER},
    {"collective-influence", collective_influence, NULL, 2, false, BY_REMAINING_DEGREE_AT_ZERO},
    {"collective-influence:radius=1", collective_influence, NULL, 1, false, BY_REMAINING_DEGREE_AT_ZERO},
    {"collective-influence:radius=3", collective_influence, NULL, 3, false, BY_REMAINING_DEGREE_AT_ZERO},
    {"collective-influence:radius=4", collective_influence, NULL, 4, false, BY_REMAINING_DEGREE_AT_ZERO},
    {"enrenew", enrenew, NULL, 2, false, ANY_ORDER},
    {"enrenew:radius=3", enrenew, NULL, 3, false, ANY_ORDER},
    {"voterank-plus", voterank_plus, NULL, 0.1, false, ANY_ORDER},
    {"voterank-plus:lambda=0.9", voterank_plus, NULL, 0.9, false, ANY_ORDER},
    {"irie", irie, NULL, 0.7, true, ANY_ORDER},
    {"irie:as=code", irie_as_code, NULL, 0.7, true, ANY_ORDER},
    {"enrenew:as=code", enrenew_as_code, NULL, 2, false, ANY_ORDER},
    {"enrenew:as=code:radius=3", enrenew_as_code, NULL, 3, false, ANY_ORDER},
    {"kshell:ties=degree", shells, NULL, 0, false, BY_DEGREE},
    {"kshell-non:ties=degree", shells, beside_seed, 0, false, BY_DEGREE},
    {"h-index:ties=degree", h_index, NULL, 0, false, BY_DEGREE},
    {"cca:ties=label", shells, beside_seed, 0, false, BY_LABEL},
    {"local-h-index", local_h_index, NULL, 0, false, BY_LABEL},
    {"local-gravity", local_gravity, NULL, 0, false, ANY_ORDER},
    {"mcde", mcde, NULL, 0, false, ANY_ORDER},
    {NULL, NULL, NULL, 0, false, ANY_ORDER},
};
