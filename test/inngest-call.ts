import { createHmac } from "node:crypto";

export const SIGNING_KEY = "ab".repeat(32);

/** The request by which an Inngest server runs the minute's sweep, signed with `key` if there is one. */
export function sweepCall(appUrl, key) {
  // Inngest signs canonical JSON, so the keys are in alphabetical order.
  const event = { data: {}, name: "inngest/scheduled.timer" };
  const ctx = { attempt: 0, run_id: "run", stack: { current: 0, stack: [] } };
  const body = JSON.stringify({ ctx, event, events: [event], steps: {}, version: 2 });
  const time = String(Math.round(Date.now() / 1000));
  const signature = key && `t=${time}&s=${createHmac("sha256", key).update(body).update(time).digest("hex")}`;
  return new Request(`${appUrl}/api/inngest?fnId=balinyaar-sweep&stepId=step`, {
    method: "POST",
    headers: {
      "Content-Type": "application/json",
      Host: "127.0.0.1",
      ...(signature && { "X-Inngest-Signature": signature }),
    },
    body,
  });
}
