/** The ratio of the specific heats of air. It is the `GAMMA` of shaders/flow/gas.wgsl. */
export const gamma = 1.4;
