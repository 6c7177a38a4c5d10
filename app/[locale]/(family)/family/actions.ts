"use server";

import * as z from "zod";
import { familyAction } from "@/app/_server/actions";
import { saveCareInstructions } from "@/lib/booking/care-instructions";
import { createRequest } from "@/lib/booking/create-request";
import { careInstructionsInput, requestInput } from "@/lib/booking/inputs";
import { withdrawRequest } from "@/lib/booking/withdraw-request";
import { addAddress } from "@/lib/families/addresses";
import { addressInput, patientInput } from "@/lib/families/inputs";
import { addPatient } from "@/lib/families/patients";
import { LOCALES } from "@/lib/i18n/locales";
import { startPayment } from "@/lib/payments/start-payment";
import { byCode } from "@/lib/platform/fields";
import { reviewInput } from "@/lib/reviews/inputs";
import { writeReview } from "@/lib/reviews/write-review";
import { flagConcern } from "@/lib/safety/flag-concern";
import { concernInput } from "@/lib/support/inputs";
import { confirmVisit } from "@/lib/visits/confirm-visit";

export const addPatientAction = familyAction
  .inputSchema(patientInput)
  .action(({ ctx, parsedInput }) => addPatient(ctx, parsedInput));

export const addAddressAction = familyAction
  .inputSchema(addressInput)
  .action(({ ctx, parsedInput }) => addAddress(ctx, parsedInput));

export const requestAction = familyAction.inputSchema(requestInput).action(async ({ ctx, parsedInput }) => ({
  goTo: `/family/bookings/${(await createRequest(ctx, parsedInput)).code}`,
}));

export const withdrawAction = familyAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => withdrawRequest(ctx, parsedInput));

export const payAction = familyAction
  .inputSchema(careInstructionsInput.extend({ locale: z.enum(LOCALES) }))
  .action(async ({ ctx, parsedInput: { locale, ...instructions } }) => {
    await saveCareInstructions(ctx, instructions);
    return startPayment(ctx, { code: instructions.code, locale });
  });

export const confirmVisitAction = familyAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => confirmVisit(ctx, parsedInput));

export const writeReviewAction = familyAction
  .inputSchema(reviewInput)
  .action(({ ctx, parsedInput }) => writeReview(ctx, parsedInput));

export const flagConcernAction = familyAction
  .inputSchema(concernInput)
  .action(async ({ ctx, parsedInput }) => ({ goTo: `/family/messages/${(await flagConcern(ctx, parsedInput)).code}` }));
