import { randomUUID } from "node:crypto";
import type { Database } from "@/db/client";
import type { Actor, FamilyActor, NurseActor, StaffActor, SystemActor, UserActor } from "./actors";
import { AppError } from "./errors";
import type { Logger } from "./log";
import type { Runtime } from "./runtime";

export type Origin = {
  requestId?: string;
  ip?: string;
  userAgent?: string;
  /** Set when the browser reached the site under another name than APP_URL, and so keeps its cookie there. */
  siteUrl?: string;
};

/** Who is acting, when, and with what. Every use case takes one first. */
export type Context<A extends Actor = Actor> = Origin & {
  actor: A;
  runtime: Runtime;
  db: Database;
  log: Logger;
  requestId: string;
  readonly now: Date;
  /** Told of each call to a provider, so that a lane of timers can back off from one that is silent. */
  onProviderCall?: (wasAnswered: boolean) => void;
};

export type UserContext = Context<UserActor>;
export type FamilyContext = Context<FamilyActor>;
export type NurseContext = Context<NurseActor>;
export type StaffContext = Context<StaffActor>;
export type SystemContext = Context<SystemActor>;

export function createContext<A extends Actor>(runtime: Runtime, actor: A, origin: Origin = {}): Context<A> {
  const requestId = origin.requestId ?? randomUUID();
  return {
    ip: origin.ip,
    userAgent: origin.userAgent,
    siteUrl: origin.siteUrl,
    requestId,
    actor,
    runtime,
    db: runtime.pool,
    log: runtime.log.child({ requestId }),
    get now() {
      return runtime.clock();
    },
  };
}

export function systemContext(runtime: Runtime, origin?: Origin): SystemContext {
  return createContext(runtime, { kind: "system" }, origin);
}

/** Types stop the wrong audience at compile time; this stops it at run time. */
export function requireActor<Kind extends Actor["kind"]>(
  ctx: Context,
  ...kinds: Kind[]
): asserts ctx is Context<Extract<Actor, { kind: Kind }>> {
  if (kinds.some((kind) => kind === ctx.actor.kind)) return;
  throw new AppError(ctx.actor.kind === "anonymous" ? "unauthenticated" : "forbidden");
}
