import { type SQL, sql } from "drizzle-orm";
import {
  type AnyPgColumn,
  bigint,
  boolean,
  check,
  customType,
  foreignKey,
  integer,
  text,
  timestamp,
} from "drizzle-orm/pg-core";
import { seal, unseal } from "./keyring";
import type { Lifecycle, StatusOf } from "./lifecycles";

export const id = () => bigint({ mode: "number" }).primaryKey().generatedAlwaysAsIdentity();
export const ref = () => bigint({ mode: "number" });
export const refTo = (target: () => AnyPgColumn) => ref().references(target);
export const rials = () => bigint({ mode: "bigint" });
export const flag = (initial: boolean) => boolean().notNull().default(initial);
export const publicCode = () => text().notNull().unique();

/** No column defaults to `now()`: time comes from the context, so that tests and the sandbox can move it. */
export const instant = () => timestamp({ withTimezone: true });
export const timestamps = () => ({ createdAt: instant().notNull(), updatedAt: instant().notNull() });

export const bilingualName = () => ({ nameFa: text().notNull(), nameEn: text().notNull() });
export const listing = () => ({ sortOrder: integer().notNull().default(0), isActive: flag(true) });

/** One amount and the two legs it divides into. */
export const split = () => ({
  grossPriceIrr: rials().notNull(),
  balinyaarCommissionIrr: rials().notNull(),
  nursePayoutAmount: rials().notNull(),
});

/** Guarded by the `guard_status` trigger against db/lifecycles.ts. */
export const statusOf = <Name extends Lifecycle>(_lifecycle: Name) => text().$type<StatusOf<Name>>().notNull();

/** Plain text in code, AES-256-GCM in the database, whose `sealed_text` domain refuses anything else. */
export const sealed = customType<{ data: string; driverData: string }>({
  dataType: () => "sealed_text",
  toDriver: seal,
  fromDriver: unseal,
});

export const sealedJson = <Data>() =>
  customType<{ data: Data; driverData: string }>({
    dataType: () => "sealed_text",
    toDriver: (data) => seal(JSON.stringify(data)),
    fromDriver: (stored) => JSON.parse(unseal(stored)),
  })();

const basisPoints = (dataType: string, pointsPerUnit: number) =>
  customType<{ data: number; driverData: string }>({
    dataType: () => dataType,
    toDriver: (points) => String(points / pointsPerUnit),
    fromDriver: (stored) => Math.round(Number(stored) * pointsPerUnit),
  });

/** Basis points in code; a fraction (0.1500) or a percentage (15.00) in the database. */
export const rate = basisPoints("numeric(5, 4)", 10_000);
export const percentage = basisPoints("numeric(5, 2)", 100);

export const rule = (name: string, condition: string) => check(name, sql.raw(condition));
export const where = (condition: string): SQL => sql.raw(condition);

/** Holds a text column to the values its type lists. */
export function oneOf(name: string, column: AnyPgColumn, values: readonly string[]) {
  return check(name, sql`${column} in (${sql.raw(values.map((value) => `'${value}'`).join(", "))})`);
}

export const splitAddsUp = (name: string, payoutColumn = "nurse_payout_amount") =>
  rule(
    name,
    `gross_price_irr = balinyaar_commission_irr + ${payoutColumn} and balinyaar_commission_irr >= 0 and ${payoutColumn} >= 0`,
  );

type Columns = [AnyPgColumn, ...AnyPgColumn[]];

/** A foreign key that carries the owner along, so that a row cannot point at someone else's. */
export const belongsTo = (name: string, columns: Columns, foreignColumns: Columns) =>
  foreignKey({ name, columns, foreignColumns });
