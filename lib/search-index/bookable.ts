import { sql } from "drizzle-orm";
import {
  categoryRequiredSteps,
  cities,
  districts,
  nurseProfiles,
  nurseServiceAreas,
  nurseServiceVariants,
  nurseVerifications,
  provinces,
  serviceCategories,
  users,
  verificationSteps,
  verificationStepTypes,
} from "@/db/schema";

/** For a query that joins a nurse's profile and user. Suspension and expiry both clear `is_verified`. */
export const nurseIsInGoodStanding = sql`(
  ${nurseProfiles.isVerified} and ${nurseProfiles.deletedAt} is null and ${users.isActive} and ${users.deletedAt} is null
)`;

/** For a query that also joins the variant and its category. */
export const nurseMayDeliverVariant = sql`(${nurseIsInGoodStanding} and not exists (
  select from ${categoryRequiredSteps} required
  join ${verificationStepTypes} step_type on step_type.id = required.step_type_id and step_type.is_active
  where required.service_category_id = ${nurseServiceVariants.serviceCategoryId} and not exists (
    select from ${verificationSteps} step
    join ${nurseVerifications} verification on verification.id = step.nurse_verification_id
    where verification.nurse_id = ${nurseProfiles.id} and step.step_type_id = required.step_type_id and step.status = 'passed'
  )
))`;

/** The one definition of "can be requested now", shared by the search index, the profile and the request. */
export const variantIsBookable = sql`(
  ${nurseMayDeliverVariant} and ${nurseProfiles.isAcceptingBookings}
  and ${nurseServiceVariants.isActive} and ${serviceCategories.isActive}
)`;

/** For a query on service areas: staff have not switched off its district, city or province. */
export const areaIsOpen = sql`exists (
  select from ${cities} city
  join ${provinces} province on province.id = city.province_id
  left join ${districts} district on district.id = ${nurseServiceAreas.districtId}
  where city.id = ${nurseServiceAreas.cityId} and city.is_active and province.is_active and district.is_active is not false
)`;

/** For a query on variants: when the first of the credentials that one needs runs out, or null if none will. */
export const firstLapse = sql`(
  select min(step.expires_at) from ${verificationSteps} step
  join ${nurseVerifications} verification on verification.id = step.nurse_verification_id
  join ${verificationStepTypes} step_type on step_type.id = step.step_type_id and step_type.is_active
  where verification.nurse_id = nurse_service_variants.nurse_id and (
    step_type.gates = 'booking' or step_type.id in (
      select step_type_id from ${categoryRequiredSteps} where service_category_id = nurse_service_variants.service_category_id)
  )
)`;

/** True of a variant one of whose credentials has run out, in the moments before the timer acts on that. */
export const hasLapsedCredential = (now: Date) => sql`coalesce(${firstLapse} <= ${now.toISOString()}, false)`;
