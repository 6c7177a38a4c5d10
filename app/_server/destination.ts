const PORTALS = { family: "/family", nurse: "/nurse", staff: "/admin", partner: "/partner" };
/** What is left of signing in, for someone who has no portal yet. */
export const NEXT_STEPS = { newcomer: "/welcome", challenged: "/second-factor", returning: "/returning" };
const HOMES = { ...PORTALS, ...NEXT_STEPS };

type SignedIn = { kind: keyof typeof HOMES };

export const homeOf = (actor: SignedIn) => HOMES[actor.kind];

/** Where to go after signing in: back to `next` if it lies in this user's own portal, and so on this site. */
export function destinationOf(actor: SignedIn, next: unknown): string {
  const home = homeOf(actor);
  if (typeof next !== "string" || !/^(\/[\w-]+)+(\?[\w=&%+.-]*)?$/.test(next)) return home;
  if (actor.kind in NEXT_STEPS) return `${home}?${new URLSearchParams({ next })}`;
  return next.split(/[/?]/)[1] === home.slice(1) ? next : home;
}
