export interface Verdict {
  measure: string;
  figure: string;
  target: string;
  met: boolean;
}

export interface Report {
  /** Figures, by the heading of their table. */
  tables: Record<string, Record<string, string | number>[]>;
  verdicts: Verdict[];
}

export function atMost(measure: string, value: number, most: number, unit = ''): Verdict {
  return {
    measure,
    figure: `${value.toFixed(unit ? Number(value < 10) : 2)}${unit}`,
    target: `at most ${most}${unit}`,
    met: value <= most,
  };
}

export function atLeast(measure: string, value: number, least: number): Verdict {
  return { measure, figure: value.toFixed(2), target: `at least ${least}`, met: value >= least };
}
