import { findMove, PRESETS, sameGraph, severityMoves } from '../../../../disability/intensities/presets.ts';
import { inStates } from '../../../../disability/intensities/results.ts';
import { usualConstraints } from '../../../../disability/intensities/rules.ts';
import type { Source } from '../../../../tables/cells.ts';
import { constraintsGrid, readConstraints } from '../../../../tables/constraints.ts';
import type { Constraint } from '../../../../tables/constraints.ts';
import { InputError } from '../../../../tables/errors.ts';
import { readMoves, TERMS } from '../../../../tables/moves.ts';
import type { MoveTable } from '../../../../tables/moves.ts';
import { labelKey } from '../../../../tables/options.ts';
import type { SolveRequest, Tables } from '../../../model.ts';
import type { IntensitySettings } from './settings.ts';

interface Specification {
  /** The moves, with whatever starting values and bounds the user has given. */
  given: MoveTable;
  /** The same, with the preset's starting values in the gaps. */
  filled: MoveTable;
  constraints: Constraint[];
  notes: string[];
}

function presetFor(states: string[], name: IntensitySettings['preset'], notes: string[]): MoveTable {
  if (name === 'by-severity') return { states, moves: severityMoves(states.length) };
  const preset = PRESETS[name];
  if (preset.states.length !== states.length) {
    throw new InputError(
      `preset: ${name} has ${preset.states.length} live states (${preset.states.join(', ')}), but prevalence has ${states.length} (${states.join(', ')}).`,
    );
  }
  if (preset.states.every((state) => states.map(labelKey).includes(labelKey(state))))
    return inStates(preset, states, 'preset');
  notes.push(
    `The preset’s states (${preset.states.join(', ')}) are matched to yours (${states.join(', ')}) by their order.`,
  );
  return { states, moves: preset.moves };
}

/** The sheets of the last run count only while they are about the same states and preset. */
function standingBlocks(previous: Tables | undefined, states: string[], preset: string): Tables {
  const sameStates = previous?.moves?.cells[0].slice(1, -1).join() === states.join();
  const samePreset = previous?.run?.cells.some(([label, value]) => label === 'preset' && value === preset);
  return previous && sameStates && samePreset ? previous : {};
}

/** What to fit: from the tables chosen, else from the model's own sheets as the user has edited them, else the preset. */
export function specify(
  { tables, previous }: SolveRequest,
  states: string[],
  settings: IntensitySettings,
): Specification {
  const notes: string[] = [];
  const preset = presetFor(states, settings.preset, notes);
  const standing = standingBlocks(previous, states, settings.preset);
  const read = (source?: Source): MoveTable | undefined =>
    source && inStates(readMoves(source, settings.form), states, source.label);
  const [grid, fitted] = [read(standing.moves), read(standing.fitted)];
  const edited = grid && fitted && !sameGraph(grid.moves, fitted.moves) ? grid : undefined;
  const chosen = read(tables.moves);
  const own = read(tables.coefficients ?? standing.coefficients) ?? chosen;
  const graph = chosen ?? edited ?? own ?? preset;
  const moves = graph.moves.map(({ from, to }) => ({
    ...findMove(own?.moves ?? [], { from, to }),
    from,
    to,
  }));
  const filled = moves.map((move) => ({
    ...move,
    coefficients: TERMS.map(
      (_, k) => move.coefficients?.[k] ?? findMove(preset.moves, move)?.coefficients?.[k],
    ),
  }));
  // The usual constraints follow the graph, unless the user has changed them.
  const table = tables.constraints ?? standing.constraints;
  const listed = table && readConstraints(table, states);
  const text = (constraints: Constraint[]): string => JSON.stringify(constraintsGrid(constraints, states));
  const untouched =
    !tables.constraints && listed && fitted && text(listed) === text(usualConstraints(fitted));
  return {
    given: { states, moves },
    filled: { states, moves: filled },
    constraints: listed && !untouched ? listed : usualConstraints(graph),
    notes,
  };
}
