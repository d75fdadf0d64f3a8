export type Definition = 'broad' | 'strict' | 'permanent';

/** Recovery and extra mortality under one definition of disability, as a parameter range labels them. */
export interface Curves {
  recovery: number;
  'recovery slope': number;
  'mortality ratio': number;
  'extra slope': number;
}

/** The parameters that an assumption draw moves. */
export const DRAWN = ['recovery scale', 'recovery slope', 'extra scale', 'extra slope'] as const;

export interface Evidence {
  curves: Record<Definition, Curves>;
  /** How far a new population may lie from the curves: standard deviations of the slopes and of the scales' logs. */
  spread: Record<(typeof DRAWN)[number], number>;
}

/**
 * Printed by scripts/derive-evidence.ts, from:
 * - broad and spread: IMaCh estimates on SHARE waves 6 and 7, by the authors of vdilego/Non-healthy-life-expectancy;
 * - strict: Sherris and Wei, "A multi-state model of functional disability and health status in the presence of
 *   systematic trend and uncertainty";
 * - permanent: De Angelis and Di Falco (eds), "Assicurazioni sulla salute".
 */
export const EVIDENCE: Evidence = {
  curves: {
    broad: {
      recovery: 0.221,
      'recovery slope': -0.0244,
      'mortality ratio': 4.59,
      'extra slope': -0.0622,
    },
    strict: {
      recovery: 0.107,
      'recovery slope': -0.0338,
      'mortality ratio': 2.95,
      'extra slope': -0.055,
    },
    permanent: {
      recovery: 0,
      'recovery slope': 0,
      'mortality ratio': 10.9,
      'extra slope': -0.086,
    },
  },
  spread: {
    'recovery scale': 0.296,
    'recovery slope': 0.0144,
    'extra scale': 0.839,
    'extra slope': 0.0551,
  },
};
