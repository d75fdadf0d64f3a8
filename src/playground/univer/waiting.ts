import type { Shown } from '../office/custom-functions.ts';
import type { Caller, Engine } from './engine.ts';

const BUSY = [['#BUSY!']];

interface Call {
  place: string;
  /** The function and its arguments. */
  signature: string;
  answer?: Shown;
}

/** Calls that gave a promise. As in Excel, the cell shows #BUSY! while the rest calculates, and is then filled. */
export class WaitingCalls {
  private calls: Call[] = [];

  constructor(private readonly engine: Engine) {}

  resultOf(caller: Caller, signature: unknown, call: () => Shown | Promise<Shown>): Shown {
    const place = Object.values(caller).join();
    const answered = this.calls.findLast(
      (other) => other.place === place && other.signature === JSON.stringify(signature),
    );
    const result = answered?.answer ?? call();
    if (!(result instanceof Promise)) return result;
    const waiting: Call = { place, signature: JSON.stringify(signature) };
    this.calls.push(waiting);
    void result.then((answer) => this.deliver(caller, waiting, answer));
    return BUSY;
  }

  private async deliver(caller: Caller, call: Call, answer: Shown): Promise<void> {
    call.answer = answer;
    const own = this.calls.filter(({ place }) => place === call.place);
    if (own.some((other) => !other.answer)) return;
    await this.engine.recalculate(caller);
    this.calls = this.calls.filter((other) => !own.includes(other));
  }
}
