/** `first` to `last`, with both ends. */
export function fromTo(first: number, last: number, step = 1): number[] {
  return Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, index) => first + index * step);
}

/** The whole numbers from `start`, stopping before `end`. */
export function range(start: number, end: number): number[] {
  const numbers = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}

/** The indices of a list of `count` items. */
export const upTo = (count: number): number[] => range(0, count);
