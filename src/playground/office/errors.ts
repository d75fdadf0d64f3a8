/** As `OfficeExtension.Error`. The codes are those of `Excel.ErrorCodes` and `OfficeExtension.ErrorCodes`. */
export class OfficeError extends Error {
  override name = 'RichApi.Error';

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(code: string, message: string): never {
  throw new OfficeError(code, message);
}

export function invalid(message: string): never {
  return refuse('InvalidArgument', message);
}

export function lacking(member: string): never {
  throw new TypeError(`${member} is not in the Office.js stand-in.`);
}

/** Promises, React and Jest ask any object for these. */
const PROBES = new Set(['then', 'toJSON', 'constructor', '$$typeof', 'asymmetricMatch', 'nodeType']);

export function isProbe(key: string | symbol): boolean {
  return typeof key === 'symbol' || PROBES.has(key);
}

/** Throws on reading a member that the object lacks, so that no untested call passes for one that works. */
export function sealed<Members extends object>(name: string, members: Members): Members {
  return new Proxy(members, {
    get: (target, key) =>
      key in target || isProbe(key) ? Reflect.get(target, key) : lacking(`${name}.${String(key)}`),
  });
}
