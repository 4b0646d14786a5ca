#include "read/seeds.h"
#include "support/graphs.h"

static void expect_graph(const char *text, sb_load_options options, const char *arcs)
{
    const sb_graph *graph;
    cr_assert(load_text(text, options, &graph) == SB_OK, "%s: %s", text, error.message);
    cr_assert_str_eq(spelled(graph), arcs);
}

Test(untidy, edge_lists_read_as_clean_ones)
{
    static const char *const texts[] = {"1 2\n2 3",
                                        "1\t2\r\n2\t3\r\n",
                                        "1,2\r2,3\r",
                                        "  1   2\n\n2 3\n",
                                        "\357\273\2771;2\n;\n2;3\n",
                                        "# a\n% b\n1 2\n2 3\n",
                                        "# FromNodeId\tToNodeId\n1\t2\n2\t3\n",
                                        "FROM,TO\n1,2\n2,3\n",
                                        "node_1,node_2\n1,2\n2,3\n",
                                        "My network\nsource,target\n1,2\n2,3\n",
                                        "sep=;\nfrom;to\n1;2\n2;3\n",
                                        "kind,Target,Source\nx,2,1\ny,3,2\n",
                                        "1 2 7 1999\n2 3 8 2000\n",
                                        "1.0 2.0\n2.0 3.0\n",
                                        "\"1\",\"2\"\n\"2\",\"3\"\n",
                                        "1 2 {}\n2 3 {}\n",
                                        "My network\n# To From\n2 1\n3 2\n",
                                        "ToNodeId\t# FromNodeId\n2\t1\n3\t2\n",
                                        "note,from,to\n#N/A,1,2\n,2,3\n",
                                        "3 2\n1 2\n2 3\n"};
    for (size_t i = 0; i < SB_COUNT(texts); i++)
        expect_graph(texts[i], (sb_load_options){.direction = SB_DIRECTED}, "1>2 2>3");
    expect_graph("3 2\n1 2\n2 3\n", (sb_load_options){.direction = SB_DIRECTED, .header = "no"}, "1>2 2>3 3>2");
    expect_graph("from,to\n\"a, b\",\"say \"\"c\"\"\"\n", sb_load_defaults(), "a, b-say \"c\"");
    expect_graph("Ren\xE9 Zo\xEB\n", sb_load_defaults(), "René-Zoë");
    expect_graph("from;to;weight\na;b;0,25\n", (sb_load_options){.weights = true}, "a-b:0.25");
    const sb_graph *graph;
    OK(load_bytes("\xFF\xFE"
                  "1\0 \0"
                  "2\0\n\0",
                  10, sb_load_defaults(), &graph));
    cr_assert_str_eq(spelled(graph), "1-2");
}

Test(untidy, formats_declare_their_direction_and_names)
{
    expect_graph("% asym positive\n1 2 5\n", sb_load_defaults(), "1>2");
    expect_graph("% bip\n1 1\n", sb_load_defaults(), "L1-R1");
    expect_graph("%MatrixMarket matrix coordinate pattern symmetric\n3 3 1\n2 1\n", sb_load_defaults(), "1-2 3");
    expect_graph("3 1 1\n3 7\n\n1 7\n", sb_load_defaults(), "1-3 2");
    expect_graph("*Vertices 3\n1 \"b b\"\n2 a\n3 c\n*Arcs\n1 2\n*Edges\n2 3\n", sb_load_defaults(), "a>c b b>a c>a");
    expect_graph("graph [ directed 1 node [ id 4 label \"x\" ] node [ id 7 label \"x\" ] edge [ source 7 target 4 ] ]",
                 sb_load_defaults(), "7>4");
}

Test(untidy, seed_files_read_as_clean_ones)
{
    static const char *const texts[] = {"=a\nb c\n",
                                        "# mine\r\n'=a\r\n\r\n\"b c\"",
                                        "rank,node,score\n1,'=a,3\n2,b c,2\n",
                                        "sep=;\nScore;NODE\n1,5;=a\n2;b c\n",
                                        "node\n=a\nb c\n",
                                        "rank,node\n#REF!,=a\n2,b c\n"};
    const sb_graph *graph;
    OK(load_text("from,to\n=a,b c\nb c,d\n", sb_load_defaults(), &graph));
    for (size_t i = 0; i < SB_COUNT(texts); i++) {
        sb_seed_list seeds;
        OK(sb_parse_list(sb_span_of(texts[i]), SB_OF_SEEDS, graph, &kept, &seeds, &error));
        cr_assert(seeds.count == 2 && seeds.nodes[0] == 0 && seeds.nodes[1] == 1, "%s", texts[i]);
    }
}
