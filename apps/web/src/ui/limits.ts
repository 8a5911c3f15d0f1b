/** The protocol's `LIMITS.textLength`. */
export const LONGEST_NAME = 256;
