"use client";

import { createContext } from "react";
import type * as z from "zod";
import type { ActionResult } from "@/components/form/use-run";
import type { addressInput, patientInput } from "@/lib/families/inputs";
import { saveAddressAction, savePatientAction } from "../household-actions";

type Saves<Schema> = (input: z.input<Schema>) => Promise<ActionResult<unknown>>;

/** Support fills in the same forms for a caller, and sends them through its own actions. */
export const HouseholdActions = createContext<{
  savePatient: Saves<typeof patientInput>;
  saveAddress: Saves<typeof addressInput>;
}>({
  savePatient: savePatientAction,
  saveAddress: saveAddressAction,
});
