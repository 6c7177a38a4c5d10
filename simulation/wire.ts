import { setTimeout as sleep } from "node:timers/promises";
import type { Context, MiddlewareHandler } from "hono";
import type { Dice } from "./dice";
import type { Power } from "./power";
import { type Counts, count } from "./tally";

/** The provider calls that move money, lead to it or report it, by method and path. */
const CALLS = {
  "POST /pg/v4/payment/request.json": "zarinpal.request",
  "POST /pg/v4/payment/verify.json": "zarinpal.verify",
  "POST /pg/v4/payment/reverse.json": "zarinpal.reverse",
  "POST /api/v4/graphql/": "zarinpal.refund",
  "POST /onlinepg/onlinepg": "saman.token",
  "POST /verifyTxnRandomSessionkey/ipg/VerifyTransaction": "saman.verify",
  "POST /verifyTxnRandomSessionkey/ipg/ReverseTransaction": "saman.reverse",
  "POST /api/online/payment/v1/token": "snapppay.token",
  "POST /api/online/payment/v1/verify": "snapppay.verify",
  "POST /api/online/payment/v1/settle": "snapppay.settle",
  "POST /api/online/payment/v1/revert": "snapppay.revert",
  "POST /api/online/payment/v1/cancel": "snapppay.cancel",
  "POST /api/online/payment/v1/update": "snapppay.update",
  "POST /trf/v2/transfers": "jibit.submit",
  "GET /trf/v2/transfers": "jibit.inquiry",
  "POST /requestsmanager/api/v2/invoice": "moadian.invoice",
} as const;

export type Call = (typeof CALLS)[keyof typeof CALLS];
export const ABORTABLE_CALLS = Object.values(CALLS);

/** Whether the app dies before the provider gets the call, or once the provider has acted on it. */
export type Aborts = Map<Call, "before" | "after">;

/** People's browsers need no power from the app. */
const BROWSED = /^\/(pg\/StartPay|OnlinePG|snapppay|statements)\//;

async function callOf({ req }: Context): Promise<Call | undefined> {
  const call = CALLS[`${req.method} ${req.path}` as keyof typeof CALLS];
  return call === "zarinpal.refund" && !(await req.text()).includes("AddRefund(") ? undefined : call;
}

type Wiring = { power: Power; aborts: Aborts; counts: Counts; delays: Dice | null };

/** The network between the app and its providers. It delays some calls, and cuts the power at those in `aborts`. */
export function wire({ power, aborts, counts, delays }: Wiring): MiddlewareHandler {
  const travel = () => (delays?.chance(0.1) ? sleep(delays.between(1, 30)) : undefined);

  function abortAt(moment: "before" | "after", call: Call | undefined): boolean {
    if (!call || aborts.get(call) !== moment || !power.isOn) return false;
    aborts.delete(call);
    power.isOn = false;
    count(counts, "Aborts", moment === "after" ? `after ${call}` : "before a call arrives");
    return true;
  }

  return async (c, next) => {
    if (BROWSED.test(c.req.path)) return next();
    const call = await callOf(c);
    if (!power.isOn || abortAt("before", call)) return c.body(null, 503);
    await travel();
    await next();
    abortAt("after", call);
    await travel();
  };
}
