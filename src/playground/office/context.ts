import type { Happening, Spreadsheet } from '../spreadsheet.ts';
import { refuse } from './errors.ts';
import type { Batch } from './members.ts';
import { versionAtMost } from './rules.ts';

/** Excel on the web allows this much in a request, and in a response. */
const PAYLOAD_BYTES = 5_000_000;
/** What a call adds to a request besides its arguments. */
const CALL_BYTES = 120;
const EDIT_POLL_MS = 50;

export type Handler = (event: object) => unknown;

/** What every context of one add-in shares. */
export interface Session {
  book: Spreadsheet;
  excelApi: string;
  errorTexts: Batch['errorTexts'];
  handlers: Record<Happening, Set<Handler>>;
  /** The last batch sent. Batches run one at a time. */
  turn: Promise<unknown>;
  /** Runs before each batch. */
  onSync?: () => unknown;
  /** Runs before each call of a batch. */
  onCall?: () => void;
}

interface Call {
  bytes: number;
  /** What it gives is counted as part of the response. */
  run(batch: Batch): unknown;
  /** Hands the response to the proxy. A batch that fails delivers nothing. */
  deliver?(): void;
}

const encoder = new TextEncoder();

export function bytesOf(data: unknown): number {
  return data === undefined ? 0 : encoder.encode(JSON.stringify(data)).length;
}

/** The queue behind an `Excel.RequestContext`. Nothing touches the workbook until `sync`. */
export class Context {
  ended = false;
  private calls: Call[] = [];

  constructor(
    readonly session: Session,
    private readonly options: Excel.RunOptions,
  ) {}

  require(member: string, since: string): void {
    if (versionAtMost(since, this.session.excelApi)) return;
    refuse('ApiNotFound', `${member} needs ExcelApi ${since}; this is ${this.session.excelApi}.`);
  }

  queue(call: Call): void {
    this.calls.push(call);
  }

  sync(): Promise<void> {
    const { calls, session } = this;
    this.calls = [];
    if (calls.length === 0) return Promise.resolve();
    const sent = session.turn.then(() => this.send(calls));
    session.turn = sent.catch(() => undefined);
    return sent;
  }

  private async send(calls: Call[]): Promise<void> {
    const { book, onSync, onCall } = this.session;
    await nextTask();
    await onSync?.();
    if (calls.reduce((bytes, call) => bytes + CALL_BYTES + call.bytes, 0) > PAYLOAD_BYTES) {
      refuse('RequestPayloadSizeLimitExceeded', 'The request is larger than 5 MB.');
    }
    while (book.editing) {
      if (!this.options.delayForCellEdit) refuse('InvalidOperationInCellEditMode', 'A cell is being edited.');
      await new Promise((resolve) => setTimeout(resolve, EDIT_POLL_MS));
    }
    // Univer shows a calculation's results only at its end, where Excel has stored a function's inputs before calling it.
    while (book.calculating) await new Promise((resolve) => setTimeout(resolve, EDIT_POLL_MS));
    const batch = openBatch(this.session, this.options.mergeUndoGroup ?? false);
    let bytes = 0;
    try {
      for (const call of calls) {
        onCall?.();
        bytes += bytesOf(await call.run(batch));
      }
    } finally {
      // As in Excel, what ran before a failure stays done.
      book.commit();
      await batch.settle();
    }
    if (bytes > PAYLOAD_BYTES)
      refuse('ResponsePayloadSizeLimitExceeded', 'The response is larger than 5 MB.');
    for (const call of calls) call.deliver?.();
  }
}

/** Lets a click on Cancel through between batches. A timer would crawl in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

function openBatch({ book, errorTexts }: Session, mergesUndo: boolean): Batch {
  let [suspended, edited] = [false, false];
  return {
    book,
    mergesUndo,
    errorTexts,
    suspendCalculation: () => void (suspended = true),
    edited: () => void (edited = true),
    async settle() {
      if (suspended || !edited) return;
      edited = false;
      await book.calculate();
    },
  };
}
