// The compressor: finds the cheapest LZ77 parse of a module, and encodes it as format.ts describes.
import { concatBytes } from "../../core/bytes.ts";
import {
  chanceOfZero,
  type Past,
  type Put,
  putKind,
  putLiteral,
  putNumber,
  putSymbol,
  RangeEncoder,
} from "./coder.ts";
import * as format from "./format.ts";

export interface Packed {
  /** The texts that it continues, and then its own. */
  readonly texts: readonly string[];
  /** The bytes that the texts decompress to, and the model's counts after them. */
  readonly data: Uint8Array;
  readonly counts: Uint8Array;
}

/** The last step of the cheapest parse up to some position. */
interface Step extends Past {
  readonly before?: Step;
  readonly at: number;
  readonly length: number;
  /** The cost of the whole parse so far, in bits. */
  readonly cost: number;
}

type Match = readonly [distance: number, length: number];

/** Each pass estimates the steps' costs from the previous pass's counts. */
const PASSES = 10;
const MAX_DISTANCE = 65535, MAX_LENGTH = 1000;
/**
 * The match search stops at GOOD_LENGTH. Above SHORT_LENGTH, only a match's full length is tried.
 */
const GOOD_LENGTH = 200, SHORT_LENGTH = 40;

function matchLength(data: Uint8Array, at: number, distance: number): number {
  const most = Math.min(MAX_LENGTH, data.length - at);
  let length = 0;
  while (length < most && data[at + length] === data[at + length - distance]) length++;
  return length;
}

/** For each position, the nearest match of each length. */
function findMatches(data: Uint8Array, start: number): Match[][] {
  const placesOfPair: number[][] = [];
  return Array.from(data, (byte, at) => {
    const places = placesOfPair[byte << 8 | data[at + 1]] ??= [];
    const matches: Match[] = [];
    for (let i = places.length - 1, best = 1; at >= start && i >= 0 && best < GOOD_LENGTH; i--) {
      const distance = at - places[i];
      if (distance > MAX_DISTANCE) break;
      if (data[places[i] + best] !== data[at + best]) continue;
      const length = matchLength(data, at, distance);
      if (length > best) matches.push([distance, best = length]);
    }
    places.push(at);
    return matches;
  });
}

function putCopy(put: Put, kind: number, length: number, distance: number): void {
  putNumber(put, length, format.LENGTH, kind);
  if (kind !== format.NEW_COPY) return;
  putNumber(put, distance, format.DISTANCE, Math.min(length, format.LONG_COPY));
}

function cheapestSteps(
  data: Uint8Array,
  start: number,
  matches: readonly Match[][],
  counts: Uint32Array,
): Step[] {
  function price(write: (put: Put) => void): number {
    let chance = 1;
    write((bit, fine, coarse) => {
      chance *= Math.abs(bit - chanceOfZero(counts, fine, coarse) / 2 ** format.CHANCE_BITS);
    });
    return -Math.log2(chance);
  }
  const copyPrices = new Map<number, number>();
  function priceCopy(kind: number, length: number, distance: number): number {
    const key = (kind === format.NEW_COPY ? distance << 12 : 0) | length << 2 | kind;
    if (!copyPrices.has(key)) {
      copyPrices.set(key, price((put) => putCopy(put, kind, length, distance)));
    }
    return copyPrices.get(key)!;
  }

  const best = new Array<Step>(data.length + 1);
  best[start] = { at: start, length: 0, cost: 0, history: 0, lastDistance: 1, earlierDistance: 1 };
  for (let at = start; at < data.length; at++) {
    const before = best[at];
    const { lastDistance: last, earlierDistance: earlier } = before;
    const offer = (kind: number, least: number, [distance, most]: Match, older: number): void => {
      if (most < least) return;
      const sofar = before.cost + price((put) => putKind(put, kind, data[at - 1] ?? 0, before));
      const history = (before.history << 2 | kind) & format.HISTORY_MASK;
      for (let length = least; length <= most; length++) {
        if (length > SHORT_LENGTH) length = most;
        const cost = sofar +
          (kind === format.LITERAL
            ? price((put) => putLiteral(put, data, at, before))
            : priceCopy(kind, length, distance));
        if (best[at + length]?.cost <= cost) continue;
        const past = { history, lastDistance: distance, earlierDistance: older };
        best[at + length] = { before, at, length, cost, ...past };
      }
    };
    offer(format.LITERAL, 1, [last, 1], earlier);
    offer(format.LAST_COPY, 1, [last, matchLength(data, at, last)], earlier);
    offer(format.EARLIER_COPY, 1, [earlier, matchLength(data, at, earlier)], last);
    matches[at].forEach((match, i, all) =>
      offer(format.NEW_COPY, (all[i - 1]?.[1] ?? 1) + 1, match, last)
    );
  }
  const steps: Step[] = [];
  for (let step = best[data.length]; step.before; step = step.before) steps.push(step);
  return steps.reverse();
}

function putStep(put: Put, data: Uint8Array, step: Step): void {
  const kind = step.history & 3;
  putKind(put, kind, data[step.at - 1] ?? 0, step.before!);
  if (kind === format.LITERAL) putLiteral(put, data, step.at, step.before!);
  else putCopy(put, kind, step.length, step.lastDistance);
}

const NOTHING: Packed = {
  texts: [],
  data: new Uint8Array(),
  counts: new Uint8Array(2 << format.SLOT_BITS),
};

/** Packs a module, by itself or as the continuation of `base`. */
export function pack(module: Uint8Array, base: Packed = NOTHING): Packed {
  const data = concatBytes([base.data, format.differenceOperands(module)]);
  const matches = findMatches(data, base.data.length);
  const results: RangeEncoder[] = [];
  for (let totals = Uint32Array.from(base.counts); results.length < PASSES;) {
    const steps = cheapestSteps(data, base.data.length, matches, totals);
    const encoder = new RangeEncoder(base.counts);
    const put: Put = (bit, fine, coarse) => {
      encoder.put(bit, fine, coarse);
      totals[fine + bit]++;
      totals[coarse + bit]++;
    };
    totals = Uint32Array.from(base.counts);
    putSymbol(put, module.length, format.SIZE_BITS, format.SIZE);
    for (const step of steps) putStep(put, data, step);
    results.push(encoder);
  }
  const [shortest] = results.sort((a, b) => a.text().length - b.text().length);
  return { texts: [...base.texts, shortest.text()], data, counts: shortest.counts };
}
