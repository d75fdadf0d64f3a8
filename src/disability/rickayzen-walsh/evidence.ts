/** Recovery and extra mortality under one definition of disability, as a parameter range labels them. */
export interface Evidence {
  recovery: number;
  'recovery slope': number;
  'mortality ratio': number;
  'extra slope': number;
}

export const EVIDENCE = {
  broad: { recovery: 0.23, 'recovery slope': -0.0266, 'mortality ratio': 3.8, 'extra slope': -0.051 },
  strict: { recovery: 0.1, 'recovery slope': -0.032, 'mortality ratio': 2.8, 'extra slope': -0.049 },
  permanent: { recovery: 0, 'recovery slope': 0, 'mortality ratio': 10, 'extra slope': -0.06 },
} satisfies Record<string, Evidence>;
