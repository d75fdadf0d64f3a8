import { inStates } from '../../../../disability/intensities/results.ts';
import { PANEL_OPTIONS, preparePanel } from '../../../../disability/surveys/prepare.ts';
import { completeModel, readMoves } from '../../../../tables/moves.ts';
import { readOptions } from '../../../../tables/options.ts';
import { FINE_CHANCE } from '../../../formats.ts';
import type { Book } from '../../../layout/book.ts';
import type { Tables } from '../../../model.ts';
import { optionsTable } from '../../pieces/options.ts';
import { required } from '../../pieces/slots.ts';
import { placeSurveys, surveyTables } from '../data.ts';
import { ageingNeed } from './ageing.ts';
import { placeCoefficients, placeEstimates, placeMoves } from './coefficients.ts';
import { constraintsOf, placeConstraints } from './constraints.ts';
import type { Context } from './context.ts';
import { fitNeed, OBJECTIVE_FORMAT, placeFit } from './fit.ts';
import { inequalitiesNeed } from './inequalities.ts';
import { hasRoom, placeMatrices } from './matrices.ts';
import { placePrepared, preparedNeed } from './prepared.ts';
import { placeProjection } from './projection.ts';
import { placeSensitivity } from './sensitivity.ts';
import { INTENSITY_SETTINGS } from './settings.ts';
import { transitionsOf } from './solve.ts';
import { placeTransitions, transitionsNeed } from './transitions.ts';

export function layOutIntensities(book: Book, blocks: Tables): void {
  const values = readOptions(blocks.settings, INTENSITY_SETTINGS);
  const tables = surveyTables(blocks);
  const panel = preparePanel(tables, values);
  const model = inStates(
    completeModel(readMoves(required(blocks, 'fitted')), 'fitted'),
    panel.states,
    'fitted',
  );
  const settings = book.settings(
    book.sheet('Settings', { title: 'Settings', notes: ['Run the model again after a change.'] }),
    INTENSITY_SETTINGS,
  );
  const argumentSheet = book.plain
    ? undefined
    : book.sheet('Arguments', {
        title: 'Arguments of the add-in’s functions',
        notes: ['These follow the settings.'],
      });
  const options = (heading: string, labels: string[]): string =>
    argumentSheet ? optionsTable(argumentSheet, settings, labels, {}, heading).all() : '';
  const data = placeSurveys(book, blocks, tables, 'prevalence');
  const transitions = transitionsOf(model, panel, values);
  const essential = transitionsNeed(panel, values, transitions);
  // The Fit sheet is there whether or not its working is.
  essential.cells += panel.cells.flat(2).length * (panel.states.length + 5);
  const prepared = placePrepared({
    book,
    data,
    tables,
    panel,
    settings: values,
    args: `${data.args},${options('For the data', Object.keys(PANEL_OPTIONS))}`,
    room: hasRoom(book, { model, offset: values['age offset'] }, [essential, preparedNeed(panel)]),
  });
  placeMoves(book);
  const { sheet, fitted } = placeCoefficients(book);
  const args = `${fitted.all()},${prepared.all()}`;
  const context: Context = { book, blocks, values, settings, panel, prepared, model, fitted, args, options };
  const constraints = constraintsOf(context);
  const matrices = book.plain
    ? placeMatrices(context, essential, [
        fitNeed(context),
        inequalitiesNeed(context, constraints.imposed),
        ageingNeed(context),
      ])
    : undefined;
  const [forFit, forSlacks, forProjection] = matrices?.wanted ?? [];
  const slacks = placeConstraints(context, constraints, forSlacks);
  const objective = placeFit(context, forFit);
  // Solver takes its objective and constraints from the sheet of the cells that it changes.
  if (forFit) {
    sheet.figures({ heading: 'For Solver', below: true }, [
      { label: 'objective', format: OBJECTIVE_FORMAT, formula: () => objective },
      ...(forSlacks && slacks
        ? [{ label: 'least slack', format: FINE_CHANCE, formula: () => `MIN(${slacks})` }]
        : []),
    ]);
  }
  placeEstimates(book, sheet, fitted);
  placeSensitivity(book, blocks, model);
  placeTransitions(context, transitions, argumentSheet, matrices?.essential);
  placeProjection(context, forProjection);
}
