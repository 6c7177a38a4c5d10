import * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { type Refused, refused, UNKNOWN, type Unknown } from "./http";
import { callJibit, type JibitService, jibitErrorOf } from "./jibit-session";

export const TRANSFER_PROVIDER = "jibit";

function service({ runtime: { env } }: Context): JibitService {
  return {
    name: "jibit.transfer",
    baseUrl: `${env.JIBIT_URL}/trf/v2`,
    apiKey: env.JIBIT_TRANSFER_API_KEY,
    secretKey: env.JIBIT_TRANSFER_SECRET_KEY,
  };
}

const submission = z.object({ submittedCount: z.int().nullish(), rejections: z.array(z.unknown()).nullish() });

const MAX_NAME_LENGTH = 100;
/** The request itself was found wrong, so nothing was queued. */
const INVALID = /^(transfers\.|invalid\.request_body$|batchID\.)/;

type Order = { id: string; iban: string; amountIrr: bigint; firstName: string | null; lastName: string | null };

/** Each transfer is a batch of its own under the same id: which of the two Jibit deduplicates by is undocumented. */
export async function submitTransfer(
  ctx: Context,
  transfer: Order,
): Promise<{ outcome: "accepted" | "wallet_short" } | Refused | Unknown> {
  const { status = 0, body } = await callJibit(ctx, service(ctx), "/transfers", {
    batchID: transfer.id,
    submissionMode: "BATCH",
    transfers: [
      {
        transferID: transfer.id,
        transferMode: "ACH",
        destination: transfer.iban,
        destinationFirstName: transfer.firstName?.slice(0, MAX_NAME_LENGTH),
        destinationLastName: transfer.lastName?.slice(0, MAX_NAME_LENGTH),
        amount: transfer.amountIrr,
        currency: "IRR",
        description: `Balinyaar ${transfer.id}`,
        cancellable: false,
      },
    ],
  });

  const reply = status >= 200 && status < 300 ? submission.safeParse(body).data : undefined;
  const error = jibitErrorOf(body) ?? jibitErrorOf(reply?.rejections?.[0]);
  if (reply?.submittedCount || error?.endsWith("already_exists")) return { outcome: "accepted" };
  if (error === "balances.not_enough") return { outcome: "wallet_short" };
  const isRefused = error !== "server.error" && (reply || INVALID.test(error ?? ""));
  return isRefused ? refused(error?.replace(/^transfers\.0\./, "") ?? "not_submitted") : UNKNOWN;
}

const record = z.object({
  transferID: z.string(),
  state: z.string(),
  currency: z.string().nullish(),
  bankTransferID: z.string().nullish(),
  feeAmount: z.int().nonnegative().nullish(),
});
const inquired = z.object({ transfers: z.array(record) });

const inRials = (amount: number, currency?: string | null) => BigInt(amount) * (currency === "TOMAN" ? 10n : 1n);

export type Transferred = { outcome: "transferred"; bankReference: string | null; feeIrr: bigint };
export type TransferStanding =
  Transferred | { outcome: "failed"; reason: string; feeIrr?: bigint } | { outcome: "in_progress" | "not_found" };

function standingOf(transfer: z.output<typeof record>): TransferStanding {
  const bankReference = transfer.bankTransferID ?? null;
  const feeIrr = inRials(transfer.feeAmount ?? 0, transfer.currency);
  if (transfer.state === "TRANSFERRED") return { outcome: "transferred", bankReference, feeIrr };
  // CANCELLING, the ON_HOLD family and any state that is new to us may still end in a payment.
  if (!["FAILED", "MANUALLY_FAILED", "CANCELLED"].includes(transfer.state)) return { outcome: "in_progress" };
  // The bank's free-text reason can quote the account holder, so only the state is kept.
  const reason = transfer.state.toLowerCase();
  // One that has a bank reference was made before it came back, and was charged for.
  return { outcome: "failed", reason, feeIrr: bankReference ? feeIrr : undefined };
}

/** Whether its money has left, or still may. */
export const isAlive = ({ outcome }: { outcome: string }) => outcome === "transferred" || outcome === "in_progress";

export async function inquireTransfer(ctx: Context, id: string): Promise<TransferStanding | Unknown> {
  const { body } = await callJibit(ctx, service(ctx), `/transfers?transferID=${encodeURIComponent(id)}`);
  const transfers = inquired.safeParse(body).data?.transfers;
  // On this answer the money may go by another route, so no other kind of "not found" will do.
  if (!transfers) return jibitErrorOf(body) === "transfer.not_found" ? { outcome: "not_found" } : UNKNOWN;
  const transfer = transfers.find((candidate) => candidate.transferID === id);
  return transfer ? standingOf(transfer) : { outcome: "not_found" };
}

const PAGE_SIZE = 250;
const listed = z.object({
  elements: z.array(record.extend({ destination: z.string(), amount: z.int(), createdAt: z.coerce.date() })),
});

export type ListedTransfer = { id: string; iban: string; amountIrr: bigint; sentAt: Date; standing: TransferStanding };

/** Everything that the wallet has sent since an instant, or null if Jibit did not list it all. */
export async function listTransfers(ctx: Context, since: Date): Promise<ListedTransfer[] | null> {
  const transfers = new Map<string, ListedTransfer>();
  for (let page = 1; ; page++) {
    const query = new URLSearchParams({ from: since.toISOString(), page: String(page), size: String(PAGE_SIZE) });
    const { body } = await callJibit(ctx, service(ctx), `/transfers/filter?${query}`);
    const elements = listed.safeParse(body).data?.elements;
    if (!elements) return null;
    const known = transfers.size;
    for (const each of elements) {
      const { transferID: id, destination: iban, createdAt: sentAt } = each;
      transfers.set(id, {
        id,
        iban,
        sentAt,
        amountIrr: inRials(each.amount, each.currency),
        standing: standingOf(each),
      });
    }
    if (transfers.size === known) return [...transfers.values()];
  }
}

const balances = z.object({
  balances: z.array(z.object({ balanceType: z.string(), amount: z.int(), currency: z.string() })),
});

/** What the payout wallet can spend, or null if Jibit did not say. */
export async function walletBalance(ctx: Context): Promise<bigint | null> {
  const { body } = await callJibit(ctx, service(ctx), "/balances");
  const spendable = balances.safeParse(body).data?.balances.find(({ balanceType }) => balanceType === "STL");
  return spendable ? inRials(spendable.amount, spendable.currency) : null;
}
