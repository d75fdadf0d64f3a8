// A stand-in for the part of Office.js that Sojourn calls: as strict as Microsoft's documentation, never kinder.
import { EXCEL_API } from '../../hosts/excel/session.ts';
import type { Spreadsheet } from '../spreadsheet.ts';
import { Context } from './context.ts';
import type { Session } from './context.ts';
import type { CustomFunctionRuntime } from './custom-functions.ts';
import { lacking, OfficeError, sealed } from './errors.ts';
import { proxyFor } from './proxy.ts';
import { versionAtMost } from './rules.ts';
import { Application, Workbook } from './workbook.ts';

interface StandInOptions {
  book: Spreadsheet;
  functions: CustomFunctionRuntime;
  /** The highest ExcelApi version on offer. By default the lowest that the manifest allows. */
  excelApi?: string;
  /** Each error as the user's language writes it, such as `#NV` for `#N/A`. */
  errorTexts?: Record<string, string>;
  /** Called for `Excel.createWorkbook`. */
  createWorkbook(file: Uint8Array): unknown;
  /** Called before each batch, which fails if this throws. */
  onSync?(): unknown;
  /** Called before each call within a batch, which stops there if this throws. */
  onCall?(): void;
  /** Called once the add-in has asked `Office.onReady`, and so has bound its functions. */
  onReady?(): void;
}

type Job = (context: object) => Promise<unknown>;

async function run(session: Session, first: Job | Excel.RunOptions, second?: Job): Promise<unknown> {
  const [{ delayForCellEdit = false, mergeUndoGroup, ...others }, job] =
    typeof first === 'function' ? [{} as Excel.RunOptions, first] : [first, second as Job];
  for (const option of Object.keys(others)) lacking(`Excel.RunOptions.${option}`);
  const context = new Context(session, { delayForCellEdit, mergeUndoGroup });
  if (mergeUndoGroup !== undefined) context.require('mergeUndoGroup', '1.20');
  try {
    const running = job(
      sealed('RequestContext', {
        workbook: proxyFor(context, Workbook, session.book),
        application: proxyFor(context, Application, session.book),
        sync: () => context.sync(),
      }),
    );
    if (typeof running?.then !== 'function') {
      throw new OfficeError('RunMustReturnPromise', 'The function given to Excel.run must return a promise.');
    }
    const result = await running;
    await context.sync();
    return result;
  } finally {
    context.ended = true;
  }
}

function openSession({
  book,
  excelApi = EXCEL_API,
  errorTexts = {},
  onSync,
  onCall,
}: StandInOptions): Session {
  const handlers: Session['handlers'] = {
    changed: new Set(),
    added: new Set(),
    deleted: new Set(),
    activated: new Set(),
    selected: new Set(),
  };
  book.subscribe((happening, worksheetId) => {
    for (const handler of handlers[happening]) setTimeout(handler, 0, sealed('event', { worksheetId }));
  });
  return {
    book,
    excelApi,
    errorTexts: new Map(Object.entries(errorTexts)),
    handlers,
    turn: Promise.resolve(),
    onSync,
    onCall,
  };
}

/** The globals that office.js would define. */
export function officeGlobals(options: StandInOptions): Record<string, object> {
  const session = openSession(options);
  const sets: Record<string, string | undefined> = {
    excelapi: session.excelApi,
    customfunctionsruntime: '1.3',
    sharedruntime: '1.1',
  };
  const info = { host: 'Excel', platform: 'OfficeOnline' };
  const isSetSupported = (name: string, version = '1.1'): boolean =>
    versionAtMost(version, sets[name.toLowerCase()] ?? '0.0');
  return {
    Office: sealed('Office', {
      async onReady(callback?: (given: typeof info) => unknown) {
        options.onReady?.();
        callback?.(info);
        return info;
      },
      HostType: sealed('Office.HostType', { Excel: 'Excel' }),
      context: sealed('Office.context', {
        ...info,
        displayLanguage: 'en-US',
        officeTheme: undefined,
        requirements: sealed('Office.context.requirements', { isSetSupported }),
      }),
    }),
    Excel: sealed('Excel', {
      run: (first: Job | Excel.RunOptions, second?: Job) => run(session, first, second),
      async createWorkbook(base64: string) {
        await options.createWorkbook(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
      },
    }),
    OfficeExtension: sealed('OfficeExtension', { Error: OfficeError }),
    CustomFunctions: options.functions.api,
  };
}
