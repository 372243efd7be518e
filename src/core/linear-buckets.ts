import { lessBy } from './decay.ts';
import { HOUR } from './duration.ts';

/**
 * Linearly fading points as pairs of (expiry, points lost each millisecond), in order of expiry.
 * Signals that expire close together share a pair at their weighted mean expiry, which gives their exact sum
 * until the first of them runs out.
 */
export type Buckets = Float64Array;

export const NO_BUCKETS: Buckets = new Float64Array(0);
const FEWEST_BUCKETS_IN_A_PERIOD = 256;

/** An hour, halved until a short decay is also cut finely. */
export function bucketWidth(period: number): number {
  return HOUR / 2 ** Math.max(0, Math.ceil(Math.log2((HOUR * FEWEST_BUCKETS_IN_A_PERIOD) / period)));
}

/** The offset of the first pair that expires at or after `time`. */
function offsetFrom(buckets: Buckets, time: number): number {
  let low = 0;
  let high = buckets.length / 2;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((buckets[middle * 2] ?? 0) < time) low = middle + 1;
    else high = middle;
  }
  return low * 2;
}

export function bucketsRemaining(buckets: Buckets, now: number): number {
  let sum = 0;
  for (let offset = offsetFrom(buckets, now); offset < buckets.length; offset += 2) {
    sum += ((buckets[offset] ?? 0) - now) * (buckets[offset + 1] ?? 0);
  }
  return sum;
}

/** A copy with one more signal in it and without the pairs that ran out before `now`. */
export function addToBuckets(buckets: Buckets, points: number, at: number, period: number, now: number): Buckets {
  const live = buckets.subarray(offsetFrom(buckets, now));
  const expiry = at + period;
  const slope = points / period;
  if (expiry <= now || slope === 0) return live;
  const width = bucketWidth(period);
  const bucketStart = Math.floor(expiry / width) * width;
  const offset = offsetFrom(live, bucketStart);
  const sharedExpiry = live[offset];
  if (sharedExpiry !== undefined && sharedExpiry < bucketStart + width) {
    const merged = live.slice();
    const joint = (live[offset + 1] ?? 0) + slope;
    merged[offset] = sharedExpiry + ((expiry - sharedExpiry) * slope) / joint;
    merged[offset + 1] = joint;
    return merged;
  }
  const grown = new Float64Array(live.length + 2);
  grown.set(live.subarray(0, offset));
  grown.set([expiry, slope], offset);
  grown.set(live.subarray(offset), offset + 2);
  return grown;
}

/** A copy without one signal that was added earlier. If its pair has run out, there is nothing left to take. */
export function removeFromBuckets(buckets: Buckets, points: number, at: number, period: number): Buckets {
  const expiry = at + period;
  const slope = points / period;
  const width = bucketWidth(period);
  const bucketStart = Math.floor(expiry / width) * width;
  const offset = offsetFrom(buckets, bucketStart);
  const sharedExpiry = buckets[offset];
  if (sharedExpiry === undefined || sharedExpiry >= bucketStart + width) return buckets;
  const left = lessBy(buckets[offset + 1] ?? 0, slope);
  if (left === 0) return buckets.filter((_, index) => index !== offset && index !== offset + 1);
  const mean = sharedExpiry + ((sharedExpiry - expiry) * slope) / left;
  return buckets.with(offset, Math.max(bucketStart, Math.min(bucketStart + width - 1, mean))).with(offset + 1, left);
}
