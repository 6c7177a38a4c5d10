import type { Topic } from "@/lib/vocabulary/notices";
import type { NoticeTemplate } from "./templates";

type Kind = {
  link: (code: string) => string;
  sms?: NoticeTemplate;
  /** Its SMS carries the account's code, since the notice has none. */
  isAboutAccount?: true;
  /** Even when notices by SMS are switched off. */
  isAlwaysTexted?: true;
  /** Its SMS goes even to somebody who has muted its topic: a patient may be left with no nurse or no medicine. */
  isNeverMuted?: true;
};

const familyBooking = (code: string) => `/family/bookings/${code}`;
const nurseRequest = (code: string) => `/nurse/requests/${code}`;
const nurseVisit = (code: string) => `/nurse/visits/${code}`;
const familyOngoing = (code: string) => `/family/ongoing/${code}`;
const nurseOngoing = (code: string) => `/nurse/ongoing/${code}`;
const coverOffer = (code: string) => `/nurse/covers/${code}`;
const earnings = () => "/nurse/earnings";
const payoutStatement = (code: string) => `/nurse/earnings/${code}`;

const today = () => "/family";
const patientPage = (code: string) => `/family/patients/${code}`;
const patientTab = (tab: string) => (code: string) => `${patientPage(code)}?tab=${tab}`;

const account = (portal: string) => `/${portal}/account`;
const myData = (portal: string) => `/${portal}/privacy`;
const checklist = () => "/nurse/verification";
const step = (code: string) => `/nurse/verification/${code}`;

const staffIncident = (code: string) => `/admin/incidents/${code}`;
const centerToday = () => "/partner/today";
const centerNurses = () => "/partner";

function about<Type extends string>(topic: Topic, kinds: Record<Type, Kind>) {
  const entries = Object.entries<Kind>(kinds).map(([type, kind]) => [type, { ...kind, topic }]);
  return Object.fromEntries(entries) as Record<Type, Kind & { topic: Topic }>;
}

