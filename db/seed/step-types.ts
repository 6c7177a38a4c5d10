import type { verificationStepTypes } from "../schema";

const automated = { isAutomated: true, automationProvider: "jibit" };

export const STEP_TYPES: (typeof verificationStepTypes.$inferInsert)[] = [
  {
    code: "identity_kyc",
    nameFa: "هویت و تطبیق چهره",
    nameEn: "Identity and face match",
    instructionsFa: "کد ملی و تاریخ تولدتان را وارد کنید و در نور کافی یک عکس از چهرهٔ خود بگیرید.",
    instructionsEn: "Enter your national ID and date of birth, then take a selfie in good light.",
    gates: "booking",
    ...automated,
  },
  {
    code: "shahkar_match",
    nameFa: "مالکیت شمارهٔ همراه",
    nameEn: "Mobile number ownership",
    instructionsFa: "سیم‌کارتی که با آن وارد می‌شوید باید به نام خودتان باشد. این را از سامانهٔ شاهکار می‌پرسیم.",
    instructionsEn: "The SIM you sign in with must be in your own name. We check this with Shahkar.",
    gates: "booking",
    ...automated,
  },
  {
    code: "moh_competency_license",
    nameFa: "پروانهٔ صلاحیت حرفه‌ای",
    nameEn: "Professional competency licence",
    instructionsFa: "تصویر پروانه‌ای را که وزارت بهداشت برایتان صادر کرده بفرستید. شماره و تاریخ‌ها باید خوانا باشد.",
    instructionsEn: "Send the licence that the Ministry of Health issued to you, with its number and dates legible.",
    portalUrl: "https://rn.behdasht.gov.ir",
    gates: "booking",
    hasExpiry: true,
  },
  {
    code: "ino_membership",
    nameFa: "عضویت نظام پرستاری",
    nameEn: "Nursing Organization membership",
    instructionsFa: "تصویر کارت عضویت سازمان نظام پرستاری را بفرستید.",
    instructionsEn: "Send your Iranian Nursing Organization membership card.",
    portalUrl: "https://ino.ir",
    gates: "booking",
  },
  {
    code: "criminal_record",
    nameFa: "گواهی عدم سوءپیشینه",
    nameEn: "Criminal record certificate",
    instructionsFa: "گواهی را با رمز ثنای خودتان از سامانهٔ عدل ایران بگیرید و بفرستید.",
    instructionsEn: "Get the certificate from Adliran with your own Sana password, and send it.",
    portalUrl: "https://adliran.ir",
    gates: "booking",
    hasExpiry: true,
  },
  {
    code: "bank_account_verification",
    nameFa: "مالکیت حساب بانکی",
    nameEn: "Bank account ownership",
    instructionsFa: "شمارهٔ شبای حسابی را وارد کنید که به نام خودتان است. درآمدتان فقط به همین حساب واریز می‌شود.",
    instructionsEn: "Enter the IBAN of an account in your own name. Your earnings go to that account only.",
    gates: "payout",
    ...automated,
  },
];
