import * as z from "zod";
import { byCode, mobile, otp, personName, publicCode } from "@/lib/platform/fields";
import { GRANTS } from "@/lib/vocabulary/care";

const grants = z
  .array(z.enum(GRANTS), "choose")
  .min(1, "choose")
  .max(GRANTS.length)
  .transform((chosen) =>
    GRANTS.filter((grant) => chosen.includes(grant) || (grant === "money" && chosen.includes("manage"))),
  );

export const inviteAbroadInput = z.object({ patient: publicCode, name: personName });
export const inviteInput = inviteAbroadInput.extend({ phone: mobile, grants });
export const grantsInput = byCode.extend({ grants });
export const pinInput = byCode.extend({ pin: otp });