/** Where each notification leads, which ones are urgent enough for an SMS, and the topic by which its reader can mute it. */
export const NOTIFICATIONS = {
  // Nobody can mute these: a patient may be in danger or alone, or an account is being taken.
  ...about("emergency", {
    nurse_late: { link: familyBooking, sms: "balinyaarNurseLate2" },
    nobody_home: { link: familyBooking, sms: "balinyaarNobodyHome" },
    nobody_was_home: { link: familyBooking },
    phone_change_asked: { link: account },
    erasure_asked: { link: myData, sms: "balinyaarErasure", isAboutAccount: true, isAlwaysTexted: true },
    erasure_resumed: { link: myData, sms: "balinyaarErasureSoon", isAboutAccount: true, isAlwaysTexted: true },
    you_are_late: { link: () => "/nurse", sms: "balinyaarAreYouComing" },
    nurse_left: { link: familyBooking, sms: "balinyaarNurseLeft" },
    incident_shared: { link: familyBooking, sms: "balinyaarFamilyIncident", isAlwaysTexted: true },
    medicines_changed: { link: nurseVisit, sms: "balinyaarPlanChanged" },
    dose_overdue: { link: nurseVisit, sms: "balinyaarShiftReminder" },
    doses_left: { link: today, sms: "balinyaarCareNews" },
    dose_without_nurse: { link: today, sms: "balinyaarCareNews" },
    entries_lost: { link: today, sms: "balinyaarEntriesLost", isAlwaysTexted: true },
    my_entries_lost: { link: () => "/nurse", sms: "balinyaarEntriesLost", isAlwaysTexted: true },
    worrying_reading: { link: today, sms: "balinyaarCareNews" },
    incident_opened: { link: staffIncident },
    incident_grew: { link: staffIncident },
    incident_assigned: { link: staffIncident },
    incident_overdue: { link: staffIncident },
    center_incident: { link: () => "/partner/incidents" },
  }),
  ...about("requests", {
    request_received: { link: nurseRequest, sms: "balinyaarNewRequest2" },
    request_waiting: { link: nurseRequest, sms: "balinyaarAnswerSoon" },
    request_outrun: { link: nurseRequest },
    request_missed: { link: nurseRequest },
    request_unpaid: { link: nurseRequest },
    request_withdrawn: { link: nurseRequest },
    booking_assigned: { link: nurseRequest, sms: "balinyaarBookingPaid" },
    request_accepted: { link: familyBooking, sms: "balinyaarRequestAccepted2" },
    request_rejected: { link: familyBooking, sms: "balinyaarRequestDeclined" },
    request_unanswered: { link: familyBooking, sms: "balinyaarRequestUnanswered" },
    payment_window_closed: { link: familyBooking },
    payment_unanswered: { link: familyBooking, sms: "balinyaarPaymentUnanswered" },
    request_payment_unanswered: { link: nurseRequest },
    payment_needs_account: { link: (code) => `/family/payments/${code}`, sms: "balinyaarNeedsIban" },
    refund_needs_account: { link: familyBooking, sms: "balinyaarNeedsIban" },
    booking_confirmed: { link: familyBooking },
    request_closed: { link: familyBooking, sms: "balinyaarRequestClosed" },
    request_closed_for_nurse: { link: nurseRequest },
    request_overtaken: { link: familyBooking, sms: "balinyaarRequestClosed" },
    link_sent: { link: familyBooking },
    relative_requested: { link: familyBooking },
    cover_offered: { link: coverOffer, sms: "balinyaarCoverOffer" },
    period_due: { link: familyBooking, sms: "balinyaarPeriodDue" },
    period_unpaid: { link: familyBooking, sms: "balinyaarPeriodUnpaid" },
    my_period_unpaid: { link: nurseRequest, sms: "balinyaarPeriodUnpaid" },
    price_proposed: { link: familyOngoing, sms: "balinyaarNewPrice" },
    my_price_agreed: { link: nurseOngoing },
    my_price_declined: { link: nurseOngoing },
  }),
  ...about("visits", {
    nurse_arrived: { link: familyBooking },
    visit_finished: { link: familyBooking },
    nurse_unavailable: { link: familyBooking },
    visit_cancelled: { link: familyBooking, sms: "balinyaarVisitCancelled2", isNeverMuted: true },
    my_visit_cancelled: { link: nurseRequest, sms: "balinyaarVisitCancelled2" },
    is_nurse_there: { link: familyBooking, sms: "balinyaarIsNurseThere" },
    pay_awaits_you: { link: familyBooking, sms: "balinyaarConfirmVisit" },
    presence_denied: { link: nurseVisit },
    visit_missed: { link: familyBooking, sms: "balinyaarVisitMissed", isNeverMuted: true },
    visit_corrected: { link: familyBooking },
    check_out_due: { link: nurseVisit },
    my_visit_missed: { link: nurseVisit },
    my_visit_decided: { link: nurseVisit },
    visit_disputed: { link: nurseVisit },
    nurse_coming: { link: familyBooking, sms: "balinyaarNurseComing" },
    relative_cancelled: { link: familyBooking },
    move_proposed: { link: familyBooking, sms: "balinyaarMoveProposed" },
    my_move_proposed: { link: nurseRequest, sms: "balinyaarMoveProposed" },
    move_declined: { link: familyBooking, sms: "balinyaarVisitStands" },
    my_move_declined: { link: nurseRequest, sms: "balinyaarVisitStands" },
    visit_moved: { link: familyBooking, sms: "balinyaarVisitMoved" },
    my_visit_moved: { link: nurseRequest, sms: "balinyaarVisitMoved" },
    followed_visit_moved: { link: patientPage },
    followed_visit_covered: { link: patientPage },
    extra_time_asked: { link: nurseRequest, sms: "balinyaarExtraTimeAsked" },
    extra_time_to_pay: { link: familyBooking, sms: "balinyaarExtraTimeToPay" },
    extra_time_paid: { link: nurseRequest, sms: "balinyaarExtraTimePaid" },
    extra_time_declined: { link: familyBooking, sms: "balinyaarNoExtraTime" },
    extra_time_unpaid: { link: nurseRequest, sms: "balinyaarNoExtraTime" },
    cover_sought: { link: familyBooking, sms: "balinyaarCoverSought", isNeverMuted: true },
    my_cover_sought: { link: nurseRequest },
    cover_found: { link: familyBooking, sms: "balinyaarCoverFound" },
    cover_approved: { link: nurseRequest, sms: "balinyaarBookingPaid" },
    cover_released: { link: coverOffer, sms: "balinyaarNotYourVisit" },
    my_visit_covered: { link: () => "/nurse/visits", sms: "balinyaarNotYourVisit" },
    cover_withdrawn: { link: familyBooking, sms: "balinyaarVisitStands" },
    my_cover_withdrawn: { link: nurseRequest, sms: "balinyaarVisitStands" },
    ongoing_gap: { link: familyOngoing, sms: "balinyaarOngoingGap" },
    my_ongoing_gap: { link: nurseOngoing, sms: "balinyaarOngoingGap" },
    ongoing_ending: { link: familyOngoing, sms: "balinyaarOngoingEnding" },
    my_ongoing_ending: { link: nurseOngoing, sms: "balinyaarOngoingEnding" },
    ongoing_ended: { link: familyOngoing, sms: "balinyaarOngoingEnded" },
    my_ongoing_ended: { link: nurseOngoing, sms: "balinyaarOngoingEnded" },
    my_ongoing_days_changed: { link: nurseOngoing },
  }),
  ...about("care", {
    care_note_added: { link: familyBooking },
    instructions_changed: { link: nurseRequest },
    incident_ended: { link: familyBooking },
    plan_changed: { link: nurseVisit },
    plan_drafted: { link: patientTab("plan") },
    dose_skipped: { link: today },
    dose_unrecorded: { link: today, sms: "balinyaarCareNews", isNeverMuted: true },
    dose_unknown: { link: today, sms: "balinyaarNoWordYet", isNeverMuted: true },
    condolences: { link: familyBooking },
  }),
  ...about("money", {
    payment_going_back: { link: (code) => `/family/payments/${code}` },
    payout_paid: { link: payoutStatement },
    payout_failed: { link: payoutStatement },
    cancellation_made_free: { link: familyBooking },
    compensation_withdrawn: { link: nurseRequest },
    usual_terms_apply: { link: familyBooking },
    dispute_resolved: { link: (code) => `/family/messages/${code}` },
    refund_changed: { link: familyBooking },
    refund_approved: { link: familyBooking },
    refund_paid: { link: familyBooking },
    clawback_opened: { link: earnings },
    penalty_set: { link: earnings },
    debt_written_off: { link: earnings },
    visit_made_good: { link: earnings },
    extra_time_refunded: { link: familyBooking },
    my_extra_time_unused: { link: nurseRequest },
    admission_refused: { link: familyBooking },
  }),
  ...about("account", {
    step_passed: { link: checklist },
    step_refused: { link: step, sms: "balinyaarStepRefused", isAboutAccount: true },
    verification_approved: { link: checklist, sms: "balinyaarVerified", isAboutAccount: true },
    verification_reopened: { link: checklist },
    credential_expiring: { link: step },
    credential_expired: { link: step },
    renewal_wanted: { link: checklist },
    phone_changed: { link: account },
    phone_change_stopped: { link: account },
    erasure_delayed: { link: myData },
    erasure_called_off: { link: myData },
    patient_erased: { link: myData },
    suspended: { link: checklist },
    reinstated: { link: checklist },
    review_invited: { link: familyBooking },
    family_review_invited: { link: nurseRequest },
    review_published: { link: familyBooking },
    review_rejected: { link: familyBooking },
    review_received: { link: (code) => `/nurses/${code}` },
    invited: { link: today },
    relative_joined: { link: patientTab("relatives") },
    relative_to_confirm: { link: patientTab("relatives") },
    let_in: { link: today },
  }),
  ...about("work", {
    alert_assigned: { link: (code) => `/admin/alerts?tab=mine&item=${code}` },
    ticket_assigned: { link: (code) => `/admin/tickets/${code}` },
    shift_changed: { link: () => "/admin/on-call" },
    center_nurse_late: { link: centerToday },
    center_visit_missed: { link: centerToday },
    center_nurse_suspended: { link: centerNurses },
    center_credential_expiring: { link: centerNurses },
    center_credential_expired: { link: centerNurses },
  }),
};

export type NotificationType = keyof typeof NOTIFICATIONS;
