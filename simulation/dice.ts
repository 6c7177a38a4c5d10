import { createHash } from "node:crypto";

export type Dice = ReturnType<typeof createDice>;

/** A stream of choices that depends on its name alone, so that steps which run at once cannot shift each other's. */
export function createDice(...name: (string | number)[]) {
  let [block, offset, blocks] = [Buffer.alloc(0), 0, 0];

  /** From 0 up to, but not including, 1. */
  function fraction(): number {
    if (offset === block.length) {
      block = createHash("shake128", { outputLength: 168 })
        .update(`${name.join("/")}#${blocks++}`)
        .digest();
      offset = 0;
    }
    offset += 4;
    return block.readUInt32BE(offset - 4) / 2 ** 32;
  }

  const between = (least: number, most: number) => least + Math.floor(fraction() * (most - least + 1));
  const digits = (length: number) => Array.from({ length }, () => between(0, 9)).join("");

  function pickBy<Item>(items: readonly Item[], weightOf: (item: Item) => number): Item {
    let left = fraction() * items.reduce((total, item) => total + weightOf(item), 0);
    for (const item of items) {
      left -= weightOf(item);
      if (left < 0) return item;
    }
    throw new Error("There is nothing to pick from");
  }

  return {
    fraction,
    between,
    digits,
    pickBy,
    chance: (odds: number) => fraction() < odds,
    pick: <Item>(items: readonly Item[]) => pickBy(items, () => 1),
    shuffle: <Item>(items: readonly Item[]) =>
      items
        .map((item) => ({ item, place: fraction() }))
        .sort((a, b) => a.place - b.place)
        .map(({ item }) => item),
    uuid: () => `${digits(8)}-${digits(4)}-4${digits(3)}-8${digits(3)}-${digits(12)}`,
    /** A whole number of toman, from one up to `mostIrr`. */
    amountUpTo: (mostIrr: bigint) => BigInt(between(1, Math.max(1, Number(mostIrr / 10n)))) * 10n,
  };
}
