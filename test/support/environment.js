import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

const BUILT_INS = 'Array, Boolean, Float64Array, JSON, Map, Math, Number, Object, RegExp, Set, String';

/** In Jest's sandbox each use of a global passes through an interceptor, which slows numerical code many times over. */
export default class extends TestEnvironment {
  async setup() {
    await super.setup();
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.getVmContext());
  }
}
