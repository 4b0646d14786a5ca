/* Reading times, and cutting them into steps. */
#include "base/times.h"
#include "support/graphs.h"

#include <time.h>

static sb_status parse(const char *text, sb_read_options options, const sb_graph **graph)
{
    sb_graph *made;
    options.size = sizeof options;
    options.temporal = true;
    const sb_status status = sb_graph_parse(text, strlen(text), &options, &made, &error);
    *graph = status == SB_OK ? keep(made) : NULL;
    return status;
}

/* Such as "1-2@1 2-3@3 /4", which ends in the number of steps. */
static const char *spelled_contacts(const sb_graph *graph)
{
    static char text[2000];
    sb_contact contacts[100];
    sb_graph_copy_contacts(graph, contacts, NULL);
    *text = 0;
    for (size_t i = 0; i < sb_graph_contacts(graph); i++)
        sb_append(text, sizeof text, "%s-%s@%u ", sb_graph_label(graph, contacts[i].from),
                  sb_graph_label(graph, contacts[i].to), contacts[i].step);
    sb_append(text, sizeof text, "/%u", sb_graph_steps(graph));
    return text;
}

#define READS(text, expected, ...)                                                                           \
    do {                                                                                                     \
        OK(parse(text, (sb_read_options){.size = 0, __VA_ARGS__}, &graph));                                  \
        cr_assert(!strcmp(spelled_contacts(graph), expected), "%s gives %s", text, spelled_contacts(graph)); \
    } while (0)

Test(times, every_day_is_that_of_the_c_library)
{
    for (time_t moment = -3000000000; moment < 5000000000; moment += 1000003) {
        static const char *const forms[] = {"%Y-%m-%dT%H:%M:%SZ", "%Y/%m/%d %H:%M:%S UTC", "%d.%m.%Y %H:%M:%S",
                                            "%b %d, %Y %I:%M:%S %p"};
        for (size_t form = 0; form < SB_COUNT(forms); form++) {
            char text[64];
            const size_t length = strftime(text, sizeof text, forms[form], gmtime(&moment));
            const sb_time found = sb_parse_time(sb_span_of(text), length, SB_DAY_FIRST);
            cr_assert(found.kind == SB_DATE && found.value == moment, "%s", text);
        }
    }
    static const char *const wrong[] = {"",    "2019-02-29", "2019-13-01", "5/6/21", "2019-06-13T25:00", "2019-06-13x",
                                        "nan", "12:30"};
    for (size_t i = 0; i < SB_COUNT(wrong); i++)
        cr_assert(sb_parse_time(sb_span_of(wrong[i]), strlen(wrong[i]), SB_DAY_FIRST).kind == SB_NO_TIME, "%s",
                  wrong[i]);
}

Test(contact_files, every_layout_gives_the_same_contacts)
{
    static const char *const layouts[] = {
        "1 2 600\n2 3 660\n3 1 780\n",
        "600 1 2\n660 2 3\n780 3 1\n",
        "780\t3\t1\tA\tB\n600\t2\t1\tB\tB\n660\t2\t3\tB\tA\n600\t1\t2\tB\tB\n",
        "% sym unweighted\n% 3 3 3\n1 2 1 600\n2 3 1 660\n3 1 1 780\n",
        "1,2,5,1500000000\n2,3,-1,1500000060\n3,1,2,1500000180\n",
        "\xEF\xBB\xBFtime;source;target\r\n600;1;2\r\n\r\n660;\"2\";3\r\ntime;source;target\r\n780;3;1\r\n;;\r\n",
        ",contact_time,day,id1,id2\n0,0,22,1,2\n1,60,22,2,3\n2,180,23,3,1\n",
        "# t i j\n0 1 2\n60 2 3\n180 3 1\n",
        "a,b,when\n1,2,2019-06-13T23:59:00+02:00\n2,3,2019-06-13 22:00Z\n3,1,2019-06-13T17:02:00.000-0500\n",
        "2019-06-13 23:59 1 2\n2019-06-14 00:00 2 3\n2019-06-14 00:02 3 1\n",
        "date from to\n2019-06-13 23:59 1 2\n2019-06-14 00:00 2 3\n2019-06-14 00:02 3 1\n",
        "from,to,date,time\n1,2,12/06/2019,23:59\n2,3,13/06/2019,00:00\n3,1,13/06/2019,00:02\n",
        "u\tv\tDateTime\n1\t2\t6/12/2019 11:59 PM\n2\t3\t6/13/2019 12:00 AM\n3\t1\t6/13/2019 12:02 AM\n",
        "\"u\",\"v\",\"t\"\n\"1\",1,2,6e2\n\"2\",2,3,660.0\n\"3\",3,1,780\n",
        "[(1, 2, 600), (2, 3, 660), (3, 1, 780)]"};
    const sb_graph *graph;
    for (size_t i = 0; i < SB_COUNT(layouts); i++) {
        READS(layouts[i], "1-2@1 2-3@2 1-3@4 /4");
        cr_assert(!*sb_graph_report(graph)->warnings, "%s: %s", layouts[i], sb_graph_report(graph)->warnings);
        cr_assert(sb_graph_report(graph)->window == 60);
    }
}

