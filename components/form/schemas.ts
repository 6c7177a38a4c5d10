// The schemas that a `Form` can ask for by name. Only load-schemas.ts imports this, or Zod would come with every page.

export { acceptInput, checkoutForm, rejectInput, requestInput } from "@/lib/booking/inputs";
export { planContent } from "@/lib/care-plan/inputs";
export { handoverForm, readingForm, retractionForm, skipForm, woundForm } from "@/lib/care-record/inputs";
export { extraTimeInput, moveInput, pauseInput } from "@/lib/changes/inputs";
export { callbackInput } from "@/lib/demand/inputs";
export { addressInput, consentInput, patientInput } from "@/lib/families/inputs";
export {
  confirmedPhoneChangeInput,
  confirmSetupInput,
  enrolInput,
  nurseProfileInput,
  phoneChangeInput,
  phoneChangeStartInput,
  phoneInput,
  replaceFactorInput,
  returnAnswerInput,
  secondFactorInput,
  signInInput,
} from "@/lib/identity/inputs";
export { incidentWordsInput } from "@/lib/incidents/inputs";
export { askMoreForm } from "@/lib/needs/inputs";
export { topicsInput } from "@/lib/notifications/inputs";
export {
  areaInput,
  availableNowInput,
  exceptionsInput,
  newVariantInput,
  surchargeInput,
  variantChangeInput,
  weekInput,
} from "@/lib/offerings/inputs";
export { newPriceInput, skipInput } from "@/lib/ongoing/inputs";
export { linkPaymentInput, ownAccountInput } from "@/lib/payments/inputs";
export { cancelInput, disputeInput, explainedCancelInput } from "@/lib/refunds/inputs";
export { grantsInput, inviteAbroadInput, inviteInput, pinInput } from "@/lib/relatives/inputs";
export { familyReviewInput, reviewInput } from "@/lib/reviews/inputs";
export { messageInput, newTicketInput } from "@/lib/support/inputs";
export { bankAccountInput, documentsInput, identityInput } from "@/lib/verification/inputs";
export { checkInInput, correctionInput, doorCodeInput, noteInput, visitEvent } from "@/lib/visits/inputs";
