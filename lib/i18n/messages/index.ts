import type { Locale } from "@/lib/i18n/locales";
import * as account from "./account";
import * as common from "./common";
import * as errors from "./errors";
import * as family from "./family";
import * as fieldErrors from "./field-errors";
import * as manage from "./manage";
import * as nurse from "./nurse";
import * as offerings from "./offerings";
import * as onboarding from "./onboarding";
import * as review from "./review";
import * as site from "./site";
import * as staff from "./staff";
import * as trouble from "./trouble";

const SUBJECTS = {
  account,
  common,
  errors,
  family,
  fieldErrors,
  manage,
  nurse,
  offerings,
  onboarding,
  review,
  site,
  staff,
  trouble,
};

export type Subject = keyof typeof SUBJECTS;
export type Messages = { [Name in Subject]: (typeof SUBJECTS)[Name]["fa"] };

/** All subjects, or only those that a part of the site sends to the browser. */
export function messagesOf(locale: Locale, subjects = Object.keys(SUBJECTS) as Subject[]): Messages {
  return Object.fromEntries(subjects.map((name) => [name, SUBJECTS[name][locale]])) as Messages;
}

declare module "next-intl" {
  interface AppConfig {
    Locale: Locale;
    Messages: Messages;
  }
}
