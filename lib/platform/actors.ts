import type { StaffRole } from "@/db/schema";

type SignedIn = { userId: number; sessionId: number };

/** Who is really acting, when it is not the account's holder: support on the telephone, a relative, or a link's payer. */
export type StandIn =
  { kind: "staff"; userId: number } | { kind: "family"; userId: number; patientId: number } | { kind: "anonymous" };

export type FamilyActor = SignedIn & { kind: "family"; customerId: number; standIn?: StandIn };
export type NurseActor = SignedIn & { kind: "nurse"; nurseId: number; standIn?: Extract<StandIn, { kind: "staff" }> };
export type StaffActor = SignedIn & { kind: "staff"; roles: StaffRole[] };
export type PartnerActor = SignedIn & { kind: "partner"; partnerCenterId: number };
/** Signed in, but yet to choose family or nurse. */
export type NewcomerActor = SignedIn & { kind: "newcomer" };
/** Staff who have shown their phone but not yet their second factor. They can do nothing but show it. */
export type ChallengedActor = SignedIn & { kind: "challenged" };
/** Has the number of an account that lay idle, and has yet to show that it is the same person. */
export type ReturningActor = SignedIn & { kind: "returning" };

export type UserActor = FamilyActor | NurseActor | StaffActor | PartnerActor | NewcomerActor;

/** Timers, bank callbacks and the command line. */
export type SystemActor = { kind: "system" };
/** A relative abroad, who has no account and is known by a device. */
export type GuestActor = { kind: "guest"; relativeId: number };
export type Actor = UserActor | ChallengedActor | ReturningActor | GuestActor | SystemActor | { kind: "anonymous" };

export const USER_KINDS = ["family", "nurse", "staff", "partner", "newcomer"] as const;

export const standInOf = (actor: Actor) => ("standIn" in actor ? actor.standIn : undefined);

/** The one patient that a relative who acts for a family may reach. */
export const onlyPatientOf = ({ standIn }: FamilyActor) => (standIn?.kind === "family" ? standIn.patientId : undefined);

/** Whose deed it is. */
export function userIdOf(actor: Actor): number | null {
  const doer = standInOf(actor) ?? actor;
  return "userId" in doer ? doer.userId : null;
}
