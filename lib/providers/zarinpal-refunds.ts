import * as z from "zod";
import type { Context } from "@/lib/platform/context";
import { callProvider, NOT_SENT, refused, UNKNOWN } from "./http";
import type { PaymentProvider, RefundOrder } from "./payment-provider";

const settings = z.object({ refundUrl: z.url(), terminalId: z.string(), accessToken: z.string() });

const MIN_REFUND_IRR = 20_000n;

const FIND_SESSION = `query Session($terminal_id: ID!, $reference_id: String) {
  Session(terminal_id: $terminal_id, reference_id: $reference_id) { id status amount }
}`;
const ADD_REFUND = `mutation AddRefund($session_id: ID!, $amount: BigInteger!, $description: String,
  $method: InstantPayoutActionTypeEnum, $reason: RefundReasonEnum) {
  AddRefund(session_id: $session_id, amount: $amount, description: $description, method: $method, reason: $reason) {
    id timeline { refund_status }
  }
}`;

const id = z.union([z.string(), z.int()]).transform(String);
const sessions = z.object({ data: z.object({ Session: z.array(z.object({ id })) }) });
const added = z.object({
  data: z.object({ AddRefund: z.object({ id, timeline: z.object({ refund_status: z.string() }).nullish() }) }),
});
const failure = z.object({ errors: z.array(z.object({ message: z.string() })).min(1) });

/** No list of its errors is published. Any but these may have come after the refund was made. */
const PLAIN_REFUSAL = /insufficient|unauthenticated|data was invalid|too high|موجودی.*کافی/i;

/** Refunds are a separate API, with no idempotency key and no way to ask about one afterwards. */
export async function refundAtZarinpal(
  ctx: Context,
  config: Record<string, string>,
  order: RefundOrder,
): ReturnType<PaymentProvider["refund"]> {
  const account = settings.safeParse(config).data;
  if (!account) return refused("not_configured");
  if (order.amountIrr < MIN_REFUND_IRR) return refused("below_minimum");
  const call = (name: string, query: string, variables: object) =>
    callProvider(ctx, {
      name: `zarinpal.${name}`,
      url: `${account.refundUrl}/api/v4/graphql/`,
      token: account.accessToken,
      json: { query, variables },
      distrustsServerErrors: true,
    });

  const lookup = await call("session", FIND_SESSION, {
    terminal_id: account.terminalId,
    reference_id: order.reference,
  });
  const matches = sessions.safeParse(lookup).data?.data.Session;
  if (!matches) return failure.safeParse(lookup).success ? refused("access_refused") : NOT_SENT;
  const [session] = matches;
  if (!session || matches.length > 1) return refused("payment_not_found");

  const { amountIrr: amount, description } = order;
  const answer = await call("refund", ADD_REFUND, {
    session_id: session.id,
    amount,
    description,
    method: "CARD",
    reason: "CUSTOMER_REQUEST",
  });
  const refund = added.safeParse(answer).data?.data.AddRefund;
  if (!refund) {
    const errors = failure.safeParse(answer).data?.errors;
    return errors?.every(({ message }) => PLAIN_REFUSAL.test(message)) ? refused("declined") : UNKNOWN;
  }
  const status = refund.timeline?.refund_status;
  return status === "FAILED"
    ? refused("declined")
    : { outcome: status === "SUCCESS" ? "refunded" : "pending", reference: refund.id };
}
