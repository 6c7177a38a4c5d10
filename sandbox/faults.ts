import type { HttpBindings } from "@hono/node-server";
import type { MiddlewareHandler } from "hono";
import * as z from "zod";
import type { State } from "./state";

export const FAULT_TARGETS = [
  "kavenegar.lookup",
  "zarinpal.request",
  "zarinpal.inquiry",
  "zarinpal.verify",
  "zarinpal.reverse",
  "jibit.submit",
  "jibit.inquiry",
  "jibit.bank",
] as const;

/** `down` does nothing and answers 503; `lost_reply` does the work and drops the connection; `refuse` says no. */
export const FAULT_MODES = ["down", "lost_reply", "refuse"] as const;

export const faultInput = z.object({
  target: z.enum(FAULT_TARGETS),
  mode: z.enum([...FAULT_MODES, "off"]),
  /** How many calls it spoils; without it, all until it is switched off. */
  times: z.int().positive().optional(),
});

export type Fault = z.output<typeof faultInput>;
type Target = Fault["target"];

export function setFault(state: State, fault: Fault): void {
  state.faults = state.faults.filter(({ target }) => target !== fault.target);
  if (fault.mode !== "off") state.faults.push(fault);
}

/** Whether this fault is on, using up one of its times if so. */
export function strikes(state: State, target: Target, mode: Fault["mode"]): boolean {
  const fault = state.faults.find((candidate) => candidate.target === target && candidate.mode === mode);
  if (fault?.times && --fault.times === 0) setFault(state, { target, mode: "off" });
  return fault !== undefined;
}

export function unreliable(state: State, target: Target): MiddlewareHandler<{ Bindings: HttpBindings }> {
  return async (c, next) => {
    if (strikes(state, target, "down")) return c.html("<h1>503 Service Unavailable</h1>", 503);
    await next();
    if (strikes(state, target, "lost_reply")) c.env.incoming.socket.destroy();
  };
}
