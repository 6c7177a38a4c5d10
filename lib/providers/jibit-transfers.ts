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

const submitted = z.object({ submittedCount: z.literal(1) });

/** Each transfer is a batch of its own under the same id: which of the two Jibit deduplicates by is undocumented. */
export async function submitTransfer(
  ctx: Context,
  transfer: { id: string; iban: string; amountIrr: bigint },
): Promise<{ outcome: "accepted" | "wallet_short" } | Refused | Unknown> {
  const answer = await callJibit(ctx, service(ctx), "/transfers", {
    batchID: transfer.id,
    submissionMode: "BATCH",
    transfers: [
      {
        transferID: transfer.id,
        transferMode: "ACH",
        destination: transfer.iban,
        amount: transfer.amountIrr,
        currency: "IRR",
        description: `Balinyaar ${transfer.id}`,
        cancellable: false,
      },
    ],
  });

  const error = jibitErrorOf(answer);
  if (submitted.safeParse(answer).success || error?.endsWith("already_exists")) return { outcome: "accepted" };
  if (error === "balances.not_enough") return { outcome: "wallet_short" };
  return error?.startsWith("transfers.0.") ? refused(error.slice("transfers.0.".length)) : UNKNOWN;
}

const inquired = z.object({
  transfers: z.array(
    z.object({
      transferID: z.string(),
      state: z.string(),
      currency: z.string().nullish(),
      bankTransferID: z.string().nullish(),
      feeAmount: z.int().nonnegative().nullish(),
    }),
  ),
});

export type Transferred = { outcome: "transferred"; bankReference: string | null; feeIrr: bigint };
export type TransferStanding =
  Transferred | { outcome: "failed"; reason: string; feeIrr?: bigint } | { outcome: "in_progress" | "not_found" };

export async function inquireTransfer(ctx: Context, id: string): Promise<TransferStanding | Unknown> {
  const answer = await callJibit(ctx, service(ctx), `/transfers?transferID=${encodeURIComponent(id)}`);
  const transfers = inquired.safeParse(answer).data?.transfers;
  // On this answer the money may go by another route, so no other kind of "not found" will do.
  if (!transfers) return jibitErrorOf(answer) === "transfer.not_found" ? { outcome: "not_found" } : UNKNOWN;

  const transfer = transfers.find((candidate) => candidate.transferID === id);
  if (!transfer) return { outcome: "not_found" };
  const bankReference = transfer.bankTransferID ?? null;
  const feeIrr = BigInt(transfer.feeAmount ?? 0) * (transfer.currency === "TOMAN" ? 10n : 1n);
  if (transfer.state === "TRANSFERRED") return { outcome: "transferred", bankReference, feeIrr };
  // CANCELLING, the ON_HOLD family and any state that is new to us may still end in a payment.
  if (!["FAILED", "MANUALLY_FAILED", "CANCELLED"].includes(transfer.state)) return { outcome: "in_progress" };
  // The bank's free-text reason can quote the account holder, so only the state is kept.
  const reason = transfer.state.toLowerCase();
  // One that has a bank reference was made before it came back, and was charged for.
  return { outcome: "failed", reason, feeIrr: bankReference ? feeIrr : undefined };
}

const balances = z.object({
  balances: z.array(z.object({ balanceType: z.string(), amount: z.int(), currency: z.string() })),
});

/** What the payout wallet can spend, or null if Jibit did not say. */
export async function walletBalance(ctx: Context): Promise<bigint | null> {
  const answer = await callJibit(ctx, service(ctx), "/balances");
  const spendable = balances.safeParse(answer).data?.balances.find(({ balanceType }) => balanceType === "STL");
  return spendable ? BigInt(spendable.amount) * (spendable.currency === "TOMAN" ? 10n : 1n) : null;
}
