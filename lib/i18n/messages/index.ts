import type { Locale } from "@/lib/i18n/locales";
import * as account from "./account";
import * as alerts from "./alerts";
import * as audit from "./audit";
import * as common from "./common";
import * as errors from "./errors";
import * as family from "./family";
import * as fieldErrors from "./field-errors";
import * as manage from "./manage";
import * as nurse from "./nurse";
import * as offerings from "./offerings";
import * as onboarding from "./onboarding";
import * as people from "./people";
import * as ratings from "./ratings";
import * as review from "./review";
import * as settings from "./settings";
import * as site from "./site";
import * as staff from "./staff";
import * as story from "./story";
import * as tickets from "./tickets";
import * as trouble from "./trouble";

const SUBJECTS = {
  account,
  alerts,
  audit,
  common,
  errors,
  family,
  fieldErrors,
  manage,
  nurse,
  offerings,
  onboarding,
  people,
  ratings,
  review,
  settings,
  site,
  staff,
  story,
  tickets,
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
