import type { UserActor } from "@/lib/platform/actors";

const HOMES = { family: "/family", nurse: "/nurse", staff: "/admin", partner: "/partner", newcomer: "/welcome" };

export const homeOf = (actor: Pick<UserActor, "kind">) => HOMES[actor.kind];

/** Where to go after signing in: back to `next` if it lies in this user's own portal, and so on this site. */
export function destinationOf(actor: Pick<UserActor, "kind">, next: unknown): string {
  const home = homeOf(actor);
  if (typeof next !== "string" || !/^(\/[\w-]+)+(\?[\w=&%+.-]*)?$/.test(next)) return home;
  if (actor.kind === "newcomer") return `${home}?${new URLSearchParams({ next })}`;
  return next.split(/[/?]/)[1] === home.slice(1) ? next : home;
}
