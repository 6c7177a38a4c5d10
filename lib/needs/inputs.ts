import * as z from "zod";
import { requestInput } from "@/lib/booking/inputs";
import { addressInput, ageOrBirthDate, capacity } from "@/lib/families/inputs";
import { fullName, gender, optional, publicCode, shownRials, slug } from "@/lib/platform/fields";
import { MOST_AT_ONCE } from "@/lib/vocabulary/needs";

/** The services that were ticked, and the total that the page showed for each. */
const picks = {
  nurses: z.array(publicCode).min(1, "choose_nurses").max(MOST_AT_ONCE, "too_many_nurses"),
  shownTotals: z.record(publicCode, shownRials).refine((totals) => Object.keys(totals).length <= 50),
};

const { submissionKey, notes, requiredGender, days, startTime, minutes, ongoing } = requestInput.shape;

/** What the screens before the form have settled. */
const settled = {
  ...{ ...picks, requiredGender, days, startTime, ongoing },
  minutes: minutes.optional(),
  city: slug,
  isNearby: z.boolean().optional(),
};

/** A patient or an address that is left blank is a new one. Somebody who has only just signed in gives a name too. */
const typed = {
  submissionKey,
  notes,
  own: z.object({ name: fullName }).optional(),
  patient: optional(publicCode),
  newPatient: z.object({ name: fullName, birthDate: ageOrBirthDate, gender, consent: capacity }).nullable(),
  address: optional(publicCode),
  newAddress: addressInput.pick({ district: true, addressLine: true, location: true }).nullable(),
};

/** What was typed for a new one is not checked once a saved one has been chosen instead. */
const chosenOrNew = z.looseObject({}).transform((input): unknown => ({
  ...input,
  newPatient: input.patient ? null : (input.newPatient ?? {}),
  newAddress: input.address ? null : (input.newAddress ?? {}),
}));

export const askFormInput = chosenOrNew.pipe(z.object(typed) as z.ZodType);
const askFields = z.object({ ...typed, ...settled });
export const askInput = chosenOrNew.pipe(askFields as z.ZodType<AskInput>);

export type Settled = z.input<z.ZodObject<typeof settled>>;
export type AskInput = z.output<typeof askFields>;
export type SeveralInput = Omit<AskInput, "own" | "newPatient" | "newAddress" | "city"> & {
  patient: string;
  address: string;
};

export const askMoreInput = z.object({ code: publicCode, ...picks });
export const askMoreForm = askMoreInput.pick({ nurses: true });

export type Picks = Omit<z.output<typeof askMoreInput>, "code">;
