import { and, asc, eq, isNotNull, or } from "drizzle-orm";
import { nurseProfiles, nurseVerifications, users, verificationSteps, verificationStepTypes } from "@/db/schema";
import { signedLink } from "@/lib/files/stored-files";
import { localized } from "@/lib/i18n/locales";
import { audit } from "@/lib/platform/audit";
import { type Backlog, backlogAmong } from "@/lib/platform/backlog";
import type { StaffContext } from "@/lib/platform/context";
import { found } from "@/lib/platform/errors";
import { mapPage, pageOf } from "@/lib/platform/paging";
import { requirePermission } from "@/lib/platform/permissions";
import type { FileLink } from "./files";
import { IDENTITY } from "./step-codes";
import { filesOf, type NurseStep, selectSteps } from "./steps";

/** A document waits for its owner's identity, since there is nothing to hold it against until then. */
function inQueue(ctx: StaffContext) {
  requirePermission(ctx, "verify_nurses");
  const types = verificationStepTypes;
  return and(
    isNotNull(verificationSteps.queuedAt),
    types.isActive,
    or(isNotNull(users.nationalIdVerifiedAt), eq(types.code, IDENTITY)),
  );
}

const summarize = ({ step, type, user }: NurseStep) => ({
  code: step.code,
  name: localized(type),
  nurseName: `${user.firstName} ${user.lastName}`,
  isRenewal: step.status === "passed",
  queuedAt: step.queuedAt ?? step.updatedAt,
});

export async function verificationBacklog(ctx: StaffContext, upTo?: number): Promise<Backlog> {
  const waiting = ctx.db
    .select({ since: verificationSteps.queuedAt })
    .from(verificationSteps)
    .innerJoin(verificationStepTypes, eq(verificationStepTypes.id, verificationSteps.stepTypeId))
    .innerJoin(nurseVerifications, eq(nurseVerifications.id, verificationSteps.nurseVerificationId))
    .innerJoin(nurseProfiles, eq(nurseProfiles.id, nurseVerifications.nurseId))
    .innerJoin(users, eq(users.id, nurseProfiles.userId))
    .where(inQueue(ctx));
  return backlogAmong(ctx, waiting, upTo);
}

/** Oldest first. */
export async function listReviewQueue(ctx: StaffContext, page: number) {
  const steps = selectSteps(ctx, inQueue(ctx)).orderBy(asc(verificationSteps.queuedAt), asc(verificationSteps.id));
  return mapPage(await pageOf(steps, page), summarize);
}

export type Review = Awaited<ReturnType<typeof openReview>>;

/** A submission with the identity to hold it against. Opening it is audited. */
export async function openReview(ctx: StaffContext, code: string) {
  requirePermission(ctx, "verify_nurses");
  const subject = found(await selectSteps(ctx, eq(verificationSteps.code, code)));
  const { step, type, user, nurseId } = subject;
  const [identity] = await selectSteps(
    ctx,
    and(eq(nurseProfiles.id, nurseId), eq(verificationStepTypes.code, IDENTITY)),
  );
  const linksOf = async (of: NurseStep | undefined): Promise<FileLink[]> =>
    (of ? await filesOf(ctx, of.step) : []).map(({ code, contentType }) => ({
      code,
      contentType,
      url: signedLink(ctx, code),
    }));

  await audit(ctx, verificationSteps, step.id, "opened");
  return {
    ...summarize(subject),
    attempt: step.attempt,
    isWaiting: step.queuedAt !== null,
    isIdentity: type.code === IDENTITY,
    hasExpiry: type.hasExpiry,
    portalUrl: type.portalUrl,
    documents: await linksOf(subject),
    person: {
      nationalId: user.nationalId ?? step.claim?.nationalId,
      birthDate: user.birthDate ?? step.claim?.birthDate,
      gender: user.gender,
      photoUrl: user.avatarUrl,
      selfie: (await linksOf(identity))[0],
    },
  };
}
