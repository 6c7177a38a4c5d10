"use server";

import { staffAction } from "@/app/_server/actions";
import { endCall, logCall } from "@/lib/calls/calls";
import { checkCallCode, confirmRangBack, textCallCode } from "@/lib/calls/check-caller";
import {
  asCaller,
  registerCaller,
  requestForCaller,
  sendLinkForCaller,
  setCallersDoorCodes,
} from "@/lib/calls/for-caller";
import {
  callAddressInput,
  callCodeInput,
  callerInput,
  callLinkInput,
  callNotesInput,
  callPatientInput,
  callRequestInput,
  doorCodesInput,
  newCallInput,
} from "@/lib/calls/inputs";
import { saveAddress } from "@/lib/families/addresses";
import { savePatient } from "@/lib/families/patients";
import { byCode } from "@/lib/platform/fields";

const callAction = staffAction("take_calls");

export const logCallAction = callAction.inputSchema(newCallInput).action(async ({ ctx, parsedInput }) => ({
  goTo: `/admin/calls/${(await logCall(ctx, parsedInput)).code}`,
}));

export const textCallCodeAction = callAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => textCallCode(ctx, parsedInput));

export const checkCallCodeAction = callAction
  .inputSchema(callCodeInput)
  .action(({ ctx, parsedInput }) => checkCallCode(ctx, parsedInput));

export const rangBackAction = callAction
  .inputSchema(byCode)
  .action(({ ctx, parsedInput }) => confirmRangBack(ctx, parsedInput));

export const registerCallerAction = callAction
  .inputSchema(callerInput)
  .action(({ ctx, parsedInput }) => registerCaller(ctx, parsedInput));

export const callerPatientAction = callAction
  .inputSchema(callPatientInput)
  .action(async ({ ctx, parsedInput: { call, ...patient } }) => savePatient(await asCaller(ctx, call), patient));

export const callerAddressAction = callAction
  .inputSchema(callAddressInput)
  .action(async ({ ctx, parsedInput: { call, ...address } }) => saveAddress(await asCaller(ctx, call), address));

export const callerRequestAction = callAction.inputSchema(callRequestInput).action(async ({ ctx, parsedInput }) => {
  await requestForCaller(ctx, parsedInput);
  return { goTo: `/admin/calls/${parsedInput.call}` };
});

export const callerLinkAction = callAction
  .inputSchema(callLinkInput)
  .action(({ ctx, parsedInput }) => sendLinkForCaller(ctx, parsedInput));

export const callerDoorCodesAction = callAction
  .inputSchema(doorCodesInput)
  .action(({ ctx, parsedInput }) => setCallersDoorCodes(ctx, parsedInput));

export const endCallAction = callAction
  .inputSchema(callNotesInput)
  .action(({ ctx, parsedInput }) => endCall(ctx, parsedInput));
