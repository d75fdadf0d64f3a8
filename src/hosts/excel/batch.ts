import type { Context } from './session.ts';

/** Well under the 5 MB that Excel on the web allows a request or a response. */
const BATCH_BYTES = 2_500_000;

/** A generous size for one queued call, with its object path. */
export const CALL_BYTES = 250;

/** Counts what is queued, and sends it before the next piece would make it too large. */
export class Batch {
  private bytes = 0;

  constructor(
    readonly context: Context,
    private readonly signal?: AbortSignal,
  ) {}

  /** Call before queueing about this much. */
  async reserve(bytes: number): Promise<void> {
    if (this.bytes > 0 && this.bytes + bytes > BATCH_BYTES) await this.send();
    this.bytes += bytes;
  }

  async send(): Promise<void> {
    this.signal?.throwIfAborted();
    this.bytes = 0;
    await this.context.sync();
  }
}
