/** An entry of a generator off its diagonal. */
export interface Edge {
  from: number;
  to: number;
}

/** Beyond this rate of leaving a state, halving the period and squaring is cheaper than a longer series. */
const SERIES_LIMIT = 6;
const NEGLIGIBLE = 1e-17;

/**
 * The exponential of a Markov generator, and its derivatives with respect to the logarithm of each rate.
 *
 * Uses uniformisation (Jensen's method): with m the fastest rate of leaving, exp(Q) = exp(-m) Σ (Q + mI)^k / k!. No
 * term is negative, so nothing cancels and no probability comes out below zero. Stiff generators are scaled and
 * squared. The series is differentiated term by term. Buffers are reused: a result lasts until the next call.
 */
export class GeneratorExponential {
  /** Row after row. */
  readonly values: Float64Array;
  /** Of `values[i]` with respect to the log rate of edge `e`, at `i * edges + e`. */
  readonly derivatives: Float64Array;
  private readonly size: number;
  private readonly edges: number;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly rates: Float64Array;
  private readonly diagonal: Float64Array;
  private readonly terms: Float64Array[];
  private readonly slopes: Float64Array[];
  private readonly unit: Float64Array;
  private fastest = 0;

  constructor(size: number, edges: readonly Edge[]) {
    this.size = size;
    this.edges = edges.length;
    this.from = Int32Array.from(edges, (edge) => edge.from);
    this.to = Int32Array.from(edges, (edge) => edge.to);
    this.values = new Float64Array(size * size);
    this.derivatives = new Float64Array(size * size * edges.length);
    this.rates = new Float64Array(edges.length);
    this.diagonal = new Float64Array(size);
    this.unit = new Float64Array(size);
    this.terms = [0, 1].map(() => new Float64Array(size));
    this.slopes = [0, 1].map(() => new Float64Array(size * edges.length));
  }

  /** Fills every row with exp(Q). */
  matrix(rates: ArrayLike<number>, differentiate = false): void {
    const halvings = Math.max(0, Math.ceil(Math.log2(this.load(rates, 1) / SERIES_LIMIT)));
    if (halvings > 0) this.load(rates, 2 ** -halvings);
    for (let row = 0; row < this.size; row++) {
      this.unit.fill(0)[row] = 1;
      this.series(this.unit, row, differentiate);
    }
    for (let i = 0; i < halvings; i++) this.square(differentiate);
  }

  /** Fills the first row with `start` times exp(Q), which costs one row's work. */
  advance(start: Float64Array, rates: ArrayLike<number>, differentiate = false): void {
    if (this.load(rates, 1) <= SERIES_LIMIT) return this.series(start, 0, differentiate);
    this.matrix(rates, differentiate);
    this.mixRows(this.values, start, this.size);
    if (differentiate) this.mixRows(this.derivatives, start, this.size * this.edges);
  }

  private mixRows(rows: Float64Array, weights: Float64Array, width: number): void {
    for (let j = 0; j < width; j++) {
      let sum = 0;
      for (let row = 0; row < this.size; row++) sum += weights[row] * rows[row * width + j];
      rows[j] = sum;
    }
  }

  /** Sets Q + mI for a period, and returns m. */
  private load(rates: ArrayLike<number>, period: number): number {
    const { diagonal, size } = this;
    for (let i = 0; i < size; i++) diagonal[i] = 0;
    for (let e = 0; e < this.edges; e++) diagonal[this.from[e]] += this.rates[e] = rates[e] * period;
    let fastest = 0;
    for (let i = 0; i < size; i++) fastest = Math.max(fastest, diagonal[i]);
    if (!Number.isFinite(fastest)) throw new RangeError('The rates of a generator must be finite.');
    for (let i = 0; i < size; i++) diagonal[i] = fastest - diagonal[i];
    return (this.fastest = fastest);
  }

  private series(start: Float64Array, row: number, differentiate: boolean): void {
    const { size, edges, from, to, rates, diagonal, values, fastest } = this;
    let term = this.terms[0];
    let next = this.terms[1];
    const offset = row * size;
    const first = Math.exp(-fastest);
    for (let i = 0; i < size; i++) values[offset + i] = term[i] = first * start[i];
    if (differentiate) {
      this.slopes[0].fill(0);
      this.derivatives.fill(0, offset * edges, (offset + size) * edges);
    }
    for (let k = 1, weight = first; weight > NEGLIGIBLE; k++) {
      const share = 1 / k;
      if (differentiate) this.differentiateTerm(term, k, offset * edges);
      for (let i = 0; i < size; i++) next[i] = term[i] * diagonal[i];
      for (let e = 0; e < edges; e++) next[to[e]] += term[from[e]] * rates[e];
      for (let i = 0; i < size; i++) values[offset + i] += next[i] *= share;
      const spent = term;
      term = next;
      next = spent;
      weight *= fastest * share;
    }
  }

  /** The product rule on term k, which is the term before times (Q + mI) / k. */
  private differentiateTerm(term: Float64Array, k: number, offset: number): void {
    const { size, edges, from, to, rates, diagonal, derivatives } = this;
    const slope = this.slopes[(k + 1) % 2];
    const next = this.slopes[k % 2];
    const share = 1 / k;
    for (let i = 0; i < size; i++) {
      const stay = diagonal[i] * share;
      for (let j = i * edges, end = j + edges; j < end; j++) next[j] = slope[j] * stay;
    }
    for (let e = 0; e < edges; e++) {
      const source = from[e] * edges;
      const target = to[e] * edges;
      const rate = rates[e] * share;
      for (let j = 0; j < edges; j++) next[target + j] += slope[source + j] * rate;
      next[target + e] += term[from[e]] * rate;
      next[source + e] -= term[from[e]] * rate;
    }
    for (let j = 0; j < next.length; j++) derivatives[offset + j] += next[j];
  }

  private square(differentiate: boolean): void {
    const { size, edges, values, derivatives } = this;
    const half = values.slice();
    const slopes = differentiate ? derivatives.slice() : undefined;
    values.fill(0);
    if (slopes) derivatives.fill(0);
    for (let cell = 0; cell < values.length; cell++) {
      const column = cell % size;
      for (let k = 0; k < size; k++) {
        const left = cell - column + k;
        const right = k * size + column;
        values[cell] += half[left] * half[right];
        for (let e = 0; slopes && e < edges; e++) {
          derivatives[cell * edges + e] +=
            slopes[left * edges + e] * half[right] + half[left] * slopes[right * edges + e];
        }
      }
    }
    this.normaliseRows();
  }

  /** Each squaring would otherwise double the rounding error in a row's total. */
  private normaliseRows(): void {
    const { size, values } = this;
    for (let offset = 0; offset < values.length; offset += size) {
      let total = 0;
      for (let j = 0; j < size; j++) total += values[offset + j];
      for (let j = 0; j < size; j++) values[offset + j] /= total;
    }
  }
}
