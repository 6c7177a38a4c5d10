export const RIALS_PER_TOMAN = 10n;

/** A rate of 100%, in basis points. */
export const WHOLE_BP = 10_000n;

/** Computed amounts are whole tomans, so that each can cross a toman API or screen exactly. */
export function floorToToman(rials: bigint): bigint {
  return rials - (rials % RIALS_PER_TOMAN);
}

/** A rate of an amount. */
export function shareOf(rials: bigint, rateBp: number): bigint {
  return floorToToman((rials * BigInt(rateBp)) / WHOLE_BP);
}

export function sumOf<Item>(items: readonly Item[], amountOf: (item: Item) => bigint): bigint {
  return items.reduce((total, item) => total + amountOf(item), 0n);
}

export function smallerOf(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

export function largerOf(a: bigint, b: bigint): bigint {
  return a + b - smallerOf(a, b);
}
