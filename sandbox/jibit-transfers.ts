import { randomInt } from "node:crypto";
import { differenceInMinutes } from "date-fns";
import { type Context, Hono } from "hono";
import * as z from "zod";
import { parseIban } from "@/lib/iran";
import { strikes, unreliable } from "./faults";
import { requireToken } from "./jibit-auth";
import type { BankTransfer, Sandbox, State } from "./state";

/** A real PAYA cycle takes hours. One minute still shows that accepted is not paid. */
const CLEARING_MINUTES = 1;

const submission = z.object({
  batchID: z.string().min(1).max(100),
  submissionMode: z.enum(["BATCH", "TRANSFER"]),
  transfers: z
    .array(
      z.object({
        transferID: z.string().min(1).max(100),
        destination: z.string(),
        destinationFirstName: z.string().max(100).optional(),
        destinationLastName: z.string().max(100).optional(),
        amount: z.int().positive(),
        currency: z.literal("IRR"),
      }),
    )
    .min(1),
});

const listing = z.object({
  from: z.iso.datetime(),
  page: z.coerce.number().int().min(1),
  size: z.coerce.number().int().max(250),
});

const fail = (c: Context, code: string, httpStatusCode: 400 | 403 = 400) =>
  c.json({ errors: [{ code, httpStatusCode }] }, httpStatusCode);

/** The bank sends a transfer back, before or after reporting it done. */
export function bounce(state: State, transfer: BankTransfer): void {
  transfer.state = transfer.state === "TRANSFERRED" ? "MANUALLY_FAILED" : "FAILED";
  state.walletIrr += transfer.amount;
}

/** Somebody presses Retry in Jibit's panel, and a failed transfer sets off again under its own id. */
export function revive({ state, now }: Pick<Sandbox, "state" | "now">, transfer: BankTransfer): void {
  Object.assign(transfer, { state: "IN_PROGRESS", createdAt: now().toISOString() });
  state.walletIrr -= transfer.amount;
}

/** Brings a transfer up to the sandbox's clock. */
export function clear({ state, now }: Sandbox, transfer: BankTransfer): void {
  if (transfer.state !== "IN_PROGRESS" || differenceInMinutes(now(), transfer.createdAt) < CLEARING_MINUTES) return;
  if (strikes(state, "jibit.bank", "refuse")) {
    bounce(state, transfer);
    return;
  }
  transfer.state = "TRANSFERRED";
  transfer.bankTransferID = String(randomInt(10 ** 13, 10 ** 14));
  state.walletIrr -= transfer.feeAmount;
}

export function jibitTransfers(sandbox: Sandbox) {
  const { state, now } = sandbox;

  const app = new Hono();
  app.use(unreliable(state, "jibit.transferor"));
  requireToken(app, sandbox, (c) => fail(c, "forbidden", 403));

  app.post("/transfers", unreliable(state, "jibit.submit"), async (c) => {
    const batch = submission.safeParse(await c.req.json().catch(() => null)).data;
    if (!batch || strikes(state, "jibit.validation", "refuse")) return fail(c, "invalid.request_body");
    const { batchID, transfers } = batch;

    const isKnown = (id: string) => state.transfers.some((known) => known.transferID === id);
    if (transfers.some(({ transferID }) => isKnown(transferID))) return fail(c, "transfer.already_exists");
    const bad = transfers.findIndex(({ destination }) => !parseIban(destination).ok);
    if (bad >= 0) return fail(c, `transfers.${bad}.destination.not_valid`);
    if (strikes(state, "jibit.submit", "refuse")) {
      const rejections = transfers.map(({ transferID }) => ({ transferID, code: "destination.not_valid" }));
      return c.json({ submittedCount: 0, totalAmountTransferred: 0, rejections });
    }
    const total = transfers.reduce((sum, { amount }) => sum + amount, 0);
    if (total > state.walletIrr) return fail(c, "balances.not_enough");

    state.walletIrr -= total;
    for (const transfer of transfers) {
      state.transfers.push({
        ...transfer,
        batchID,
        feeAmount: state.transferFeeIrr,
        state: "IN_PROGRESS",
        createdAt: now().toISOString(),
      });
    }
    return c.json({ submittedCount: transfers.length, totalAmountTransferred: total, rejections: [] });
  });

  app.get("/transfers", unreliable(state, "jibit.inquiry"), (c) => {
    if (strikes(state, "jibit.inquiry", "refuse")) return fail(c, "server.error");
    const { transferID, batchID } = c.req.query();
    const transfers = state.transfers.filter((known) => known.transferID === transferID || known.batchID === batchID);
    for (const transfer of transfers) clear(sandbox, transfer);
    return c.json({ batchID: transfers[0]?.batchID ?? null, transfers });
  });

  app.get("/transfers/filter", unreliable(state, "jibit.inquiry"), (c) => {
    const { from, page, size } = listing.parse(c.req.query());
    const elements = state.transfers.filter(({ createdAt }) => createdAt >= from).slice((page - 1) * size, page * size);
    for (const transfer of elements) clear(sandbox, transfer);
    return c.json({ elements });
  });

  app.get("/balances", (c) => c.json({ balances: [{ balanceType: "STL", amount: state.walletIrr, currency: "IRR" }] }));

  return app;
}
