/* Every option, as OPTION(id, group, name, argument, default, help, the rest of its option_row).
 * Runs' names and the columns of results.csv follow this order, so never reorder the rows. */

OPTION(GRAPH, INPUT, "graph", "SPEC|FILE", NULL,
       "a generator from `dcgbench list`, or a network file",
       .type = ANY_TEXT, .takes_file = true, .is_built_in = is_graph_spec, .takes_array = true)
OPTION(MATRIX, INPUT, "matrix", "FILE|SPEC", NULL,
       "a matrix file; with --graph, the agents share its rows",
       .type = ANY_TEXT, .takes_file = true, .is_built_in = is_matrix_spec, .takes_array = true)
OPTION(POSITIONS, INPUT, "positions", "FILE", NULL,
       "a file of `id x y [z]`; with --ranges, it lists only the anchors",
       .type = ANY_TEXT, .takes_file = true)
OPTION(RADIUS, INPUT, "radius", "R", NULL, "link the agents whose positions are at most R apart",
       .type = POSITIVE, .with = "positions", .without = "ranges")
OPTION(RANGES, INPUT, "ranges", "FILE", NULL,
       "measured distances, as rows of `id id distance` or as a matrix",
       .type = ANY_TEXT, .takes_file = true)
OPTION(READ_AS, READING, "read-as", "FORMAT", NULL,
       "the input table's format, if it can be read in two ways",
       .type = CHOICE,
       .choices = "edges|row-names|counted|numbered|relations|matrix|adjacency-list|metis|"
                  "triplets|with-ids|without-ids|deliveries",
       .applies = reads_file)
OPTION(READ_MATRIX_AS, READING, "read-matrix-as", "FORMAT", NULL,
       "the format of a --matrix file that comes with --graph",
       .type = CHOICE, .choices = "matrix|triplets|counted|row-names",
       .with = "graph", .with_file = "matrix")
OPTION(USE_COLUMNS, READING, "use-columns", "A,B[,C]", NULL,
       "the columns of source, target and weight, by heading or number",
       .type = ANY_TEXT, .applies = reads_file, .shown.is_list = true)
OPTION(ENCODING, READING, "encoding", "NAME", NULL,
       "the encoding of the input files, as `iconv -l` names it (UTF-8)",
       .type = ANY_TEXT, .applies = reads_file)
OPTION(TARGET, INPUT, "target", "COLUMN", NULL,
       "take b from this column of the --matrix table, by heading or number",
       .type = ANY_TEXT, .with_file = "matrix")

OPTION(PROBLEM, PROBLEM, "problem",
       "laplacian|system|least-squares|localization|shared|average", NULL,
       "the kind of problem (chosen from the input)", .type = CHOICE)
OPTION(SHIFT, PROBLEM, "shift", "S", "0.01",
       "solve with A = L + S I, where L is the graph Laplacian",
       .type = REAL, .applies = is_laplacian)
OPTION(WEIGHTED, PROBLEM, "weighted", NULL, "no",
       "use the network file's link weights, in L or for mixing",
       .type = SWITCH, .with_file = "graph")
OPTION(RHS, PROBLEM, "rhs", "KIND|FILE", "random",
       "the right-hand side b: random, ones, row-sums or a file",
       .type = ANY_TEXT, .takes_file = true, .is_built_in = is_rhs_kind, .takes_array = true,
       .applies = has_rhs)
OPTION(ANSWER, PROBLEM, "answer", "FILE", NULL,
       "the true x, with a row for each unknown, to judge the agents against",
       .type = ANY_TEXT, .takes_file = true, .takes_array = true,
       .unless = options_ask_localization)
OPTION(BLOCKS, PROBLEM, "blocks", "P", NULL, "divide a square system's rows among P agents",
       .type = WHOLE, .least = 1, .most = MAX_AGENTS)
OPTION(SPLIT, PROBLEM, "split", "runs|metis", "runs", "how --blocks divides the rows",
       .type = CHOICE, .with = "blocks", .without = "owners")
OPTION(OWNERS, PROBLEM, "owners", "FILE", NULL,
       "a file that names each row's agent (equal runs of rows)",
       .type = ANY_TEXT, .takes_file = true, .applies = has_rows_to_deal)
