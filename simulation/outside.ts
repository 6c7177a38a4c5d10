import type { TypedEvent } from "@/lib/visits/inputs";
import type { MovementKind } from "@/lib/vocabulary/money";
import type { Fault } from "@/sandbox/fault-kinds";
import type { CardPayment, InstalmentOrder } from "@/sandbox/state";
import type { Downtime } from "./fairness/deeds";

/** A payment page that is open in a family's browser. */
export type Tab = {
  requestId: number;
  nurseId: number;
  bankUrl: string;
  /** The provider's own record of it. */
  record: CardPayment | InstalmentOrder;
  state: "open" | "walked_away" | "paid" | "gave_up";
  /** Whether the browser is on its way back to the site. */
  isReturning: boolean;
};

/** What a nurse has recorded, and her phone has had no answer to. */
export type Queued = {
  requestId: number;
  nurseId: number;
  patient: string;
  event: TypedEvent;
  isAlarm: boolean;
  hasArrived: boolean;
};

/** What happens where neither the app nor the sandbox can see: on phones, in browsers, at the company's bank, on finance's desk. */
export const emptyOutside = () => ({
  tabs: [] as Tab[],
  unsent: new Set<Queued>(),
  /** Every one that was recorded, whether or not it has reached us. */
  doses: [] as { key: string; patient: string }[],
  alarms: [] as { visit: string; patient: string; raisedAt: Date; answeredAt: Date }[],
  /** Since when nothing has stood in the way of ringing about each incident, and those that then rang nobody. */
  quietSince: new Map<string, Date>(),
  unheard: new Set<string>(),
  bank: {
    /** To families, by the code of the payment that each gives back. */
    repayments: [] as { payment: string; amountIrr: bigint }[],
    /** To nurses, from bank files, by transfer id. */
    transfers: new Map<string, { iban: string; amountIrr: bigint; isPaid: boolean }>(),
    interestIrr: 0n,
    movements: [] as { kind: MovementKind; amountIrr: bigint; center: string | null }[],
  },
  /** The cases that somebody in finance is working on by hand right now. */
  desk: new Set<string>(),
  /** How far each gateway's statements have been fetched. */
  statementsUntil: new Map<string, Date>(),
  faults: [] as { fault: Fault; times?: number; until: Date }[],
  /** The transfers that were retried in Jibit's own panel. */
  revived: new Set<string>(),
  /** When no server was running. */
  downtime: [] as Downtime[],
  schedulerDownUntil: new Date(0),
});
