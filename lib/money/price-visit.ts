import { floorToToman, WHOLE_BP } from "./rials";

export const PRICE_UNITS = ["per_hour", "per_session", "per_half_day", "per_day", "per_24h"] as const;
export type PriceUnit = (typeof PRICE_UNITS)[number];

export const HOURLY_STEP_MINUTES = 30;

export const DEFAULT_MINUTES: Record<PriceUnit, number> = {
  per_hour: 180,
  per_session: 60,
  per_half_day: 360,
  per_day: 720,
  per_24h: 1440,
};

export type Split = { grossIrr: bigint; commissionIrr: bigint; payoutIrr: bigint };

/** What one visit costs the family, and how that divides between the platform and the nurse. */
export function priceVisit(visit: { priceIrr: bigint; unit: PriceUnit; minutes: number; feeRateBp: number }): Split {
  const { priceIrr, unit, minutes, feeRateBp } = visit;
  if (priceIrr < 0n || feeRateBp < 0 || feeRateBp > WHOLE_BP) throw new RangeError("Price or fee rate out of range");
  if (unit === "per_hour" && (minutes <= 0 || minutes % HOURLY_STEP_MINUTES !== 0)) {
    throw new RangeError("Hourly visits come in 30-minute steps");
  }

  const grossIrr = floorToToman(unit === "per_hour" ? (priceIrr * BigInt(minutes)) / 60n : priceIrr);
  const commissionIrr = floorToToman((grossIrr * BigInt(feeRateBp)) / WHOLE_BP);
  return { grossIrr, commissionIrr, payoutIrr: grossIrr - commissionIrr };
}