OPTION(STANDARDIZE, PROBLEM, "standardize", NULL, "no",
       "centre and scale the columns of a shared problem",
       .type = SWITCH, .applies = options_ask_shared, .with = "matrix")
OPTION(ANCHORS, PROBLEM, "anchors", "IDS", "spread",
       "the anchors' ids, separated by commas, or spread",
       .type = ANY_TEXT, .applies = options_ask_localization, .shown.is_list = true)
OPTION(WEIGHTS, PROBLEM, "weights", "volume|mean", "volume",
       "how localization weights each set of neighbours",
       .type = CHOICE, .applies = options_ask_localization)
OPTION(NOISE, PROBLEM, "noise", "S", "0", "relative noise on distances, or on A and b",
       .type = NON_NEGATIVE, .unless = options_ask_shared)
OPTION(SEED, PROBLEM, "seed", "N", "1", "the seed of every random draw",
       .type = WHOLE, .least = 0, .most = INT64_MAX)

OPTION(LOSS, LINKS, "loss", "P|FILE", "0",
       "the probability of losing a frame, or a file of delivery ratios",
       .type = CHANCE, .takes_file = true)
OPTION(BURST, LINKS, "burst", "B", NULL, "losses come in bursts of B frames on average",
       .type = POSITIVE)
OPTION(FRAME, LINKS, "frame", "BYTES", NULL, "split each message into frames of this size",
       .type = WHOLE, .least = 1, .most = 1000000000)
OPTION(DELAY, LINKS, "delay", "K", "0", "delay each message by 0 to K rounds, at random",
       .type = WHOLE, .least = 0, .most = MAX_DELAY)
OPTION(SLEEP, LINKS, "sleep", "P", "0", "the probability that an agent sleeps through a round",
       .type = CHANCE)
OPTION(SLOW, LINKS, "slow", "K|FILE", NULL,
       "one agent is K times slower than the rest; or a file of `agent factor`",
       .type = WHOLE, .least = 1, .most = MAX_SLOWNESS, .takes_file = true)
OPTION(SLOW_SHARE, LINKS, "slow-share", "S", NULL,
       "the share of the agents that --slow K makes slow",
       .type = RATIO, .applies = draws_slow_agents)
OPTION(BITS, LINKS, "bits", "B", "64", "round the numbers in messages to 16, 24, ... or 64 bits",
       .type = CHOICE, .choices = "16|24|32|40|48|56|64")
OPTION(RADIO, LINKS, "radio", "SPEC", NULL,
       "model seconds and joules: tsch[:frame=][:slot=][:send=][:receive=]"
       "[:broadcast-send=][:broadcast-receive=]", .type = ANY_TEXT)
OPTION(BROADCAST, LINKS, "broadcast", NULL, "no",
       "one transmission reaches all an agent's neighbours", .type = SWITCH, .only_if_set = true)
OPTION(OUTAGE, LINKS, "outage", "P", "0",
       "the probability that a link is down; both its ends know it",
       .type = CHANCE, .only_if_set = true, .changes_network = true)
OPTION(OUTAGE_ROUNDS, LINKS, "outage-rounds", "T", "1", "draw new outages every T rounds",
       .type = WHOLE, .least = 1, .most = 1000000, .with = "outage")
OPTION(CRASH, LINKS, "crash", "S", "0", "the fraction of the agents that crash permanently",
       .type = CHANCE, .only_if_set = true, .changes_network = true)
OPTION(CRASH_ROUND, LINKS, "crash-round", "R", "10", "the round in which those agents crash",
       .type = WHOLE, .least = 0, .most = MAX_ROUND, .with = "crash")
OPTION(CHANGES, LINKS, "changes", "FILE", NULL,
       "a schedule, as rows of `round source target down|up`",
       .type = ANY_TEXT, .takes_file = true, .changes_network = true)
OPTION(DIRECTED, LINKS, "directed", NULL, "no", "links go one way, from source to target",
       .type = SWITCH, .only_if_set = true, .changes_network = true)
OPTION(ON_LOSS, LINKS, "on-loss", "resend|stale", "resend",
       "resend, or use old values; stale if the network changes", .type = CHOICE)

