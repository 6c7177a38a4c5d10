import {
  bankFileRows,
  byHand,
  makeBankFile,
  recordBankFile,
  recordBankTransfer,
  routeBatch,
} from "@/lib/payouts/bank-file";
import { action, NOTHING } from "../action";
import type { Dice } from "../dice";
import { transferAtJibit } from "../panels";
import type { Transfer, View } from "../view";
import type { World } from "../world";

const batchesOf = (transfers: Transfer[]) => [...new Map(transfers.map((one) => [one.batch, one])).values()];

const having = ({ transfers }: View, ...statuses: Transfer["status"][]) =>
  transfers.filter(({ status }) => statuses.includes(status));

/** The bank pays each row of a file once, or refuses it. Finance then records the refusals, and the rest together. */
async function takeToBank({ finance, bank }: World, { batch, fileNo }: Transfer, dice: Dice) {
  if (!fileNo) return NOTHING;
  const rows = await bankFileRows(finance, batch, fileNo);
  for (const { code, iban, amountIrr } of rows)
    if (!bank.transfers.has(code)) bank.transfers.set(code, { iban, amountIrr, isPaid: dice.chance(0.85) });
  for (const { code } of rows) if (!bank.transfers.get(code)?.isPaid) await recordBankTransfer(finance, { code });
  return recordBankFile(finance, { code: batch, fileNo, reference: dice.digits(12) });
}

export const BANK_FILES = [
  action({
    name: "finance switches a batch to the bank",
    among: (view) => batchesOf(having(view, "queued", "sending").filter(({ isSentByBank }) => !isSentByBank)),
    odds: 0.04,
    run: ({ finance }, { batch }) => routeBatch(finance, { code: batch, isSentByBank: true }),
  }),
  action({
    name: "finance switches a batch back to Jibit",
    among: ({ transfers }) => batchesOf(transfers.filter(({ isSentByBank }) => isSentByBank)),
    odds: 0.04,
    run: ({ finance }, { batch }) => routeBatch(finance, { code: batch, isSentByBank: false }),
  }),
  action({
    name: "finance makes a bank file",
    among: (view) => batchesOf(having(view, "queued").filter(({ isSentByBank }) => isSentByBank)),
    odds: 0.3,
    isChore: true,
    run: ({ finance }, { batch }) => makeBankFile(finance, { code: batch }),
  }),
  action({
    name: "finance takes a file to the bank",
    among: (view) => batchesOf(having(view, "exported")),
    odds: 0.15,
    isChore: true,
    run: takeToBank,
  }),
  action({
    name: "finance records a transfer on Jibit's word",
    among: (view) => having(view, "sending", "accepted").filter((transfer) => byHand(transfer, view.now).canBePaid),
    odds: 0.3,
    async run(world, { code }) {
      const word = transferAtJibit(world, code);
      // The form has no place for the fee of a transfer that came back, so that one is left to the timer.
      if (word?.state === "IN_PROGRESS" || word?.state === "MANUALLY_FAILED") return NOTHING;
      const reference = word?.state === "TRANSFERRED" ? word.bankTransferID : undefined;
      return recordBankTransfer(world.finance, { code, reference });
    },
  }),
];
