// `hearth bench` sets these from its flags.
export const TRACKS = Number(process.env.HEARTH_BENCH_TRACKS ?? 20_000);
export const SEED = Number(process.env.HEARTH_BENCH_SEED ?? 1);
export const MINUTES = Number(process.env.HEARTH_BENCH_MINUTES ?? 5);