Test(contact_files, faults_and_doubts_name_their_cause)
{
    static const char *const faults[][2] = {
        {"a b 1\nb c\nc d 3\n", "line 2: 'b c' has no time"},
        {"u,v,t\na,b,1\nb,c,NA\nc,d,3\n", "line 3: 'b,c,NA' has no time"},
        {"a b soon\nb c 2\nc d 3\n", "line 1: the time 'soon' is neither"},
        {"a b 1\nb c 2019-01-01\nc d 3\n", "line 2: the time '2019-01-01' is a date"},
        {"a b 03/04/2019\nb c 05/04/2019\n", "line 1: the date '03/04/2019' is ambiguous"},
        {"a b 13/04/2019\nb c 04/15/2019\n", "other order than line 1"},
        {"a b\nb c\n", "fewer than three fields"},
        {"% sym\n1 2 1\n2 3 1\n", "no further column holds times"},
        {"a a 1\n", "no contact between two"},
        {"a b 0\nb c 1\nc d 1e12\n", "give a longer --window"},
        {"*Vertices 2\n*Edges\n1 2\n", "this file is pajek"},
        {"# contacts:version=2\na b 1\n", "newer spreadbench"}};
    const sb_graph *graph;
    for (size_t i = 0; i < SB_COUNT(faults); i++)
        REFUSED(parse(faults[i][0], (sb_read_options){0}, &graph), faults[i][1]);
    static const char *const doubts[][2] = {{"1 2 1\n2 3 2\n3 4 3\n", "settle it with --time 1 or --time 3"},
                                            {"i,j,start,end\n1,2,0,5\n", "--time 3,4"},
                                            {"a b 1500000000 1500000009\n", "column 4 could hold them"},
                                            {"source,target,weight\na,b,3\n", "no heading names a time"}};
    for (size_t i = 0; i < SB_COUNT(doubts); i++) {
        OK(parse(doubts[i][0], (sb_read_options){0}, &graph));
        cr_assert(strstr(sb_graph_report(graph)->warnings, doubts[i][1]), "%s: %s", doubts[i][0],
                  sb_graph_report(graph)->warnings);
    }
    REFUSED(parse("a b 5 4\n", (sb_read_options){.time = "3,4"}, &graph), "line 1: 'a b 5 4' ends before it starts");
}

Test(contact_files, options_apply_in_their_order)
{
    const char *rows = "e e 0\na b 100\nb a 110\nb c 130\nc d 130\na d 190\n";
    const sb_graph *graph;
    READS(rows, "a-b@1 a-b@2 b-c@4 c-d@4 a-d@10 /10");
    cr_assert(graph->nodes == 5);
    READS(rows, "a-b@1 b-c@2 c-d@2 a-d@4 /4", .window = "0.5min");
    READS(rows, "a-b@1 b-c@2 c-d@2 /2", .from = "110", .until = "190");
    READS(rows, "b-c@1 c-d@1 a-d@2 /2", .from = "20%", .until = "100%");
    READS(rows, "b-c@1 c-d@1 /1", .drop_quiet = "60%");
    READS(rows, "a-d@1 b-c@3 c-d@3 a-b@4 /4", .shuffle = "reverse", .window = "30");
    READS(rows, "b-c@1 c-d@1 a-d@2 b-c@3 c-d@3 a-d@4 /4", .drop_quiet = "1%", .learn = "50%", .repeat = "2");
    cr_assert(!strcmp(spelled_contacts(sb_graph_past(graph)), "a-b@1 a-b@2 a-b@3 a-b@4 /4") &&
              sb_graph_edges(sb_graph_past(graph)) == 1);
    READS(rows, "b-a@1 a-b@2 c-b@4 d-c@4 /4", .direction = SB_DIRECTED, .reverse = true, .until = "131",
          .drop_isolated = true);
    cr_assert(graph->nodes == 4);
    READS("a b 0 25\nb c 10 10\nc d 20 40\n", "a-b@1 a-b@2 b-c@2 a-b@3 c-d@3 c-d@4 /4", .time = "3,4", .window = "10");
    READS("a b 0.1\nb c 0.3\nc d 0.7\n", "a-b@1 b-c@3 c-d@7 /7", .window = "0.1");
    READS("a b 0.5\nb c 1.25\nc d 2.5\n", "a-b@1 b-c@1 c-d@3 /3");
    READS("# contacts:version=1:directed=1:first=0:last=50:window=10:learn=0\nb a 20\n", "b-a@3 /6");
    READS(rows, "/0", .aggregate = true, .until = "130");
    cr_assert(sb_graph_edges(graph) == 1 && graph->nodes == 5);
}

Test(contact_files, shuffles_are_uniform)
{
    const uint64_t tries = 3000 / stride();
    const sb_graph *graph;
    for (int variant = 0; variant < 3; variant++) {
        int early = 0, together = 0;
        for (uint64_t seed = 0; seed < tries; seed++) {
            OK(parse(variant == 2 ? "a b 0\na c 0\nb c 39\n" : "a b 0\na c 0\nb c 3\n",
                     (sb_read_options){.window = "1", .shuffle = variant ? "steps" : "times", .seed = seed}, &graph));
            sb_contact found[3];
            uint32_t steps[4];
            cr_assert(sb_graph_contacts(graph) == 3);
            sb_graph_copy_contacts(graph, found, NULL);
            for (int i = 0; i < 3; i++) steps[found[i].from + found[i].to] = found[i].step;
            early += steps[3] <= sb_graph_steps(graph) / 2;
            together += steps[1] == steps[2];
            cr_assert(!variant || steps[3] != steps[1]);
        }
        NEAR(early / (double)tries, variant ? 0.5 : 2.0 / 3, widened(0.04));
        NEAR(together / (double)tries, variant ? 1 : 1.0 / 3, variant ? 0 : widened(0.04));
    }
}
