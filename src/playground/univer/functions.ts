import {
  ArrayValueObject,
  BaseFunction,
  BooleanValueObject,
  ErrorValueObject,
  FunctionType,
  IDescriptionService,
  IFunctionService,
  NumberValueObject,
  StringValueObject,
} from '@univerjs/preset-sheets-core';
import type {
  BaseReferenceObject,
  BaseValueObject,
  ErrorType,
  IFunctionInfo,
} from '@univerjs/preset-sheets-core';
import { NAMESPACE } from '../../functions/definition.ts';
import { fullAddress } from '../../tables/area.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import { CellError } from '../office/custom-functions.ts';
import type { CustomFunctionRuntime, FunctionMetadata, Passed } from '../office/custom-functions.ts';
import { mapIn } from '../spreadsheet.ts';
import { blockOfRange } from './cells.ts';
import type { Engine } from './engine.ts';
import { WaitingCalls } from './waiting.ts';

function cellOf(value: BaseValueObject | null | undefined): Cell | CellError {
  if (!value || value.isNull()) return null;
  return value.isError() ? new CellError(String(value.getValue())) : value.getValue();
}

function cellsOf(value: BaseValueObject): (Cell | CellError)[][] {
  if (!value.isArray()) return [[cellOf(value)]];
  const array = value as ArrayValueObject;
  const block = { row: 0, column: 0, rows: array.getRowCount(), columns: array.getColumnCount() };
  return mapIn(block, (row, column) => cellOf(array.get(row, column) as BaseValueObject | null));
}

/** Each type by name: Univer's own factory would read the text `1-4` as a date. */
function objectOf(cell: Cell): BaseValueObject {
  if (typeof cell === 'number') return NumberValueObject.create(cell);
  return typeof cell === 'boolean' ? BooleanValueObject.create(cell) : StringValueObject.create(cell ?? '');
}

function resultOf(grid: Grid): BaseValueObject {
  if (grid.length * grid[0].length === 1) return objectOf(grid[0][0]);
  return ArrayValueObject.create({
    calculateValueList: grid.map((cells) => cells.map(objectOf)),
    rowCount: grid.length,
    columnCount: grid[0].length,
    unitId: '',
    sheetId: '',
    row: -1,
    column: -1,
  });
}

/** Univer's `registerFunction` would turn blanks and omitted arguments into 0. */
class AddInFunction extends BaseFunction {
  override needsReferenceObject = true;

  constructor(
    name: string,
    private readonly functions: GridFunctions,
  ) {
    super(name);
  }

  private passed(argument: BaseValueObject | BaseReferenceObject): Passed {
    if (!argument.isReferenceObject()) {
      const value = argument as BaseValueObject;
      return value.isNull() ? undefined : { cells: cellsOf(value) };
    }
    const reference = argument as BaseReferenceObject;
    const sheet = this.functions.sheetName(reference.getSheetId());
    return {
      cells: cellsOf(reference.toArrayValueObject()),
      address: fullAddress({ sheet, ...blockOfRange(reference.getRangePosition()) }),
    };
  }

  override calculate(...args: BaseValueObject[]): BaseValueObject {
    const { runtime, messages, waiting } = this.functions;
    const [name, passed] = [String(this.name), args.map((argument) => this.passed(argument))];
    const caller = {
      unitId: this.unitId ?? '',
      sheetId: this.subUnitId ?? '',
      row: this.row,
      column: this.column,
    };
    const result = waiting.resultOf(caller, [name, passed], () => runtime.call(name, passed));
    const place = [this.subUnitId, this.row, this.column].join();
    if (!(result instanceof CellError)) {
      messages.delete(place);
      return resultOf(result);
    }
    // The innermost call says what is wrong; those around it only pass its error on.
    const passedOn = args.some((argument) => !argument.isReferenceObject() && argument.isError());
    if (!(passedOn && messages.has(place))) messages.set(place, result.message);
    return ErrorValueObject.create(result.code as ErrorType);
  }
}

function helpOf({ name, description = '', parameters }: FunctionMetadata): IFunctionInfo {
  return {
    functionName: `${NAMESPACE}.${name}`,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description ?? '',
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: parameter.repeating ? 1 : 0,
    })),
  };
}

/** The add-in's functions in Univer, with their help and the messages of their errors. */
export class GridFunctions {
  readonly messages = new Map<string, string | undefined>();
  readonly waiting: WaitingCalls;

  constructor(
    private readonly engine: Engine,
    readonly runtime: CustomFunctionRuntime,
  ) {
    this.waiting = new WaitingCalls(engine);
    const help = runtime.metadata.functions.map(helpOf);
    engine.injector.get(IDescriptionService).registerDescriptions(help);
    engine.injector
      .get(IFunctionService)
      .registerExecutors(...help.map(({ functionName }) => new AddInFunction(functionName, this)));
  }

  sheetName(id: string): string {
    return this.engine.api.getActiveWorkbook()?.getWorkbook().getSheetBySheetId(id)?.getName() ?? '';
  }

  messageAt(sheetId: string, row: number, column: number): string | undefined {
    return this.messages.get([sheetId, row, column].join());
  }
}
