import { redirect } from "next/navigation";
import { familyPage, titled } from "@/app/_server/pages";
import { SupportLine } from "@/app/_server/support-line";
import { Screen } from "@/components/shell/screen";
import { Link, TEXT_LINK } from "@/components/ui/link";
import { Notice } from "@/components/ui/notice";
import { StatusBadge } from "@/components/visit/status-badge";
import { familyRequest } from "@/lib/booking/family-requests";
import { sharedPatientOf } from "@/lib/following/for-relatives";
import { localePath } from "@/lib/i18n/locales";
import { paymentConcernOf } from "@/lib/payments/family-payment";
import { familyBooking } from "@/lib/visits/family-visits";
import { BookingView } from "./_components/booking-view";
import { RequestView } from "./_components/request-view";

export const generateMetadata = titled((t) => t("family.booking.pageTitle"));

/** One address for the whole life of a request: waiting, paying, and the booking that it becomes. */
export default familyPage(async ({ ctx, code, t, locale }) => {
  const shared = await sharedPatientOf(ctx, code);
  if (shared) redirect(localePath(locale, `/family/patients/${shared}?tab=bookings`));
  const [request, concern] = await Promise.all([familyRequest(ctx, code), paymentConcernOf(ctx, code)]);
  const booking = request.status === "converted" ? await familyBooking(ctx, code) : null;
  return (
    <Screen
      back="/family/bookings"
      width={booking ? "wide" : "narrow"}
      title={t(request.isExtraTime ? "changes.extra.name" : "family.booking.title", { patient: request.patientName })}
      subtitle={t("family.booking.subtitle", { count: request.visitCount, nurse: request.nurse.name })}
      aside={<StatusBadge status={booking?.status ?? request.status} />}
    >
      {concern && (!booking || concern === "going_back") && (
        <Notice tone="waiting">{t(`family.booking.payment.${concern}`)}</Notice>
      )}
      {request.follows && (
        <Link href={`/family/bookings/${request.follows.booking}`} className={`${TEXT_LINK} px-1 text-sm`}>
          {t("changes.extra.ofVisit")}
        </Link>
      )}
      {booking ? (
        <BookingView ctx={ctx} request={request} booking={booking} />
      ) : (
        <RequestView ctx={ctx} request={request} concern={concern} />
      )}
      <SupportLine />
    </Screen>
  );
});
