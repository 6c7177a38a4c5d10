/** The steps that a vendor answers. Every other step type, built in or added by staff, is a document that staff review. */
export const IDENTITY = "identity_kyc";
export const SHAHKAR = "shahkar_match";
export const BANK_ACCOUNT = "bank_account_verification";

/** The site tells families that these are checked, so staff can reword them but not switch them off. */
export const BUILT_IN_STEPS = [
  IDENTITY,
  SHAHKAR,
  "moh_competency_license",
  "ino_membership",
  "criminal_record",
  BANK_ACCOUNT,
];
