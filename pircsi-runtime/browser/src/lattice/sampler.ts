/** A Gaussian of deviation 3.2: a size is the number of entries that 63 random bits reach. */
const TABLE = `
0ff52b4064a1f258 2e5a25d4026fff6d 489ae2682e3db9bb 5d2bc20de6f95105 6bc8694a862fcdce
7532d898e9d195d9 7ab396c980f5facb 7d9e4e8f6717ea70 7f054956150a592b 7fa1ce99f8dbf691
7fdfb3f00a8f3398 7ff5e6f7c97d68d8 7ffd1f95b372bd35 7fff40f7f7aedc63 7fffd2e62d057ef0
7ffff6503aaa2874 7ffffe1bab99a743 7fffffaa0140ce52 7ffffff21f8a3a77 7ffffffdf72301f4
7fffffffba9fd472 7ffffffff79b78ce 7fffffffff13f6f9 7fffffffffe87489 7ffffffffffdde23
7fffffffffffd31f 7ffffffffffffca6 7fffffffffffffc5 7ffffffffffffffc
`;

const LIMB_MASK = 2 ** 21 - 1;

/** Each entry as three limbs of 21 bits, lowest first, whose differences cannot overflow. */
const LIMBS = Int32Array.from(
  TABLE.trim()
    .split(/\s/)
    .flatMap((entry) => [0n, 21n, 42n].map((shift) => BigInt(`0x${entry}`) >> shift)),
  (limb) => Number(BigInt.asUintN(21, limb)),
);

/** Up to 8,192 fresh small coefficients. No branch or address depends on them. */
export function drawSmall(count: number): Float64Array {
  const random = crypto.getRandomValues(new Uint8Array(8 * count));
  const words = new DataView(random.buffer);
  const values = new Float64Array(count);
  const limbs = LIMBS;
  for (let i = 0; i < count; i++) {
    const upper = words.getInt32(8 * i);
    const lower = words.getInt32(8 * i + 4);
    const low = lower & LIMB_MASK;
    const middle = ((upper << 11) | (lower >>> 21)) & LIMB_MASK;
    const high = (upper >>> 10) & LIMB_MASK;
    let size = 0;
    for (let at = 0; at < limbs.length; at += 3) {
      const borrow = (middle - limbs[at + 1] + ((low - limbs[at]) >> 31)) >> 31;
      size += 1 + ((high - limbs[at + 2] + borrow) >> 31);
    }
    const sign = upper >> 31;
    values[i] = (size ^ sign) - sign;
  }
  random.fill(0);
  return values;
}
