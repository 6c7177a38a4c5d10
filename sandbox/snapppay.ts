import { randomUUID } from "node:crypto";
import { differenceInMinutes } from "date-fns";
import { type Context, Hono } from "hono";
import type { ContentfulStatusCode } from "hono/utils/http-status";
import * as z from "zod";
import { instalmentPage, postBackPage, walkedAwayPage } from "./bank-page";
import { strikes, unreliable } from "./faults";
import type { InstalmentOrder, Sandbox } from "./state";

const MIN_AMOUNT = 40_000;
/** The sandbox's own: the live bounds are not published. */
const MAX_AMOUNT = 500_000_000;
const AUTO_SETTLE_MINUTES = 150;

const HTTP_STATUSES: Record<number, ContentfulStatusCode> = {
  1000: 500,
  1003: 401,
  1007: 404,
  1009: 409,
  1013: 401,
  1042: 409,
  1053: 429,
};

const cart = z
  .object({
    amount: z.int().positive(),
    paymentMethodTypeDto: z.literal("INSTALLMENT"),
    cartList: z.array(
      z.object({ totalAmount: z.int(), cartItems: z.array(z.object({ amount: z.int(), count: z.int() })) }),
    ),
  })
  .refine(
    ({ amount, cartList }) =>
      cartList.flatMap(({ cartItems }) => cartItems).reduce((left, item) => left - item.amount * item.count, amount) ===
      0,
  );
const payer = z.object({
  mobile: z.string().regex(/^\+98\d{10}$/),
  returnURL: z.url(),
  transactionId: z.string().min(5).max(10),
});

const succeed = (c: Context, response: object) => c.json({ successful: true, response });
const fail = (c: Context, errorCode: number) =>
  c.json(
    { successful: false, errorData: { errorCode, message: "Error", data: null } },
    HTTP_STATUSES[errorCode] ?? 400,
  );
const bodyOf = (c: Context) => c.req.json().catch(() => ({}));

/** Each step, the statuses that it is legal in, and where it leads. */
const STEPS = {
  verify: { from: ["PENDING"], to: "VERIFY" },
  settle: { from: ["VERIFY"], to: "SETTLE" },
  revert: { from: ["PENDING", "VERIFY"], to: "REVERT" },
  cancel: { from: ["SETTLE"], to: "CANCEL" },
  update: { from: ["SETTLE"], to: "SETTLE" },
} as const;

/** PENDING means paid and not yet verified. */
function statusOf({ status, payer, wasOpened }: InstalmentOrder): string | null {
  if (status !== "PENDING" || payer === "paid") return status;
  return wasOpened ? "registered" : null;
}

