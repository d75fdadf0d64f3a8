import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

export function fingerprint(text: string): string {
  return bytesToHex(sha256(utf8ToBytes(text))).slice(0, 16);
}

/**
 * The defined names through which a model is found again, wherever its cells have moved. Part of the saved format.
 * A model's name has only letters and digits, so everything before the first underscore tells whose a name is.
 */
export const anchors = {
  block: (model: string, key: string): string => `${model}_${key}_table`,
  output: (model: string, key: string): string => `${model}_${key}_result`,
  record: (model: string): string => `${model}__record`,
  source: (model: string, slot: string): string => `${model}__source_${slot}`,
  sheet: (model: string, key: string): string => `${model}__sheet_${fingerprint(key).slice(0, 8)}`,
  table: (model: string, sheetKey: string, heading: string): string =>
    `${model}__table_${fingerprint(`${sheetKey}/${heading}`).slice(0, 8)}`,
  /** The count of watched cells that differ from the last run. */
  changes: (model: string): string => `${model}_inputs_changed`,
  allChecks: (model: string): string => `${model}_checks_pass`,
  log: 'Sojourn__log',
};

/** A legal defined name for a labelled cell, which no anchor can be mistaken for. */
export function cellName(model: string, label: string): string {
  const words = label.replace(/[^A-Za-z0-9]+/g, '_').replace(/^_|_$/g, '');
  return `${model}_${words.slice(0, 100) || 'value'}`.replace(
    /_(table|result|inputs_changed|checks_pass)$/i,
    '_$1_',
  );
}

/** `wanted`, or the first of `wanted2`, `wanted3`… that is free, ignoring case as Excel does. */
export function freeName(wanted: string, taken: Iterable<string>, longest = 255): string {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  for (let count = 1; ; count++) {
    const suffix = count === 1 ? '' : String(count);
    const name = wanted.slice(0, longest - suffix.length).trimEnd() + suffix;
    if (!used.has(name.toLowerCase())) return name;
  }
}

export const LONGEST_SHEET_NAME = 31;
