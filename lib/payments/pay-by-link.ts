import { and, eq, isNotNull } from "drizzle-orm";
import type * as z from "zod";
import { bookingRequests, customerProfiles, paymentLinks, paymentTransactions } from "@/db/schema";
import { statusAt, visitsOfRequest } from "@/lib/booking/requests";
import { actingFor } from "@/lib/families/profile";
import { nurseIdentity } from "@/lib/identity/nurse-profile";
import type { Context } from "@/lib/platform/context";
import { AppError, found } from "@/lib/platform/errors";
import { limitAddress } from "@/lib/platform/rate-limit";
import { sameSecret } from "@/lib/platform/secrets";
import { isBeingVerified } from "./attempts";
import { outcomeOf } from "./family-payment";
import { linkAddress, type linkPaymentInput } from "./inputs";
import { startPayment } from "./start-payment";

// Anyone may call these. The link's secret is the only proof asked for, and it opens nothing but this payment.

async function openLink(ctx: Context, address: unknown) {
  await limitAddress(ctx, "payment-link", { uses: 600, minutes: 10 });
  const { token, secret } = found([linkAddress.safeParse(address).data].filter((parsed) => parsed !== undefined));
  const rows = await ctx.db
    .select({ request: bookingRequests, link: paymentLinks, family: customerProfiles })
    .from(paymentLinks)
    .innerJoin(bookingRequests, eq(bookingRequests.id, paymentLinks.bookingRequestId))
    .innerJoin(customerProfiles, eq(customerProfiles.id, bookingRequests.customerId))
    .where(eq(bookingRequests.code, token.replace(/^BY/, "BY-")));
  return found(rows.filter(({ link }) => sameSecret(link.secret, secret)));
}

/** What its holder is asked to pay for. Once the window has closed it says no more than whether it was paid. */
export async function linkOffer(ctx: Context, address: unknown) {
  const { request } = await openLink(ctx, address);
  const [status, deadline] = [statusAt(request, ctx.now), request.paymentDeadlineAt];
  if (status === "converted") return { state: "paid" } as const;
  if (status === "pending_nurse_response") return { state: "early" } as const;
  if (status !== "accepted_awaiting_payment" || !deadline || ctx.now >= deadline) return { state: "expired" } as const;
  if (await isBeingVerified(ctx, request.id)) return { state: "busy" } as const;
  return {
    state: "open",
    deadline,
    amountIrr: request.grossPriceIrr,
    nurseName: (await nurseIdentity(ctx, request.nurseId)).name,
    tiers: request.cancellationPolicySnapshotJson,
    visits: (await visitsOfRequest(ctx, request)).map(({ startsAt, endsAt, grossPriceIrr }) => ({
      startsAt,
      endsAt,
      amountIrr: grossPriceIrr,
    })),
  } as const;
}

/** For a payer who is back from the bank, however late. */
export async function linkPayment(ctx: Context, address: unknown, code: string) {
  const { request } = await openLink(ctx, address);
  const { bookingRequestId, payer } = paymentTransactions;
  const isOfLink = and(eq(bookingRequestId, request.id), eq(paymentTransactions.code, code), isNotNull(payer));
  const payment = found(await ctx.db.select().from(paymentTransactions).where(isOfLink));
  return { code, outcome: outcomeOf(payment), amountIrr: payment.amount, bankReference: payment.gatewayReferenceCode };
}

/** These would tell a stranger something of the patient or the nurse. */
const PRIVATE_REFUSALS = ["patient_has_a_nurse", "instructions_missing", "service_unavailable", "after_licence_ends"];

export async function payByLink(ctx: Context, { name, phone, locale, ...address }: z.output<typeof linkPaymentInput>) {
  const { request, link, family } = await openLink(ctx, address);
  const input = { code: request.code, locale, wantsTwoNurses: link.wantsTwoNurses, payer: { name, phone } };
  return startPayment(actingFor(ctx, family, { kind: "anonymous" }), input).catch((error) => {
    throw PRIVATE_REFUSALS.includes(error.code) ? new AppError("link_cannot_pay") : error;
  });
}
