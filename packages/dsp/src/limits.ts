/** The most partials in one grain, or in one bank of oscillators. */
export const MAX_PARTIALS = 4096;
