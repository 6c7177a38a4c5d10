import type { HttpBindings } from "@hono/node-server";
import { type Context, Hono } from "hono";
import * as z from "zod";
import { strikes, unreliable } from "./faults";
import type { Sandbox } from "./state";

const MIN_REFUND = 20_000;

const operation = z.object({ query: z.string(), variables: z.record(z.string(), z.unknown()) });
const refundInput = z.object({
  session_id: z.string(),
  amount: z.int().min(MIN_REFUND),
  description: z.string().optional(),
  method: z.enum(["PAYA", "CARD"]),
  reason: z.enum(["CUSTOMER_REQUEST", "DUPLICATE_TRANSACTION", "SUSPICIOUS_TRANSACTION", "OTHER"]),
});

const fail = (c: Context, message: string) => c.json({ data: null, errors: [{ message }] });
const operationOf = async (c: Context) => operation.safeParse(await c.req.json().catch(() => null)).data;
const isRefund = async (c: Context) => Boolean((await operationOf(c))?.query.includes("AddRefund("));

/** ZarinPal's GraphQL API, as far as refunds need it. A session's id is neither the authority nor the reference. */
export function zarinpalRefunds({ state, now, apiKey }: Sandbox) {
  const sessions = () => state.payments.map((payment, index) => ({ id: String(700_000 + index), payment }));

  function findSession(c: Context, reference: unknown) {
    if (strikes(state, "zarinpal.session", "refuse")) return fail(c, "Unauthenticated.");
    const matches = sessions().filter(({ payment }) => String(payment.refId) === reference);
    return c.json({
      data: { Session: matches.map(({ id, payment }) => ({ id, status: payment.status, amount: payment.amount })) },
    });
  }

  function addRefund(c: Context, variables: unknown) {
    const input = refundInput.safeParse(variables).data;
    const payment = sessions().find(({ id }) => id === input?.session_id)?.payment;
    if (!input || payment?.status !== "VERIFIED") return fail(c, "The given data was invalid.");
    const earlier = state.refunds.filter(({ authority }) => authority === payment.authority);
    if (earlier.reduce((total, { amount }) => total + amount, input.amount) > payment.amount)
      return fail(c, "Amount is too high.");
    if (strikes(state, "zarinpal.refund", "refuse")) return fail(c, "Insufficient balance.");

    const status = strikes(state, "zarinpal.refund", "slow") ? "PENDING" : "SUCCESS";
    const id = String(900_000 + state.refunds.length);
    const { amount, description } = input;
    state.refunds.push({ id, authority: payment.authority, amount, description, status, at: now().toISOString() });
    if (strikes(state, "zarinpal.refund", "crash")) return fail(c, "خطای داخلی سرور");
    const timeline = { refund_amount: input.amount, refund_time: now().toISOString(), refund_status: status };
    return c.json({ data: { AddRefund: { id, terminal_id: "1", amount: payment.amount, timeline } } });
  }

  return new Hono<{ Bindings: HttpBindings }>().post(
    "/api/v4/graphql/",
    async (c, next) => unreliable(state, (await isRefund(c)) ? "zarinpal.refund" : "zarinpal.session")(c, next),
    async (c) => {
      if (c.req.header("Authorization") !== `Bearer ${apiKey}`) return fail(c, "Unauthenticated.");
      const { variables = {} } = (await operationOf(c)) ?? {};
      return (await isRefund(c)) ? addRefund(c, variables) : findSession(c, variables.reference_id);
    },
  );
}
