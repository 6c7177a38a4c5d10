import type { HttpBindings } from "@hono/node-server";
import type { MiddlewareHandler } from "hono";
import type { Fault } from "./fault-kinds";
import type { State } from "./state";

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
