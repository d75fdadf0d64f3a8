// The objects that an add-in holds. Each stands for something in the workbook that is not found until `sync`.
import type { Happening } from '../spreadsheet.ts';
import { bytesOf } from './context.ts';
import type { Context, Handler } from './context.ts';
import { invalid, isProbe, lacking, refuse, sealed } from './errors.ts';
import type { Batch, Member, ObjectType } from './members.ts';

type Type = ObjectType<never>;

const remotes = new WeakMap<object, Remote>();

function pathsOf(asked: unknown): string[] {
  const listed = typeof asked === 'string' ? asked.split(',') : asked;
  // Loading everything is legal, but Microsoft advises against it and the stand-in has only some properties.
  if (!Array.isArray(listed)) return lacking('load() without property names');
  return listed.map((path) => String(path).trim());
}

class Remote {
  readonly proxy: object;
  private readonly loaded = new Map<string, unknown>();
  private readonly children = new Map<string, Remote>();

  constructor(
    private readonly context: Context,
    private readonly type: Type,
    /** `null` for a null object, and `undefined` until it is found. */
    private target?: unknown,
  ) {
    this.proxy = new Proxy(
      {},
      {
        get: (_, key) => (isProbe(key) ? undefined : this.get(String(key))),
        set: (_, key, value) => this.set(String(key), value),
      },
    );
    remotes.set(this.proxy, this);
  }

  private member(key: string): Member<never> {
    const member = this.type.members[key] ?? lacking(`${this.type.name}.${key}`);
    this.context.require(`${this.type.name}.${key}`, member.since);
    return member;
  }

  private found(batch: Batch): never {
    if (this.target === null) refuse('ItemNotFound', `This ${this.type.name} is a null object.`);
    if (this.target === undefined || this.context.ended) {
      refuse(
        'InvalidObjectPath',
        `This ${this.type.name} comes from a batch that failed or a run that has ended.`,
      );
    }
    this.type.check?.(this.target as never, batch);
    return this.target as never;
  }

  /** Arguments travel as JSON, in which `undefined` and NaN become `null`. */
  private queue(
    args: unknown[],
    run: (target: never, batch: Batch, args: never[]) => unknown,
    deliver?: () => void,
  ): void {
    const objects = args.map((arg) => remotes.get(arg as object));
    if (objects.some((remote) => remote && remote.context !== this.context)) {
      refuse('InvalidRequestContext', 'An object cannot be used in another context.');
    }
    const json = JSON.stringify(args.map((arg, index) => (objects[index] ? null : arg)));
    const received = (batch: Batch): never[] =>
      JSON.parse(json).map((arg: unknown, index: number) => objects[index]?.found(batch) ?? arg);
    this.context.queue({
      bytes: new TextEncoder().encode(json).length,
      run: (batch) => run(this.found(batch), batch, received(batch)),
      deliver,
    });
  }

  private reach(member: Extract<Member<never>, { type: unknown }>, args: unknown[]): Remote {
    const remote = new Remote(this.context, member.type());
    this.queue(
      args,
      (target, batch, given) => void (remote.target = member.run(target, batch, ...given)),
      () => remote.loaded.set('isNullObject', remote.target === null),
    );
    return remote;
  }

  private child(key: string): Remote {
    const member = this.member(key);
    if (member.kind !== 'child') return invalid(`${this.type.name}.${key} is not an object.`);
    const remote = this.children.get(key) ?? this.reach(member, []);
    this.children.set(key, remote);
    return remote;
  }

  private read(key: string): unknown {
    if (this.loaded.has(key)) return this.loaded.get(key);
    return refuse('PropertyNotLoaded', `${this.type.name}.${key} is not available until load() and sync().`);
  }

  private get(key: string): unknown {
    if (key === 'load') return (asked: unknown) => this.load(pathsOf(asked));
    if (key === 'isNullObject' || (key === 'items' && this.type.items)) return this.read(key);
    const member = this.member(key);
    switch (member.kind) {
      case 'property':
        return this.read(key);
      case 'child':
        return this.child(key).proxy;
      case 'finder':
        return (...args: unknown[]) => this.reach(member, args).proxy;
      case 'action':
        return (...args: unknown[]) =>
          this.queue(args, async (target, batch, given) => void (await member.run(target, batch, ...given)));
      case 'query':
        return (...args: unknown[]) => this.ask(member.run, args);
      case 'event':
        return sealed(key, { add: (handler: Handler) => this.listen(member.happening, handler) });
    }
  }

  private set(key: string, value: unknown): true {
    const member = this.member(key);
    const set = (member.kind === 'property' && member.set) || lacking(`Setting ${this.type.name}.${key}`);
    this.loaded.delete(key);
    this.queue([value], (target, batch, [given]) => void set(target, batch, given));
    return true;
  }

  private ask(run: (target: never, batch: Batch, ...args: never[]) => unknown, args: unknown[]): object {
    let [answer, delivered]: [unknown, boolean] = [undefined, false];
    this.queue(
      args,
      (target, batch, given) => (answer = run(target, batch, ...given)),
      () => (delivered = true),
    );
    return {
      get value(): unknown {
        return delivered ? answer : refuse('ValueNotLoaded', 'The result is not available until sync().');
      },
    };
  }

  private listen(happening: Happening, handler: Handler): object {
    const handlers = this.context.session.handlers[happening];
    this.queue([], () => void handlers.add(handler));
    return sealed('EventHandlerResult', {});
  }

  private async fetch(keys: string[], batch: Batch): Promise<[string, unknown][]> {
    const entries: [string, unknown][] = [];
    for (const key of keys) {
      const member = this.member(key);
      const get = (member.kind === 'property' && member.get) || lacking(`Loading ${this.type.name}.${key}`);
      entries.push([key, await get(this.found(batch), batch)]);
    }
    return entries;
  }

  private keep(entries: [string, unknown][]): object {
    for (const [key, value] of entries) this.loaded.set(key, value);
    return this.proxy;
  }

  private load(paths: string[]): object {
    const { items } = this.type;
    const keys = paths.flatMap((path) => {
      if (items) return path.replace(/^items\//, '');
      const [first, ...rest] = path.split('/');
      if (rest.length === 0) return first === 'isNullObject' ? [] : first;
      this.child(first).load([rest.join('/')]);
      return [];
    });
    let fetched: [Remote, [string, unknown][]][] = [];
    this.context.queue({
      bytes: bytesOf(keys),
      run: async (batch) => {
        if (this.target === null) return undefined;
        const sources = items
          ?.list(this.found(batch), batch)
          .map((item) => new Remote(this.context, items.type(), item));
        fetched = [];
        for (const source of sources ?? [this]) fetched.push([source, await source.fetch(keys, batch)]);
        return fetched.map(([, entries]) => entries);
      },
      deliver: () => {
        const proxies = fetched.map(([source, entries]) => source.keep(entries));
        if (items) this.loaded.set('items', proxies);
      },
    });
    return this.proxy;
  }
}

export function proxyFor(context: Context, type: Type, target: unknown): object {
  return new Remote(context, type, target).proxy;
}