export function snappPay({ state, now, apiKey }: Sandbox) {
  const accessToken = `snapp-${apiKey}`;

  function find(token: string | undefined): InstalmentOrder | undefined {
    const order = state.orders.find(({ paymentToken }) => paymentToken === token);
    if (order?.status === "VERIFY" && differenceInMinutes(now(), order.verifiedAt ?? 0) >= AUTO_SETTLE_MINUTES)
      order.status = "SETTLE";
    return order;
  }

  function giveBack(order: InstalmentOrder, amount: number): void {
    order.refunds = [...(order.refunds ?? []), { amount, at: now().toISOString() }];
  }

  async function takeStep(c: Context, name: keyof typeof STEPS) {
    const body = await bodyOf(c);
    const order = find(body.paymentToken);
    const target = `snapppay.${name}` as const;
    if (!order) return fail(c, 1007);
    if (strikes(state, target, "slow")) return fail(c, 1053);
    if (strikes(state, target, "refuse")) return fail(c, name === "update" ? 1078 : 1013);
    if (order.payer !== "paid" || !STEPS[name].from.some((status) => status === order.status)) return fail(c, 1011);

    if (name === "update") {
      const amount = cart.safeParse(body).data?.amount;
      if (!amount) return fail(c, 1005);
      if (order.hasDiscountCode) return fail(c, 1078);
      if (amount >= order.amount) return fail(c, 1042);
      giveBack(order, order.amount - amount);
      order.amount = amount;
    }
    if (name === "cancel") giveBack(order, order.amount);
    if (name === "verify") order.verifiedAt = now().toISOString();
    order.status = STEPS[name].to;
    return strikes(state, target, "crash") ? fail(c, 1000) : succeed(c, { transactionId: order.transactionId });
  }

  const app = new Hono();

  app.post("/api/online/v1/oauth/token", unreliable(state, "snapppay.login"), async (c) => {
    const form = await c.req.parseBody();
    const secret = Buffer.from(c.req.header("Authorization")?.replace("Basic ", "") ?? "", "base64")
      .toString()
      .split(":")[1];
    const isKnown =
      secret === apiKey &&
      form.password === apiKey &&
      form.grant_type === "password" &&
      form.scope === "online-merchant";
    if (!isKnown || strikes(state, "snapppay.login", "refuse")) return c.text("RBAC: access denied", 403);
    return c.json({ access_token: accessToken, token_type: "bearer", expires_in: 3600, scope: "online-merchant" });
  });

  app.use("/api/online/:area{offer|payment}/*", async (c, next) =>
    c.req.header("Authorization") === `Bearer ${accessToken}` ? next() : fail(c, 1003),
  );

  app.get("/api/online/offer/v1/eligible", unreliable(state, "snapppay.eligible"), (c) => {
    const amount = Number(c.req.query("amount"));
    const eligible = amount >= MIN_AMOUNT && amount <= MAX_AMOUNT && !strikes(state, "snapppay.eligible", "refuse");
    const description = `۴ قسط ماهانهٔ ${Math.ceil(amount / 40).toLocaleString("fa-IR")} تومانی، بدون کارمزد`;
    return succeed(c, { eligible, title_message: "پرداخت اقساطی اسنپ‌پی", description });
  });

  app.post("/api/online/payment/v1/token", unreliable(state, "snapppay.token"), async (c) => {
    const input = cart.and(payer).safeParse(await bodyOf(c)).data;
    if (!input) return fail(c, 1005);
    if (strikes(state, "snapppay.token", "refuse")) return fail(c, 1013);
    const { amount, transactionId, returnURL: returnUrl } = input;
    if (state.orders.some((order) => order.transactionId === transactionId)) return fail(c, 1009);

    const paymentToken = randomUUID();
    state.orders.push({ paymentToken, transactionId, amount, returnUrl, status: "PENDING", payer: "undecided" });
    return succeed(c, { paymentToken, paymentPageUrl: new URL(`/snapppay/${paymentToken}`, c.req.url) });
  });

  app.get("/api/online/payment/v1/status", unreliable(state, "snapppay.status"), (c) => {
    const order = find(c.req.query("paymentToken"));
    return order
      ? succeed(c, { transactionId: order.transactionId, status: statusOf(order), amount: order.amount })
      : fail(c, 1007);
  });

  for (const name of Object.keys(STEPS) as (keyof typeof STEPS)[]) {
    app.post(`/api/online/payment/v1/${name}`, unreliable(state, `snapppay.${name}`), (c) => takeStep(c, name));
  }

  app.get("/snapppay/:token", (c) => {
    const order = find(c.req.param("token"));
    if (!order) return c.notFound();
    order.wasOpened = true;
    return c.html(instalmentPage(order));
  });

  app.post("/snapppay/:token", async (c) => {
    const order = find(c.req.param("token"));
    if (!order) return c.notFound();
    order.wasOpened = true;
    const choice = String((await c.req.parseBody()).choice);
    if (order.payer === "undecided" && choice !== "leave") {
      Object.assign(order, {
        payer: choice === "cancel" ? "gave_up" : "paid",
        hasDiscountCode: choice === "pay_with_discount",
      });
    }
    if (choice.endsWith("leave")) return c.html(walkedAwayPage(order.returnUrl));
    const { transactionId, amount } = order;
    return c.html(
      postBackPage(order.returnUrl, { transactionId, state: order.payer === "paid" ? "OK" : "FAILED", amount }),
    );
  });

  return app;
}
