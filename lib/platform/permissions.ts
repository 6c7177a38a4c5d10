import type { StaffRole } from "@/db/schema";
import type { Actor } from "./actors";
import { type Context, requireActor, type StaffContext } from "./context";
import { AppError } from "./errors";

/** Who may do what, besides `super_admin`, who may do everything. */
const GRANTS = {
  manage_staff: [],
  manage_money_settings: [],
  manage_settings: ["admin"],
  manage_catalog: ["admin"],
  verify_nurses: ["admin"],
  suspend_nurses: ["admin", "support"],
  work_alerts: ["admin", "support"],
  work_money_alerts: ["finance"],
  manage_payouts: ["finance"],
  read_ledger: ["finance"],
} satisfies Record<string, StaffRole[]>;

export type Permission = keyof typeof GRANTS;

export function may(actor: Actor, permission: Permission): boolean {
  const granted: StaffRole[] = ["super_admin", ...GRANTS[permission]];
  return actor.kind === "staff" && actor.roles.some((role) => granted.includes(role));
}

/** Passes staff who hold any one of the permissions. */
export function requirePermission(ctx: Context, ...permissions: Permission[]): asserts ctx is StaffContext {
  requireActor(ctx, "staff");
  if (!permissions.some((permission) => may(ctx.actor, permission))) throw new AppError("forbidden");
}
