import { upTo } from '../../numerics/sequences.ts';
import type { MoveRow, MoveTable } from '../../tables/moves.ts';

const FIVE_STATES = ['healthy', 'disabled', 'ill', 'disabled-and-ill'];

/** Where each state may go. Illness is chronic, so no move leaves it behind. */
const FIVE_STATE_MOVES = [
  [1, 2, 3, 4],
  [0, 2, 3, 4],
  [3, 4],
  [2, 4],
].flatMap((targets, from) => targets.map((to) => ({ from, to })));

/** Park and Sherris, Table 3: Australia, 1998 to 2018. */
const AUSTRALIA_STATIC = [
  [-9.9141, 0.0731, 0.2982, 0.0],
  [-4.8888, 0.0311, -0.2226, 0.0],
  [-12.3765, 0.1058, 0.0999, 0.0],
  [-11.2459, 0.0493, -0.7203, 0.0],
  [0.4314, -0.0206, -0.0369, 0.0],
  [-1.9802, -0.0387, -0.167, 0.0],
  [-4.307, 0.0125, 0.11, 0.0],
  [-7.952, 0.067, -0.5199, 0.0],
  [-8.1472, 0.0665, 0.2055, 0.0],
  [-9.8289, 0.0886, -0.459, 0.0],
  [-0.0072, -0.0148, 0.0027, 0.0],
  [-6.3056, 0.0641, -0.4436, 0.0],
];

/** Their Table 4. */
const AUSTRALIA_TREND = [
  [-9.9146, 0.0864, 0.2996, -0.0503],
  [-4.8911, 0.0287, -0.2244, 0.0214],
  [-12.3769, 0.106, 0.1002, -0.0596],
  [-11.2459, 0.0511, -0.7205, -0.0722],
  [0.4348, -0.0144, -0.0334, -0.009],
  [-1.9804, -0.0485, -0.167, -0.0255],
  [-4.3065, 0.0148, 0.1097, 0.0046],
  [-7.9519, 0.0833, -0.5209, -0.012],
  [-8.1506, 0.0717, 0.2015, -0.0367],
  [-9.8309, 0.0964, -0.4723, -0.0691],
  [-0.005, -0.0131, 0.0019, 0.0071],
  [-6.3062, 0.063, -0.4465, -0.0127],
];

/** Their Table 5: Sherris and Wei's estimates for the United States, from which their fit starts. */
const US_START = [
  [-9.88, 0.08, 0.27, -0.0475],
  [-4.86, 0.03, -0.32, 0.0306],
  [-12.29, 0.1, 0.14, -0.0558],
  [-11.13, 0.1, -0.55, -0.0721],
  [0.4, -0.03, -0.03, -0.0128],
  [-1.98, -0.02, -0.17, -0.022],
  [-4.3, 0.01, 0.15, 0.0035],
  [-7.94, 0.07, -0.47, -0.0092],
  [-7.23, 0.05, 0.38, -0.0282],
  [-9.29, 0.09, -0.27, -0.0719],
  [-0.02, -0.03, 0.0, 0.0101],
  [-6.24, 0.06, -0.31, -0.0182],
];

/** States in order of severity: a move to any worse state, recovery by one level, and death. */
export function severityMoves(liveStates: number): MoveRow[] {
  const states = upTo(liveStates + 1);
  return states
    .slice(0, -1)
    .flatMap((from) => states.filter((to) => to > from || to === from - 1).map((to) => ({ from, to })));
}

function fiveState(coefficients?: number[][]): MoveTable {
  return {
    states: FIVE_STATES,
    moves: FIVE_STATE_MOVES.map((move, index) => ({ ...move, coefficients: coefficients?.[index] })),
  };
}

/** The first three have coefficients. The last two are graphs alone, whose starting values come from the data. */
export const PRESETS = {
  'australia-static': fiveState(AUSTRALIA_STATIC),
  'australia-trend': fiveState(AUSTRALIA_TREND),
  'us-start': fiveState(US_START),
  'five-state': fiveState(),
  'six-state': { states: ['able', 'mild', 'moderate', 'severe', 'profound'], moves: severityMoves(5) },
} satisfies Record<string, MoveTable>;

type PresetName = keyof typeof PRESETS;

export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export function sameGraph(one: MoveRow[], other: MoveRow[]): boolean {
  return one.length === other.length && one.every((move) => findMove(other, move));
}

export function findMove<Found extends MoveRow>(moves: Found[], { from, to }: MoveRow): Found | undefined {
  return moves.find((move) => move.from === from && move.to === to);
}