OPTION(MIN_DELIVERY, INPUT, "min-delivery", "R", "0.5",
       "the delivery ratio that makes a link, if --graph is a K7 trace",
       .type = RATIO, .with_file = "graph", .only_if_set = true)

OPTION(SOLVER, SOLVER, "solver", "NAME", "dcg", "the method", .type = ANY_TEXT)
OPTION(OMEGA, SOLVER, "omega", "W", NULL,
       "the relaxation factor (1; for richardson, the optimal step)",
       .type = POSITIVE, .trait = DCG_TAKES_OMEGA)
OPTION(GAMMA, SOLVER, "gamma", "G", NULL,
       "the acceleration factor of aor and saor (equal to omega)",
       .type = NON_NEGATIVE, .trait = DCG_TAKES_GAMMA)
OPTION(ORDER, SOLVER, "order", "natural|colour", "natural",
       "the order in which agents update in a sweep", .type = CHOICE, .trait = DCG_NEEDS_LEVELS)
OPTION(PRECONDITION, SOLVER, "precondition", "none|diagonal", "none",
       "the preconditioner of dcg-tree, chebyshev and gmres, without blocks",
       .type = CHOICE, .trait = DCG_TAKES_PRECONDITION, .unless = options_ask_blocks)
OPTION(MIXING, SOLVER, "mixing", "metropolis|lazy", "metropolis",
       "the mixing weights; lazy ones are half as large", .type = CHOICE, .trait = DCG_NEEDS_MIXING)
OPTION(HOPS, SOLVER, "hops", "K|n", NULL,
       "the diameter H that the solver is told (the true diameter)",
       .type = WHOLE_OR_N, .least = 0, .most = MAX_AGENTS, .trait = DCG_NEEDS_HOPS)

OPTION(TOL, STOPPING, "tol", "T", NULL,
       "stop at |b - Ax| <= T |b| (1e-8; localization 1e-12; a fit 1e-6)", .type = NON_NEGATIVE)
OPTION(ABS_TOL, STOPPING, "abs-tol", "T", "0",
       "also stop at |b - Ax| <= T; each component is tested alone", .type = NON_NEGATIVE)
OPTION(MAX_ITERATIONS, STOPPING, "max-iterations", "N", NULL,
       "the iteration limit (1e6; for CG methods, 100 per unknown + 100)",
       .type = WHOLE, .least = 0, .most = INT64_C(1000000000000000))
OPTION(TIME_LIMIT, STOPPING, "time-limit", "SECONDS", NULL, "stop each solve after this time",
       .type = POSITIVE)

OPTION(ENGINE, ENGINE, "engine", "threads|pool|mpi", "threads", "what runs the agents",
       .type = CHOICE)
OPTION(WORKERS, ENGINE, "workers", "N", NULL,
       "the number of cores (all; on pool and mpi, as many as help)",
       .type = WHOLE, .least = 1, .most = 4096)
OPTION(BARRIER, ENGINE, "barrier", "auto|pthread", "auto",
       "the barrier that ends a round; pthread is for comparison", .type = CHOICE)
OPTION(REPEAT, ENGINE, "repeat", "N", "1",
       "the number of timed solves; above 1, a warm-up comes first",
       .type = WHOLE, .least = 1, .most = 100000)
OPTION(LATENCY, ENGINE, "latency", "SECONDS", NULL,
       "the latency of one round, for the modelled time", .type = NON_NEGATIVE)
OPTION(BANDWIDTH, ENGINE, "bandwidth", "BYTES_PER_SECOND", NULL,
       "the bandwidth of a link, for the modelled time", .type = POSITIVE)
OPTION(PROFILE, ENGINE, "profile", NULL, "no", "measure cost by phase, core, agent and link",
       .type = SWITCH)
OPTION(PLACE, ENGINE, "place", "partition|runs|cyclic", "partition",
       "which agents share a core", .type = CHOICE, .only_if_set = true)
OPTION(TRACE_AGENTS, ENGINE, "trace-agents", "IDS", NULL,
       "the agents in a trace, separated by commas (the first 128)",
       .type = ANY_TEXT, .shown.is_list = true)
OPTION(TRACE_ROUNDS, ENGINE, "trace-rounds", "A..B", NULL,
       "the rounds in a trace, counted from 0 (the first few)",
       .type = SPAN, .shown.is_list = true)
