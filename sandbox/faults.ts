import { setTimeout as sleep } from "node:timers/promises";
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

type Middleware = MiddlewareHandler<{ Bindings: HttpBindings }>;

/** Holds the connection until the caller gives up or the fault is switched off. */
export function hanging(state: State, target: Target): Middleware {
  return async (c, next) => {
    const fault = state.faults.find((candidate) => candidate.target === target);
    if (!strikes(state, target, "hang")) return next();
    const { socket } = c.env.incoming;
    const isOn = () => fault?.times === 0 || state.faults.some((candidate) => candidate === fault);
    while (!socket.destroyed && isOn()) await sleep(20);
    socket.destroy();
    return c.body(null, 504);
  };
}

export function unreliable(state: State, target: Target): Middleware {
  return (c, next) => {
    if (strikes(state, target, "down")) return Promise.resolve(c.html("<h1>503 Service Unavailable</h1>", 503));
    return hanging(state, target)(c, async () => {
      await next();
      if (strikes(state, target, "lost_reply")) c.env.incoming.socket.destroy();
    });
  };
}
