"use client";

import { useWatch } from "react-hook-form";
import { TextArea } from "@/components/form/fields";
import { Form, Submit } from "@/components/form/form";
import { StarsField } from "@/components/form/stars-field";
import { useI18n } from "@/components/hooks/use-i18n";
import { Review } from "@/components/nurse/review";
import { Card } from "@/components/ui/card";
import type { myReviewOfFamily } from "@/lib/reviews/of-families";
import { reviewFamilyAction } from "../../../actions";

function Details() {
  const { t } = useI18n();
  if (!useWatch({ name: "rating" })) return null;
  return (
    <>
      <TextArea optional name="body" rows={3} label={t("ratings.body")} />
      <Submit>{t("ratings.send")}</Submit>
    </>
  );
}

type Props = { booking: string } & NonNullable<Awaited<ReturnType<typeof myReviewOfFamily>>>;

export function FamilyReview({ booking, review, until }: Props) {
  const { t, f } = useI18n();
  if (review)
    return (
      <Card title={t("ratings.yours")}>
        <Review review={review} aside={t("ratings.ofFamily.staffOnly")} />
      </Card>
    );
  return (
    <Card title={t("ratings.ofFamily.ask")}>
      <p className="text-muted text-sm">{t("ratings.ofFamily.help", { until: f.day(until) })}</p>
      <Form schema="familyReviewInput" action={reviewFamilyAction} defaults={{ booking }}>
        <StarsField />
        <Details />
      </Form>
    </Card>
  );
}
