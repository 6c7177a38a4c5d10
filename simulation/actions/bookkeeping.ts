import { checklistOf, nextMonthToClose } from "@/lib/closing/checklist";
import { closeMonth } from "@/lib/closing/close-month";
import { shiftDay, tehranDay } from "@/lib/iran";
import type { ReadBack } from "@/lib/ledger/inputs";
import { sendDocument } from "@/lib/moadian/queue";
import { floorToToman } from "@/lib/money";
import { isAppError } from "@/lib/platform/errors";
import { approveManualEntry, proposeManualEntry, rejectManualEntry } from "@/lib/reconciliation/manual-entries";
import { recordMovement, reverseMovement } from "@/lib/reconciliation/movements";
import { reverseStatement } from "@/lib/reconciliation/reverse-statement";
import type { MovementKind } from "@/lib/vocabulary/money";
import { action, NOTHING, ONCE, REASON } from "../action";
import type { Dice } from "../dice";
import type { World } from "../world";
import { readBack } from "./funds";

const MISTYPED = "TYPO";

/** Movements that the bank never made, and that still stand in the books. */
export const STANDING_MISTAKES = `fund_movements where bank_reference like '${MISTYPED}%'
  and not exists (select from reversals where movement_id = fund_movements.id)`;

/** Often of a month that has been closed since. */
const someDayPast = ({ clock }: World, dice: Dice) => shiftDay(tehranDay(clock.now), -dice.between(0, 45));
const someAmount = (dice: Dice) => floorToToman(dice.amountUpTo(500_000_000n)) + 10n;

const despiteOverdraft = (reverse: (shown: ReadBack) => Promise<void>) =>
  reverse({}).catch((error) => {
    if (!isAppError(error, "needs_reading_back")) throw error;
    return reverse(readBack(BigInt(error.details?.amountIrr ?? 0)));
  });

export const BOOKKEEPING = [
  action({
    name: "finance sends a refused invoice again",
    among: ({ refusedInvoices }) => refusedInvoices,
    odds: 0.1,
    isChore: true,
    run: ({ finance }, invoice) => sendDocument(finance, invoice),
  }),
  action({
    name: "finance records a movement that was never made",
    among: ONCE,
    odds: 0.01,
    run(world, _, dice) {
      const amountIrr = someAmount(dice);
      return recordMovement(world.finance, {
        ...{ kind: dice.pick(["wallet_top_up", "contribution", "bank_charge"] as const), center: null, amountIrr },
        ...{ bankReference: MISTYPED + dice.digits(12), day: someDayPast(world, dice) },
        ...readBack(amountIrr),
      });
    },
  }),
  action({
    name: "finance reverses a movement",
    among: ONCE,
    odds: 0.01,
    isChore: true,
    async run({ sql, finance }) {
      const mistakes = await sql.unsafe<{ kind: MovementKind; bankReference: string }[]>(
        `select kind, bank_reference as "bankReference" from ${STANDING_MISTAKES} order by id`,
      );
      for (const mistake of mistakes)
        await despiteOverdraft((shown) =>
          reverseMovement(finance, { ...mistake, attempt: 0, reason: REASON, ...shown }),
        );
      return mistakes.length > 0 || NOTHING;
    },
  }),
  action({
    name: "finance reverses a statement",
    among: (_, { gateways }) => gateways,
    odds: 0.002,
    async run(world, gateway, dice) {
      const latest = await world.sql<{ code: string }[]>`
        select s.code from settlement_statements s join payment_gateways g on g.id = s.gateway_id
        where g.code = ${gateway.code} and s.status = 'posted' order by s.id desc limit 3`;
      if (latest.length === 0) return NOTHING;
      const { code } = dice.pick(latest);
      await despiteOverdraft((shown) => reverseStatement(world.finance, { code, reason: REASON, ...shown }));
      world.statementsUntil.delete(gateway.code);
    },
  }),
  action({
    name: "finance proposes to post the bank's interest",
    among: ONCE,
    odds: 0.012,
    run: (world, _, dice) =>
      proposeManualEntry(world.finance, {
        ...{ debit: "bank", credit: "platform_revenue", amountIrr: someAmount(dice), day: someDayPast(world, dice) },
        ...{ reason: REASON, submissionKey: dice.uuid() },
      }),
  }),
  action({
    name: "the owner decides on manual entries",
    among: ONCE,
    odds: 0.05,
    isChore: true,
    async run({ sql, owner, bank }, _, dice) {
      const waiting = await sql<{ code: string; amountIrr: bigint }[]>`
        select code, amount_irr as "amountIrr" from manual_entries where status = 'proposed' order by id`;
      for (const { code, amountIrr } of waiting) {
        if (dice.chance(0.3)) await rejectManualEntry(owner, { code });
        else {
          await approveManualEntry(owner, { code, ...readBack(amountIrr) });
          bank.interestIrr += amountIrr;
        }
      }
      return waiting.length > 0 || NOTHING;
    },
  }),
  action({
    name: "finance closes a month",
    among: ONCE,
    odds: 0.03,
    async run({ finance }) {
      const month = await nextMonthToClose(finance);
      if (!month) return NOTHING;
      const { isOver, items, bankIrr, walletIrr } = await checklistOf(finance, month);
      if (!isOver || items.some(({ count }) => count > 0)) return NOTHING;
      const real = { realBankIrr: bankIrr, realWalletIrr: walletIrr };
      return closeMonth(finance, { monthStart: month.monthStart, ...real, explanation: null });
    },
  }),
];
