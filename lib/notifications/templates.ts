import type { SmsTemplate } from "@/lib/providers/kavenegar";

/** A sign-in code is sent while its reader waits, and never queued. */
export type NoticeTemplate = Exclude<SmsTemplate, "balinyaarOtp">;

/** In the order of sending. Only an emergency goes out while the installation is held. */
export const URGENCIES = ["emergency", "urgent", "routine"] as const;

type Template = {
  urgency: (typeof URGENCIES)[number];
  /** How long its words stay true and useful, unless its sender knows better. */
  hours: number;
  /** For an operator who has yet to register it: an older one whose words are still true of the same token. */
  fallback?: NoticeTemplate;
};

export const TEMPLATES: Record<NoticeTemplate, Template> = {
  balinyaarNobodyHome: { urgency: "emergency", hours: 2 },
  balinyaarPhoneChange: { urgency: "emergency", hours: 6 },
  balinyaarNurseLate: { urgency: "urgent", hours: 1 },
  balinyaarIsNurseThere: { urgency: "urgent", hours: 2 },
  balinyaarRequestAccepted: { urgency: "urgent", hours: 0.5 },
  balinyaarVisitCancelled: { urgency: "urgent", hours: 24 },
  balinyaarPaymentUnanswered: { urgency: "urgent", hours: 12 },
  balinyaarNewRequest: { urgency: "routine", hours: 24 },
  balinyaarRequestClosed: { urgency: "routine", hours: 12 },
  balinyaarVisitMissed: { urgency: "routine", hours: 24, fallback: "balinyaarNurseLate" },
  balinyaarConfirmVisit: { urgency: "routine", hours: 48 },
};

export const templatesThatAre = (urgency: Template["urgency"]) =>
  (Object.keys(TEMPLATES) as NoticeTemplate[]).filter((name) => TEMPLATES[name].urgency === urgency);
