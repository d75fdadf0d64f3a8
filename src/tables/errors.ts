/** A fault in what the user supplied. Its message names the place and the cause, and is shown as it is. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** One way to settle an ambiguous table: a row to add to its corrections. */
export interface Choice {
  label: string;
  value: string;
}

const CHOICES_LISTED = 12;

/** The table can be read in more than one way. Any of `choices` settles this question. */
export class AmbiguousTableError extends InputError {
  /** The message without its list of choices, for a host that shows them as buttons. */
  readonly question: string;
  readonly choices: Choice[];

  constructor(question: string, choices: Choice[]) {
    const listed = choices.slice(0, CHOICES_LISTED).map(({ label, value }) => `${label}=${value}`);
    const more = choices.length > CHOICES_LISTED ? ', …' : '';
    super(`${question} Choose with an option: ${listed.join(', ')}${more}.`);
    this.question = question;
    this.choices = choices;
  }
}

export function choicesOf(label: string, values: readonly string[]): Choice[] {
  return values.map((value) => ({ label, value }));
}
