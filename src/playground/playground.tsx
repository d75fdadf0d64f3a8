import { createRoot } from 'react-dom/client';
import { isErrorText } from '../hosts/xlsx/formula-text.ts';
import { readXlsx } from '../hosts/xlsx/read.ts';
import type { FileWorkbook } from '../hosts/xlsx/types.ts';
import { writeXlsx } from '../hosts/xlsx/write.ts';
import { ChartLayer } from './ChartLayer.tsx';
import { clearNotice, element, showNotice } from './notices.ts';
import type { CustomFunctionRuntime } from './office/custom-functions.ts';
import { officeGlobals } from './office/index.ts';
import { loadPane } from './pane.ts';
import { download, openInNewTab } from './transfer.ts';
import { Engine } from './univer/engine.ts';
import { needsCalculating, savedWorkbook, showWorkbook } from './univer/files.ts';
import { GridFunctions } from './univer/functions.ts';
import { keepResultsGeneral, roundGeneralNumbers } from './univer/general-format.ts';
import { suitLargeModels } from './univer/speed.ts';
import type { UniverSpreadsheet } from './univer/spreadsheet.ts';

function blankWorkbook(): FileWorkbook {
  const frame = { columnWidths: [], rowHeights: {}, freeze: { rows: 0, columns: 0 } };
  return { sheets: [{ name: 'Sheet1', rows: [], charts: [], gridlines: true, ...frame }], names: [] };
}

/** One workbook at a time in the grid, each with a fresh pane, as in Excel. */
export class Playground {
  book?: UniverSpreadsheet;
  unsaved = false;
  readonly engine = new Engine(element('grid'));
  private functions?: GridFunctions;
  private fileName = '';
  private started = false;
  private redrawing = false;
  private readonly overlay = createRoot(element('overlay'));
  /** Univer resizes its canvases some time after the window, so it is they that are watched. */
  private readonly sizes = new ResizeObserver(() => this.redraw());
  private readonly watched = new WeakSet<Element>();

  constructor(private readonly runtime: CustomFunctionRuntime) {
    const { api } = this.engine;
    api.addEvent(api.Event.CommandExecuted, ({ id, options }) => {
      this.unsaved ||= this.started && id.startsWith('sheet.mutation.') && !options?.onlyLocal;
      this.redraw();
    });
  }

  /** A blank workbook when there is no file. One that cannot be read leaves the present workbook open. */
  async open(bytes?: Uint8Array, fileName = 'Workbook.xlsx'): Promise<void> {
    const { notKept, ...file } = bytes ? await readXlsx(bytes) : { ...blankWorkbook(), notKept: [] };
    this.setStarted(false);
    clearNotice();
    await this.book?.calculate();
    const previous = this.book;
    this.book = undefined;
    previous?.close();
    const book = (this.book = showWorkbook(this.engine, file));
    [this.fileName, this.unsaved] = [fileName, false];
    element('file-name').textContent = fileName;
    if (notKept.length > 0) {
      showNotice({
        text: 'The playground does not show these, and a copy saved from it will lack them:',
        list: notKept,
      });
    }
    await this.startAddIn(book, needsCalculating(file));
    this.setStarted(true);
  }

  private setStarted(started: boolean): void {
    this.started = started;
    document.body.ariaBusy = String(!started);
  }

  /** Any calculation starts once the pane has bound its functions, and the pane's first batch waits for that. */
  private async startAddIn(book: UniverSpreadsheet, recalculate: boolean): Promise<void> {
    let onReady = (): void => undefined;
    const bound = new Promise<void>((resolve) => (onReady = resolve));
    const calculated = Promise.all([bound, this.engine.steady()]).then(() => {
      this.functions ??= this.extendGrid();
      return book.calculate(recalculate);
    });
    const onSync = async (): Promise<void> => {
      await calculated;
      if (this.book !== book) throw new Error('The workbook has been closed.');
      this.redraw();
    };
    const globals = officeGlobals({
      book,
      functions: this.runtime,
      createWorkbook: openInNewTab,
      onReady,
      onSync,
    });
    await loadPane(element('pane'), globals);
    await calculated;
  }

  private extendGrid(): GridFunctions {
    suitLargeModels(this.engine.injector);
    roundGeneralNumbers(this.engine.injector);
    keepResultsGeneral(this.engine.injector);
    return new GridFunctions(this.engine, this.runtime);
  }

  async save(): Promise<void> {
    if (!this.book) return;
    await this.book.workbook.endEditingAsync(true);
    await this.book.calculate();
    download(await writeXlsx(savedWorkbook(this.book)), this.fileName);
    this.unsaved = false;
  }

  private redraw(): void {
    if (this.redrawing) return;
    this.redrawing = true;
    requestAnimationFrame(() => {
      this.redrawing = false;
      for (const canvas of element('grid').querySelectorAll('canvas')) {
        if (!this.watched.has(canvas)) this.sizes.observe(canvas);
        this.watched.add(canvas);
      }
      const { book } = this;
      this.overlay.render(book && <ChartLayer book={book} />);
      element('status').textContent = book ? this.statusOf(book) : '';
    });
  }

  /** Excel shows a function's message beside the cell; here it is under the grid. */
  private statusOf(book: UniverSpreadsheet): string {
    const { sheet, row, column } = book.selection().active;
    const { value } = sheet.content(row, column) ?? {};
    const message =
      typeof value === 'string' && isErrorText(value) && this.functions?.messageAt(sheet.id, row, column);
    return message ? `${value} ${message}` : '';
  }
}
