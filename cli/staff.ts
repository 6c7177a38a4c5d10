import { newStaffInput } from "@/lib/identity/inputs";
import { resetSecondFactor } from "@/lib/identity/second-factor-setup";
import { createStaff } from "@/lib/identity/staff";
import { localMobile } from "@/lib/iran";
import { SetupError } from "@/lib/platform/env";
import { isAppError } from "@/lib/platform/errors";
import { mobile } from "@/lib/platform/fields";
import { asSystem } from "./as-system";
import { t } from "./words";

export async function resetSecondFactorCommand(typed: string): Promise<void> {
  const phone = mobile.safeParse(typed).data;
  if (!phone) throw new SetupError(`${typed} is not an Iranian mobile number.`);
  await asSystem((ctx) =>
    resetSecondFactor(ctx, { phone }).catch((error) => {
      throw isAppError(error, "not_found") ? new SetupError("No member of staff has that mobile.") : error;
    }),
  );
  console.log("They are signed out everywhere, and will set up a new second factor at their next sign-in.");
}

const FLAGS = { phone: "--mobile", email: "--email", firstName: "--first-name", lastName: "--last-name" };

export async function createAdminCommand({ mobile: phone, ...person }: Record<string, string>): Promise<void> {
  const { data: admin, error } = newStaffInput.safeParse({ ...person, phone, role: "super_admin" });
  if (!admin) {
    const faults = error.issues.map(
      ({ path, message }) => `${FLAGS[path[0] as keyof typeof FLAGS]}: ${t(`fieldErrors.${message}` as never)}`,
    );
    throw new SetupError(faults.join("\n"));
  }
  await asSystem((ctx) => createStaff(ctx, admin));
  console.log(
    `${localMobile(admin.phone)} is a super admin. Sign in now: in live mode, the first sign-in sets up the second factor.`,
  );
}
