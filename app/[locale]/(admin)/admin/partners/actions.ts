"use server";

import { staffAction } from "@/app/_server/actions";
import { centerInput, sponsorInput } from "@/lib/partners/inputs";
import { saveCenter } from "@/lib/partners/manage";
import { endSponsorship, sponsorNurse } from "@/lib/partners/sponsorship";
import { byCode } from "@/lib/platform/fields";

const admin = staffAction("manage_partners");

export const saveCenterAction = admin
  .inputSchema(centerInput)
  .action(async ({ ctx, parsedInput }) => ({ goTo: `/admin/partners/${(await saveCenter(ctx, parsedInput)).code}` }));

export const sponsorAction = admin
  .inputSchema(sponsorInput)
  .action(({ ctx, parsedInput }) => sponsorNurse(ctx, parsedInput));

export const endSponsorshipAction = admin
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => endSponsorship(ctx, parsedInput));
