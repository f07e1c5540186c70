#include "outcome.h"

Test(deliveries, a_missing_direction_equals_the_other) {
    READS(DELIVERIES("u v pdr\n0 1 0.5\n1 2 1\n2 1 0.25\n"), "0>1=0.5 1>0=0.5 1>2=1 2>1=0.25");
    READS_SAYING(DELIVERIES("a b 0\nb a 1\n"), "a>b=0 b>a=1", "`source target delivery`");
    READS_SAYING(DELIVERIES("a b 0.5\na b 1\n"), "a>b=0.75 b>a=0.75", "averaged");
}

Test(deliveries, are_not_taken_from_a_column_of_errors) {
    static const char *const headings[] = {"errprob",   "PER", "p_err",
                                           "loss rate", "ETX", "non_delivery"};
    for (size_t k = 0; k < sizeof headings / sizeof *headings; k++) {
        REFUSES(DELIVERIES(format("src,dst,%s\na,b,0.1\n", headings[k])), "no delivery");
    }

    REFUSES(DELIVERIES("0,0.9,0\n0.9,0,0.9\n0,0.9,0\n"), "matrix");
}

Test(deliveries, an_unknown_heading_may_be_a_loss) {
    const char *text = "source,target,p\na,b,0.1\n";
    REFUSES(DELIVERIES(text), "f:1: \"p\" may be the share of frames that is delivered, or");
    REFUSES(DELIVERIES("src,dst,link_per\na,b,0.1\n"), "--read-as deliveries");
    read_as = "deliveries";
    READS_SAYING(DELIVERIES(text), "a>b=0.1 b>a=0.1", "\"p\" as delivery");
}

Test(deliveries, headings_give_the_direction) {
    READS(DELIVERIES("PDR;Receiver;Sender\n0,5;b;a\n1;a;b\n"), "a>b=0.5 b>a=1");
    READS_SAYING(DELIVERIES("time,rx,tx,rssi,prr\n1,b,a,-80,0.5\n2,a,b,-70,1\n"), "a>b=0.5 b>a=1",
                 "ignored");
}

Test(deliveries, are_per_cent_only_where_the_file_says_so) {
    static const char *const headings[] = {
        "delivery(%)", "PDR %", "pdr%", "pdr_pct", "delivery (per cent)", "Delivery in percent"};
    for (size_t k = 0; k < sizeof headings / sizeof *headings; k++) {
        READS(DELIVERIES(format("from,to,%s\na,b,1\n", headings[k])), "a>b=0.01 b>a=0.01");
    }
    READS(DELIVERIES("u,v,pdr\na,b,85%\nb,a,50 %\n"), "a>b=0.85 b>a=0.5");
    REFUSES(DELIVERIES("a b 1\nb c 85\n"),
            "f:2: a delivery is from 0 to 1, not 85; if these are per");
    REFUSES(DELIVERIES("from to delivery(%)\na b 120\n"), "f:2: a delivery is from 0 to 100%");
    REFUSES(DELIVERIES("a b -0.5\n"), "f:1: a delivery is from 0 to 1");
}

Test(deliveries, a_loss_is_not_taken_for_one) {
    static const char *const headers[] = {"source,target,loss", "p,q,packet_loss", "src,dst,PER",
                                          "# source,target,loss", "# p,q,loss"};
    for (size_t k = 0; k < sizeof headers / sizeof *headers; k++) {
        REFUSES(DELIVERIES(format("%s\na,b,0.1\n", headers[k])), "f:1: the header has no delivery");
    }
}

#define TRACE "{\"channels\": [12, 11]}\ndatetime,src,dst,channel,mean_rssi,pdr,tx_count\n"

Test(k7, a_delivery_is_the_mean_of_the_channels_means) {
    READS(
        DELIVERIES(TRACE "d,0,1,11,-70,1,9\nd,0,1,11.0,,0.5,\n,0,1,12,-70,0.25\nd,1,0,12,,0.8,9\n"),
        "0>1=0.5 1>0=0.4");
    READS(DELIVERIES(TRACE "d,0,1,,,0.5,9\nd,0.0,1.0,11,,1,9\n"), "0>1=0.625 1>0=0");
}

Test(k7, rows_of_no_use_are_skipped_with_a_note) {
    READS_SAYING(DELIVERIES(TRACE "d,0,1,,,1,9\nd,,1,11,,0,9\nd,0,,11,,0,9\nd,0,1,11,-70,,9\n"),
                 "0>1=1 1>0=0", "f:4: skipped 3 rows with no src, dst or pdr");
    READS_SAYING(DELIVERIES(TRACE "d,0,1,,,1,9\nd,0,1,26,,0,9\n"), "0>1=1 1>0=0",
                 "f:4: skipped 1 row on channels");
}

Test(k7, faults_are_refused_by_line) {
    REFUSES(DELIVERIES(TRACE "d,0,1,11,,90,9\n"), "f:3: a pdr is from 0 to 1");
    REFUSES(DELIVERIES(TRACE "d,0,1,11.5,,1,9\n"), "f:3: a channel is one whole number");
    REFUSES(DELIVERIES(TRACE "d,,,11,,1,9\n"), "f:3: no row has");
    REFUSES(DELIVERIES(TRACE), "no data");
    REFUSES(DELIVERIES("{\"channels\": [11]}\nd,0,1,11,,1,9\n"), "f:2: a K7 trace has a header");
    REFUSES(NETWORK("{\"channels\": [11\nsrc,dst,channel,pdr\n0,1,11,1\n"),
            "f:1: a K7 trace opens");
    REFUSES(NETWORK("{\"site\": 1}\nsrc,dst,channel,pdr\n0,1,11,1\n"), "f:1: a K7 trace lists");
}

Test(k7, a_link_needs_both_directions) {
    const char *trace =
        TRACE "d,2,1,,,0.5,\nd,1,2,,,0.9,\nd,2,10,,,1,\nd,10,2,,,0.3,\nd,7,1,,,1,\n";
    READS_SAYING(NETWORK(trace), "1 2 7 10: 1-2", "K7");
    min_delivery = 0.3;
    READS_SAYING(NETWORK(trace), "1 2 7 10: 1-2 2-10", "at least 0.3");
    min_delivery = 0.6;
    REFUSES(NETWORK(trace), "lower --min-delivery below the best, 0.5");
    REFUSES(WEIGHTED(trace), "leave out --weighted");
}
