import { resetSecondFactor } from "@/lib/identity/second-factor-setup";
import { SetupError } from "@/lib/platform/env";
import { isAppError } from "@/lib/platform/errors";
import { mobile } from "@/lib/platform/fields";
import { asSystem } from "./as-system";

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
